from pathlib import Path, PurePosixPath, PureWindowsPath

import pytest

from rotanet import InputError, load_ward
from rotanet.files.paths import seen_from, short_names
from rotanet.study.sets import Sets
from rotanet_app.server.wards.catalogue import Catalogue
from rotanet_app.server.wards.store import Store
from support.wards import write_nsplib, write_ward


@pytest.mark.parametrize(
    ("kind", "names"),
    [
        (PurePosixPath, {"/w/a/1.json": "a/1", "/w/ab/1.json": "ab/1", "/w/2.json": "2"}),
        (PureWindowsPath, {r"C:\w\a\1.json": "a/1", r"C:\w\2.json": "2"}),
        (PureWindowsPath, {r"C:\w\1.json": "C:/w/1", r"D:\w\1.json": "D:/w/1"}),
        (PureWindowsPath, {r"C:\1.json": "C:/1", r"\\host\share\1.json": "//host/share/1"}),
    ],
)
def test_short_names_tell_wards_apart_on_any_drives(kind, names):
    assert list(short_names(list(map(kind, names))).values()) == list(names.values())


@pytest.mark.parametrize(
    ("path", "seen"),
    [(r"C:\w\N25\a\1.nsp", "a/1.nsp"), (r"C:\w\Cases\7.gen", "../Cases/7.gen"), (r"D:\1.nsp", "D:/1.nsp")],
)
def test_a_path_is_seen_from_a_folder_on_any_drive(path, seen):
    assert seen_from(PureWindowsPath(r"C:\w\N25"), PureWindowsPath(path)) == seen


@pytest.fixture
def no_working_folder(tmp_path, monkeypatch):
    (gone := tmp_path / "gone").mkdir()
    monkeypatch.chdir(gone)
    gone.rmdir()


@pytest.mark.usefixtures("no_working_folder")
def test_wards_are_found_without_a_working_folder(tmp_path):
    store = Store(tmp_path / "data", 0)
    write_nsplib(tmp_path)
    assert Catalogue(store).find("01").argument == "01"
    assert Catalogue(store, tmp_path).find("1@a").argument == "1.nsp@a.gen"
    assert [ward.name for ward in Sets(["01", str(write_ward(tmp_path))])] == ["01", "ward"]


@pytest.mark.usefixtures("no_working_folder")
@pytest.mark.parametrize(
    "read", [load_ward, lambda name: Sets([name]), lambda name: Catalogue(Store(Path(), 0), Path(name))]
)
def test_a_relative_path_says_that_the_working_folder_is_gone(read):
    with pytest.raises(InputError, match="working folder is no longer there"):
        read("ward.json")


def test_a_loop_of_links_is_a_file_that_cannot_be_read(tmp_path):
    (loop := tmp_path / "ward.json").symlink_to(loop)
    with pytest.raises(InputError, match="cannot be read"):
        load_ward(loop)
