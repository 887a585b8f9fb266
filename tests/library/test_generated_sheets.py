"""A known rota, however it is written, is read rightly, or a question names the doubt."""

import json
from datetime import timedelta

import pytest

from support.generated.cases import Recipe, choose, for_pointing, make, pointers
from support.generated.clutter import CLUTTER
from support.generated.judging import QUESTIONED, RIGHT, judge
from support.generated.layouts import FORMS, SPLITS
from support.generated.rota import OFF
from support.rotas import accepted
from support.wards import SHARED

RECIPES = [choose(seed) for seed in range(80)]
LEAST_SHARE_RIGHT = 0.85
ROTAS = SHARED / "rotas"


@pytest.fixture(scope="module")
def verdicts():
    return {recipe: judge(make(recipe)) for recipe in RECIPES}


def test_a_sheet_is_read_rightly_or_a_question_names_the_doubt(verdicts):
    assert {
        recipe: each for recipe, each in verdicts.items() if each.outcome not in (RIGHT, QUESTIONED)
    } == {}


def test_most_sheets_are_right_on_the_proposals(verdicts):
    assert sum(each.outcome == RIGHT for each in verdicts.values()) >= LEAST_SHARE_RIGHT * len(verdicts)


@pytest.mark.parametrize("first_only", [False, True], ids=["ranges", "first cells"])
def test_pointing_rescues_a_grid_whose_days_are_nonsense(first_only):
    cases = [make(for_pointing(seed)) for seed in range(first_only, 30, 2)]
    verdicts = {case.recipe: judge(case, pointed=pointers(case, first_only)) for case in cases}
    assert {recipe: each for recipe, each in verdicts.items() if not each.is_rescued} == {}


def test_clutter_that_the_seeds_miss_is_tried_alone():
    for kind in sorted(set(CLUTTER).difference(*(recipe.clutter for recipe in RECIPES))):
        recipe = Recipe(1, 6, 14, dates="weekday over date", format="xlsx", clutter=(kind,))
        assert judge(make(recipe)).outcome in (RIGHT, QUESTIONED), kind


def test_the_seeds_cover_every_layout():
    assert {recipe.form for recipe in RECIPES} == set(FORMS)
    assert {(recipe.split, recipe.is_turned) for recipe in RECIPES} == {
        (split, is_turned) for split in SPLITS for is_turned in (False, True)
    }


def test_the_judge_sees_one_wrong_cell_name_or_day():
    recipe = Recipe(seed=1, nurses=5, days=14)
    assert judge(make(recipe)).outcome == RIGHT
    cases = other_cell, other_name, other_days = [make(recipe) for _ in range(3)]
    name, duties = next(iter(other_cell.rota.duties.items()))
    duties[duties.index(OFF)] = "D"
    other_name.rota.duties["Nurse A"] = other_name.rota.duties.pop(name)
    other_days.rota.days[0] -= timedelta(7)
    assert [judge(case).outcome for case in cases] == ["silently wrong"] * 3


@pytest.mark.skipif(not ROTAS.is_dir(), reason="the outside rotas are not in ../shared")
def test_the_outside_rotas_are_right_on_the_proposals():
    expected = json.loads((ROTAS / "expected.json").read_text(encoding="utf-8"))
    wrong = {}
    for file, counts in expected.items():
        period = accepted((ROTAS / file).read_bytes())
        read = {
            "nurses": len(period.nurses),
            "days": period.calendar.length,
            "shifts": len(period.shifts),
            "worked": sum(letter != "-" for nurse in period.nurses for letter in nurse.original or ""),
            "leave": sum(len(nurse.terms.leave) for nurse in period.nurses),
            "names": {nurse.name for nurse in period.nurses},
        }
        counts["names"] = set(counts.get("names", read["names"]))
        wrong |= {(file, part): (read[part], count) for part, count in counts.items() if read[part] != count}
    assert expected
    assert wrong == {}
