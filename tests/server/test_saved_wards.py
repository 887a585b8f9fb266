import sqlite3
import threading
from contextlib import closing, suppress

import httpx2
import pytest

from rotanet import load_ward
from rotanet_app.server.wards.store import FILE_NAME, SCHEMA_VERSION, Store, StoreError
from support.server import serving
from support.sheets import as_csv, clean_rows, upload
from support.stream import eventually, messages, only

SHEET = upload(as_csv(clean_rows()))


def client_of(server):
    return httpx2.Client(base_url=server.url, trust_env=False, timeout=60)


def names_in(http, ward):
    return [nurse["name"] for nurse in http.get("api/ward", params={"ward": ward}).json()["nurses"]]


def test_anyone_opens_a_ward_and_only_its_browser_lists_or_deletes_it(server, http):
    ward = http.post("api/wards", json=SHEET).json()["id"]
    with client_of(server) as other:
        other.post("api/wards", json=SHEET)
        assert only("optimum", messages(server, f"ward={ward}&generations=1"))["proven"]
        assert [ward in other.get(page).text for page in ("wards", "", "study", "api/wards")] == [False] * 4
        assert other.delete(f"api/wards/{ward}").status_code == 404
        assert ward in http.get("wards").text
        assert http.delete(f"api/wards/{ward}").status_code == 204
        assert other.get(f"?ward={ward}").status_code == 404


def test_an_edit_makes_a_new_ward_and_names_can_be_replaced(http):
    first = http.post("api/wards", json=SHEET).json()["id"]
    draft = http.post("api/drafts", json={"ward": first}).json()["draft"]
    del draft["nurses"][0]
    second = http.post("api/wards", json={"ward": first, "draft": draft, "anonymous": True}).json()["id"]
    assert names_in(http, first) == ["Zoë Müller", "José", "O’Neil"]
    assert names_in(http, second) == ["Nurse 01", "Nurse 02"]


def test_listed_patterns_are_narrowed_by_an_edit(http):
    draft = http.post("api/drafts", json={"ward": "mine"}).json()["draft"]
    draft["nurses"][0]["cells"] |= {"Mon": "AL", "Tue": "off?2", "Wed": "D"}
    ward = http.post("api/wards", json={"ward": "mine", "draft": draft}).json()["id"]
    assert http.get("api/ward-file", params={"ward": ward}).json()["nurses"][0]["patterns"] == {"-DDDD--": 10}
    assert "Export it as JSON" in http.get("api/ward-file", params={"ward": ward, "format": "csv"}).text


@pytest.mark.parametrize("shifts", ["day-night", "early-late-night"])
@pytest.mark.parametrize("kind", ["xlsx", "csv"])
def test_each_template_is_a_ward_that_can_be_covered(server, http, shifts, kind):
    template = upload(http.get(f"api/template?shifts={shifts}&format={kind}").content, f"t.{kind}")
    assert http.post("api/drafts", json=template).json()["notices"] == []
    ward = http.post("api/wards", json=template).json()["id"]
    assert only("optimum", messages(server, f"ward={ward}&generations=0"))["roster"]["shortfall"] == 0


def test_a_kill_loses_no_acknowledged_ward_and_a_host_can_switch_uploads_off(tmp_path):
    acknowledged = []

    def keep_saving(server):
        with client_of(server) as http, suppress(httpx2.TransportError):
            for _ in range(2_000):
                acknowledged.append(http.post("api/wards", json=SHEET).json()["id"])

    with serving("--data", tmp_path) as server:
        savers = [threading.Thread(target=keep_saving, args=[server]) for _ in range(3)]
        for saver in savers:
            saver.start()
        assert eventually(lambda: len(acknowledged) >= 12)
        server.process.kill()
        for saver in savers:
            saver.join()
    with serving("--data", tmp_path, "--no-uploads") as server, client_of(server) as http:
        assert {len(names_in(http, ward)) for ward in acknowledged} == {3}
        assert [http.post(f"api/{path}", json=SHEET).status_code for path in ("wards", "drafts")] == [
            403,
            403,
        ]
        assert "switched off" in http.get("wards").text


def test_a_full_store_refuses_and_evicts_nothing(tmp_path):
    store, ward = Store(tmp_path, 9_000), load_ward("tiny")
    kept = [store.save(ward, "me") for _ in range(2)]
    with pytest.raises(StoreError, match="no room"):
        store.save(ward, "me")
    assert [store.load(each) for each in kept] == [ward, ward]
    assert store.delete(kept[0], "me")
    assert store.save(ward, "me") not in kept


def test_a_store_from_a_newer_rotanet_is_left_alone(tmp_path):
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as database:
        database.execute(f"PRAGMA user_version = {SCHEMA_VERSION + 1}")
    with pytest.raises(StoreError, match="newer Rotanet"):
        Store(tmp_path, 10**6).save(load_ward("tiny"), "me")
