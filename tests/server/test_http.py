import re

import pytest

from support.wards import ROOT


def test_the_list_has_bundled_wards_and_the_folders(http, server):
    listed = http.get("api/wards").json()
    labels = {ward["id"]: ward["label"] for ward in listed["wards"]}
    assert labels["01"] == "01 · 26 nurses"
    assert list(labels)[54:] == ["quarter", "01.json", "large", "markup", "mine", "N3/1", "short"]
    assert listed["cases"] == ["1", "7"]
    assert "Skipped broken.json: Not valid JSON" in server.output()


def test_a_folders_file_never_takes_a_bundled_id(http):
    assert http.get("api/ward?ward=01").json()["name"] == "Ward 01"
    assert http.get("api/ward?ward=01.json").json()["name"] == "Not the bundled one"


def test_an_unknown_ward_is_404(http):
    answer = http.get("api/ward?ward=99")
    assert answer.status_code == 404
    assert "no ward '99'" in answer.json()["detail"]


@pytest.mark.parametrize(
    ("query", "status", "cause"),
    [
        ("ward=99", 404, "has no ward"),
        ("seed=-1", 400, "seed should be greater than or equal to 0"),
        ("gen=soon", 400, "gen should be a whole number"),
        ("shading=pink", 400, "shading should be"),
        ("v=2", 400, "engine version 2"),
        ("ward=</script><b>", 404, "&lt;/script&gt;&lt;b&gt;"),
    ],
)
def test_a_bad_link_gets_the_page_with_the_cause(http, query, status, cause):
    answer = http.get(f"?{query}")
    assert answer.status_code == status
    assert cause in answer.text
    assert 'id="run-form"' in answer.text
    assert "</script><b>" not in answer.text


def test_parameters_added_by_other_programs_are_ignored(http):
    assert http.get("?ward=02&utm_source=mail").status_code == 200


def test_the_api_page_lists_every_route(http):
    page, paths = http.get("api").text, http.get("api/openapi.json").json()["paths"]
    assert "/api/wards" in paths
    assert all(f">{path}</" in page for path in paths)


def test_nothing_in_the_pages_names_another_host():
    files = [path for folder in ("static", "templates") for path in (ROOT / folder).rglob("*.*")]
    hosts = {host for path in files for host in re.findall(r"https?://([\w.-]+)", path.read_text("utf-8"))}
    assert hosts == {"www.w3.org"}  # SVG's namespace, which is never fetched
