import pytest

from rotanet import InputError, Settings


def test_the_defaults_are_the_papers():
    settings = Settings()
    assert (settings.generations, settings.population, settings.keep, settings.k) == (2_000, 140, 40, 5)
    assert (*settings.weights, settings.preference) == (8, 2, 1, 1)
    assert (settings.method, settings.rules, settings.changes()) == ("eda", (1, 2, 3, 4), {})


def test_changes_round_trip_through_text():
    settings = Settings(seed=7, method="cp", penalty=0, weights=[4, 1], rules=[3, 1], k=5)
    assert settings.changes() == {
        "seed": "7",
        "method": "cp",
        "penalty": "0",
        "weights": "4,1",
        "rules": "1,3",
    }
    assert Settings.parse(settings.changes()) == settings


def test_rules_go_by_name_or_number_in_any_order():
    assert Settings.parse({"rules": "Cover, 2,k-cheapest"}).rules == (2, 3)


def test_the_last_weight_serves_further_grades():
    assert Settings().grade_weights(5) == [8, 2, 1, 1, 1]
    assert Settings().grade_weights(1) == [8]


def test_settings_are_frozen_and_can_key_a_cache():
    assert len({Settings(weights=[8, 2, 1]), Settings()}) == 1
    with pytest.raises(ValueError, match="frozen"):
        Settings().seed = 2


@pytest.mark.parametrize(
    ("values", "cause"),
    [
        ({"seed": "x"}, "seed should be a whole number, not 'x'."),
        ({"seed": 2**32}, "seed should be less than or equal to 4294967295"),
        ({"generations": "-1"}, "generations should be greater than or equal to 0"),
        ({"method": "magic"}, "method should be 'eda', "),
        ({"population": 40}, "keep (40) must be less than population (40)."),
        ({"rules": "99"}, "choose one or more of 1 (Random), "),
        ({"rules": []}, "choose one or more"),
        ({"weights": "8,x"}, "weights, item 2 should be a whole number"),
        ({"weights": [1] * 11}, "weights should have at most 10 items"),
        ({"seeds": 1}, "seeds is not a known field."),
    ],
)
def test_a_bad_setting_is_named(values, cause):
    with pytest.raises(InputError) as refusal:
        Settings.parse(values)
    assert cause in str(refusal.value)
