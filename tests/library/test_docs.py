"""The manual, held to the code."""

import re

import pytest

from rotanet import Reading, Settings
from rotanet.formats.period_json import parse_json
from rotanet.problems.wards import preferences, week
from rotanet.problems.wards.rules.designed import Sliders
from rotanet.search.settings import as_text
from support.docs import blocks, fenced, sections, table_under
from support.wards import ROOT


def allowed_values(schema):
    schema = schema.get("anyOf", [schema])[0]
    schema = schema.get("items", schema)
    if "pattern" in schema:
        return "nurse:rule"
    if schema == {"type": "string"}:
        return "name:sliders"
    if "maximum" in schema:
        return f"{schema['minimum']:,.10g} to {schema['maximum']:,.0f}"
    return ", ".join(schema["enum"])


# The notebook's examples draw, and print nothing.
PRINTING = {
    heading: text
    for heading, text in sections("python.md").items()
    if fenced(text, "python") and heading != "Notebooks"
}


@pytest.mark.parametrize("heading", PRINTING)
def test_the_python_examples_print_what_the_page_says(capsys, heading):
    """Each section stands alone, and its examples may build on each other."""
    examples, outputs, names = fenced(PRINTING[heading], "python"), fenced(PRINTING[heading], "text"), {}
    for example, output in zip(examples, outputs, strict=True):
        exec(example, names)
        assert capsys.readouterr().out == output


def test_every_printed_output_is_checked():
    checked = [output for text in PRINTING.values() for output in fenced(text, "text")]
    assert checked
    assert checked == blocks("python.md", "text")


def test_the_table_of_settings():
    schemas = Settings.model_json_schema()["properties"]
    assert table_under("reference.md", "Settings") == [
        [f"--{name}", as_text(field.default), allowed_values(schemas[name]), field.description]
        for name, field in Settings.model_fields.items()
    ]


def test_the_table_of_sliders():
    assert table_under("experiments.md", "Sliders") == [
        [field.title, name, field.description] for name, field in Sliders.model_fields.items()
    ]


def test_the_table_of_preference_weights():
    stated = {row[-1]: row[-2] for row in table_under("method.md", "Preference costs")}
    weights = {name: value for name, value in vars(preferences).items() if name.isupper()}
    assert stated.pop("REQUEST") == ", ".join(map(str, weights.pop("REQUEST").values()))
    others = {*vars(week), "LONGEST_FREE_RUN", "_FEW_WEEKS"}
    assert stated == {name: str(weights[name]) for name in weights.keys() - others}


def test_the_example_wards_load():
    explicit, by_contract, period = map(parse_json, blocks("reference.md", "json"))
    assert not any(nurse.terms for nurse in explicit.nurses)
    assert all(nurse.terms for nurse in by_contract.nurses)
    assert list(map(len, period.calendar.weeks)) == [5, 5]


def test_the_table_of_a_readings_fields():
    named = ", ".join(row[0] for row in table_under("reference.md", "Reading files"))
    assert named.split(", ") == list(Reading.model_fields)


@pytest.mark.parametrize("path", [*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")], ids=lambda path: path.name)
def test_every_link_leads_to_a_file_and_a_heading(path):
    for name, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", path.read_text("utf-8")):
        target = path.parent / name if name else path
        assert target.is_file()
        if anchor:
            headings = re.findall(r"^#+ (.+)", target.read_text("utf-8").lower(), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", heading).replace(" ", "-") for heading in headings]
