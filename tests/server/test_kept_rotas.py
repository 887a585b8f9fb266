"""The rota that is kept with a saved ward, and who may change it."""

import base64
import json

import httpx2
import pytest

RUN = "generations=2&seed=3"


def month(count=6, days=14, demand=((2,), (1,)), **more):
    document = {
        "format": 2,
        "name": "Generated",
        "start": "2026-03-02",
        "shifts": ["D", "N"],
        "demand": {shift: [[each] * days for each in own] for shift, own in zip("DN", demand, strict=True)},
        "nurses": [{"name": f"Nurse {at}", "grade": 1, "contract": {"both": 4}} for at in range(count)],
    }
    content = base64.b64encode(json.dumps(document | more).encode()).decode()
    return {"files": [{"name": "ward.json", "content": content}]}


def save(http, origin):
    return http.post("api/wards", json=origin).json()["id"]


def rows(http, query):
    return [nurse["rota"] for nurse in http.get(f"api/rota?{query}").json()["nurses"]]


@pytest.fixture
def ward(http):
    ward = save(http, month())
    http.post(f"api/kept-rota?ward={ward}&{RUN}", json={}).raise_for_status()
    return ward


def test_a_bare_link_gives_the_kept_rota_and_one_with_settings_its_run(http, ward):
    made = rows(http, f"ward={ward}&{RUN}")
    assert rows(http, f"ward={ward}") == made
    assert http.get(f"api/rota-progress?ward={ward}&{RUN}").json() == {"done": 2, "weeks": 2, "place": 0}
    assert http.get(f"api/rota-progress?ward={ward}&seed=9&before={ward}").json() == {
        "done": 0,
        "weeks": 2,
        "place": 0,
    }
    http.post(f"api/wards/{ward}/absences", json={"nurse": 0, "first": 0, "last": 6}).raise_for_status()
    assert rows(http, f"ward={ward}")[0][:7] == "-" * 7
    assert rows(http, f"ward={ward}&{RUN}") == made
    assert "already has a kept rota" in http.post(f"api/kept-rota?ward={ward}&{RUN}", json={}).text
    copy = save(http, {"ward": ward})
    assert http.get(f"api/rota?ward={copy}&{RUN}").json()["nurses"][0]["sick"] == list(range(7))
    http.post(f"api/kept-rota?ward={ward}&{RUN}", json={"replace": True}).raise_for_status()
    assert rows(http, f"ward={ward}") == made


def test_only_the_owner_changes_what_a_link_shows(http, server, ward):
    made = rows(http, f"ward={ward}")
    with httpx2.Client(base_url=server.url, trust_env=False) as other:
        refused = [
            other.post(f"api/kept-rota?ward={ward}&generations=0", json={"replace": True}),
            other.post(f"api/wards/{ward}/absences", json={"nurse": 0, "first": 0, "last": 6}),
            other.delete(f"api/wards/{ward}/absences/latest"),
        ]
        assert [each.status_code for each in refused] == [403] * 3
        assert not other.get(f"api/rota?ward={ward}").json()["keeping"]["may_change"]
        assert rows(other, f"ward={ward}") == made


@pytest.mark.parametrize(("nurse", "first", "last"), [(6, 0, 0), (0, 3, 2), (0, 3, 14), (0, 0, 10**30)])
def test_an_absence_that_cannot_be_is_refused(http, ward, nurse, first, last):
    answer = http.post(f"api/wards/{ward}/absences", json={"nurse": nurse, "first": first, "last": last})
    assert answer.status_code == 400
    assert http.get(f"api/rota?ward={ward}").json()["mended"] is None


def test_a_link_outlives_the_version_before_it(http, ward):
    newer = save(http, {"ward": ward})
    link = f"rota?ward={newer}&before={ward}&{RUN}"
    assert http.get(f"api/{link}").json()["compared"]["is_edit"]
    http.delete(f"api/wards/{ward}").raise_for_status()
    assert http.get(link).status_code == 200
    assert http.get(f"api/{link}").json()["compared"] is None


def test_limits_from_a_link_stay_with_the_rota_that_is_kept(http):
    ward = save(http, month())
    http.post(f"api/kept-rota?ward={ward}&{RUN}&limits=usual", json={}).raise_for_status()
    assert http.get(f"api/rota?ward={ward}").json()["has_limits"]


def test_a_single_week_is_kept_too(http):
    ward = save(http, {"ward": "tiny"})
    http.post(f"api/kept-rota?ward={ward}&{RUN}", json={}).raise_for_status()
    kept, run = (http.get(f"api/rota?ward={ward}{more}").json() for more in ("", f"&{RUN}"))
    assert kept["keeping"]["is_kept"]
    assert kept | {"keeping": None} == run | {"keeping": None}


def test_people_are_counted_once_and_breaches_are_listed_without_limits(http):
    nurses = [{"name": "Nurse A", "grade": 2, "contract": {"days": 7}}]
    origin = month(demand=((0, 1), (1, 1)), nurses=nurses)
    rota = http.get(f"api/rota?ward={save(http, origin)}&{RUN}").json()
    assert (rota["missing"], rota["shortfall"], rota["has_limits"]) == (14, 28, False)
    assert rota["breaches"] == ["Nurse A works 14 days running, from Mon 2 Mar to Sun 15 Mar."]


def test_the_settings_that_the_page_chooses_are_taken_for_a_large_ward(http):
    ward = save(http, month(300, 91, ((100,), (60,))))
    page = http.get(f"roster?ward={ward}", follow_redirects=True)
    assert (page.status_code, page.url.params["preset"]) == (200, "thorough")
    assert int(page.url.params["generations"]) > 0
