"""The bundled wards, and the generator behind them."""

from statistics import mean

import pytest

from rotanet import InputError, Roster, load_ward
from rotanet.bundled import GENERATED_IDS, IDS, QUARTER, optimal_weeks, path_of
from rotanet.bundled.generator import generate, write_wards
from rotanet.exact.optimum import cheapest_roster, find_optimum
from rotanet.formats.ward_document import format_document


def stored_roster(wards, ward_id):
    return Roster(wards[ward_id], tuple(optimal_weeks()[ward_id]))


def workload(ward):
    """Shifts wanted, as a share of the most that the contracts give."""
    capacity = sum(nurse.terms.contract.both or nurse.terms.contract.days for nurse in ward.nurses)
    return sum(ward.demand_by_slot()[-1]) / capacity


def test_there_is_a_year_of_wards_and_a_tiny_one(wards):
    assert len(GENERATED_IDS) == 52
    assert {path.stem for path in path_of("01").parent.iterdir()} == {*IDS, QUARTER}
    assert set(IDS) == set(optimal_weeks())
    assert len(wards["01"].nurses) == 26
    assert [len(nurse.patterns) for nurse in wards["tiny"].nurses] == [6] * 5


@pytest.mark.parametrize("ward_id", GENERATED_IDS)
def test_a_ward_is_like_the_papers(wards, ward_id):
    ward = wards[ward_id]
    contracts = [nurse.terms.contract for nurse in ward.nurses]
    assert 20 <= len(ward.nurses) <= 30
    assert {nurse.grade for nurse in ward.nurses} == {1, 2, 3}
    assert 300 <= len({week for nurse in ward.nurses for week in nurse.patterns}) <= 600
    assert {5} < {contract.days for contract in contracts if contract.days}
    assert 2 <= sum(bool(contract.both) for contract in contracts) <= 3
    assert 0.8 < workload(ward) < 1
    assert cheapest_roster(ward).shortfall > 0
    assert ward.note.startswith("Generated, not hospital data")


def test_later_weeks_are_short_of_staff(wards):
    year = [wards[ward_id] for ward_id in GENERATED_IDS]
    assert mean(map(workload, year[26:])) > mean(map(workload, year[:26])) + 0.04
    assert sum(len(ward.nurses) for ward in year[26:]) < sum(len(ward.nurses) for ward in year[:26])


def test_every_stored_optimum_is_legal_and_covers_all_demand(wards):
    rosters = {ward_id: stored_roster(wards, ward_id) for ward_id in IDS}
    assert {roster.shortfall for roster in rosters.values()} == {0}
    assert round(mean(rosters[ward_id].fitness for ward_id in GENERATED_IDS), 1) == 33.6


@pytest.mark.parametrize("ward_id", ["tiny", "04", "13", "26", "29", "38", "45"])
def test_a_stored_optimum_is_proven_again(wards, ward_id):
    assert find_optimum(wards[ward_id], float("inf")).bound == stored_roster(wards, ward_id).fitness


@pytest.mark.parametrize("ward_id", ["01", "27", "52"])
def test_the_generator_reproduces_a_bundled_file(wards, ward_id):
    document, optimum = generate(int(ward_id))
    assert format_document(document).encode() == path_of(ward_id).read_bytes()
    assert optimum.bound == stored_roster(wards, ward_id).fitness


def test_another_seed_gives_another_ward(wards, tmp_path):
    [(ward_id, optimum)] = write_wards(tmp_path / "new", seed=1, weeks=1)
    ward = load_ward(tmp_path / "new" / f"{ward_id}.json")
    assert ward.nurses != wards["01"].nurses
    assert Roster(ward, optimum.roster.weeks).shortfall == 0


def test_the_generator_writes_nothing_if_it_would_overwrite(tmp_path):
    (tmp_path / "02.json").write_text("mine")
    with pytest.raises(InputError, match=r"02\.json already exists"):
        list(write_wards(tmp_path))
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
