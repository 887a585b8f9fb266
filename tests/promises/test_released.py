"""What a release promises. Add to the files in `stored`; never change or remove what is there."""

import hashlib
import inspect
import json
import shutil
import time
from contextlib import closing
from pathlib import Path

import pytest
import typer

import rotanet
import rotanet_app
from rotanet.study.design import Design
from rotanet.study.sets import Sets
from rotanet_app.cli import app
from rotanet_app.cli.study import Computing, run_study
from rotanet_app.server.protocol.comparisons import CompareLink
from rotanet_app.server.rooms.desk import Desk
from rotanet_app.server.routes.lesson import LessonLink
from rotanet_app.server.routes.study import StudyLink
from rotanet_app.server.views.chapters import STEPS
from rotanet_app.server.views.forms import link_defaults
from rotanet_app.server.wards.kept import Kept
from rotanet_app.server.wards.store import Store
from support.stream import column, messages

STORED = Path(__file__).parent / "stored"


def digest(value):
    return hashlib.sha256(json.dumps(value).encode()).hexdigest()[:16]


def ward_digest(ward):
    if isinstance(ward, rotanet.Period):  # Its costs and contracts show in the rota that they give.
        rota = rotanet.solve_period(ward, rotanet.Settings(generations=3))
        return digest(
            [ward.name, rota.days, rota.rows, rota.fitness, [each.original for each in ward.nurses]]
        )
    nurses = [(nurse.name, nurse.grade, list(nurse.patterns.items())) for nurse in ward.nurses]
    return digest([ward.name, ward.shifts, ward.nights, ward.demand_by_slot(), ward.penalty, nurses])


def link_digest(server, link):
    received = messages(server, link)
    rosters = [
        best.get("weeks") or best.get("starts") or best["string"] for best in column("best", received)[:1]
    ]
    return digest([column("counts", received), column("fitness", received), rosters])


def interface(server):
    """Every public name, flag, route and link parameter, with its default where it has one."""
    names = []
    for name in rotanet.__all__:
        value = getattr(rotanet, name)
        if name not in (
            "InputError",
            "History",
            "Network",
            "Period",
            "Population",
            "QuestionsError",
            "Rota",
        ):  # Users never make these.
            names += [f"{name}({each})" for each in inspect.signature(value).parameters]
        own = vars(value) if inspect.isclass(value) and name not in ("Settings", "Reading") else {}
        own = ["fit"] if name == "Network" else own  # The manual names no other part of it.
        names += [name, *(f"{name}.{member}" for member in own if not member.startswith("_"))]
    names += [f"rotanet_app.show({each})" for each in inspect.signature(rotanet_app.show).parameters]
    commands = typer.main.get_command(app).commands
    names += [
        f"rotanet {name} {flag}"
        for name, c in commands.items()
        for p in c.params
        for flag in p.opts + p.secondary_opts
    ]
    for path, verbs in json.loads(server.get("api/openapi.json"))["paths"].items():
        names += [f"{verb.upper()} {path}" for verb in verbs]
    names += sorted(
        {f"?{k}={v}" for own in (CompareLink, LessonLink, StudyLink) for k, v in link_defaults(own).items()}
    )
    return names + [f"/lesson?step={number} is {step.name}" for number, step in STEPS.items()]


PINNED = json.loads((STORED / "digests.json").read_bytes())


def test_nothing_has_left_the_interface_and_nothing_joins_it_unnoticed(server):
    assert set(interface(server)) == set((STORED / "interface.txt").read_text("utf-8").splitlines())


@pytest.mark.parametrize("link", PINNED["links"])
def test_a_saved_link_gives_its_run(server, link):
    assert b'"fault": ""' in server.get(f"?{link}")
    assert link_digest(server, link) == PINNED["links"][link]


@pytest.mark.parametrize("name", PINNED["files"])
def test_a_ward_file_gives_its_ward(name):
    assert ward_digest(rotanet.load_ward(STORED / name)) == PINNED["files"][name]


@pytest.mark.parametrize("name", PINNED["periods"])
def test_a_period_file_gives_its_rota(name):
    reading = (STORED / name).with_name(f"{Path(name).stem}-reading.json")
    period = rotanet.load_period(STORED / name, reading=reading if reading.exists() else None)
    assert ward_digest(period) == PINNED["periods"][name]


@pytest.mark.parametrize("name", PINNED["stores"])
def test_a_store_opens_whole(name, tmp_path):
    shutil.copy(STORED / name, tmp_path / "wards.sqlite")
    store = Store(tmp_path, 10**6)
    assert {each.id: ward_digest(store.load(each.id)) for each in store.owned_by("owner")} == PINNED[
        "stores"
    ][name]


def test_a_kept_rota_opens_as_it_was_mended(tmp_path):
    shutil.copy(STORED / "store-2.sqlite", tmp_path / "wards.sqlite")
    store = Store(tmp_path, 10**6)
    [saved] = store.owned_by("owner")
    kept = store.kept(saved.id)
    period, rota, repair = kept.open(store.load(saved.id))
    assert (period.nurses[0].sick, kept.undone.rows) == ((7, 8, 9), repair.earlier_rows)
    assert digest([rota.rows, repair.earlier_rows, repair.changes]) == PINNED["kept"]["store-2.sqlite"]


@pytest.mark.parametrize("name", ["store-1.sqlite", "store-1-periods.sqlite"])
def test_an_older_store_takes_a_kept_rota_and_deletes_it_with_its_ward(name, tmp_path):
    shutil.copy(STORED / name, tmp_path / "wards.sqlite")
    store = Store(tmp_path, 10**6)
    ward = store.owned_by("owner")[0].id
    kept = Kept(rows=("D------",), settings=(), penalty=200, caption="", command="")
    store.keep(ward, kept, None)
    with pytest.raises(rotanet.InputError, match="another window"):
        store.keep(ward, kept, None)
    assert store.kept(ward) == kept
    assert store.delete(ward, "owner")
    assert store.kept(ward) is None


def test_a_room_store_opens_whole(tmp_path, monkeypatch):
    expires = 1_799_371_614
    monkeypatch.setattr(time, "time", lambda: expires - 60)
    shutil.copy(STORED / "rooms-1.sqlite", tmp_path / "rooms.sqlite")
    desk = Desk(Store(tmp_path, 0))
    with closing(desk._database):
        scene, (_, seats) = desk.scene("DCPMMW"), desk.store.room_and_seats("DCPMMW")
        entries = [entry for number in (1, 2, 3) for entry in desk.store.ended_round("DCPMMW", number)[0]]
    room, progress = scene.room, scene.progress
    assert (room.owner[:8], room.problem, room.expires, room.is_finished) == ("412a2df6", "tiny", expires, 1)
    assert {phone[:4]: (seat.number, seat.entered) for phone, seat in seats.items()} == {
        "9780": (0, "13114"),
        "6847": (1, "23333"),
        "6ac4": (2, "22243"),
        "27e7": (3, "12414"),
        "9837": (4, None),
    }
    assert [(each["costs"], each["tries"], each["eda"]["mean"]) for each in progress.rounds] == [
        ([17, 17, 209, 215], 4, 363.8),
        ([17, 17, 414, 1006], 8, 512.0),
        ([17, 414, 609, 609], 12, 660.0),
    ]
    # Costs are stored and networks are not, so today's engine must agree with the one that played the room.
    assert [progress.task.cost(each.path) for each in entries] == [each.cost for each in entries]
    assert progress.offered[:5] == ["12311", "12143", "23333", "13333", "12333"]
    assert progress.twins[:5] == ["33311", "33143", "33333", "33333", "33333"]


def test_a_released_journal_carries_on_and_its_runs_are_todays(tmp_path, capsys):
    (tmp_path / "released").mkdir()
    shutil.copy(STORED / "journal-1.sqlite", tmp_path / "released" / "journal.sqlite")
    design = Design(seeds=2, settings=rotanet.Settings(generations=8, model="independent"))
    for folder in ("released", "afresh"):
        run_study(Sets(["01"]), design, Computing(tmp_path / folder, 1))
    assert "9 of 9 runs are already" in capsys.readouterr().err
    assert rotanet.read_study(tmp_path / "released") == rotanet.read_study(tmp_path / "afresh")
