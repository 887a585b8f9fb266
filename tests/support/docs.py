"""Reading the manual, to hold it to the code."""

import re

from support.wards import ROOT


def page(name):
    return (ROOT / "docs" / name).read_text(encoding="utf-8")


def sections(name):
    """The text under each second-level heading."""
    return dict(part.split("\n", 1) for part in page(name).split("\n## ")[1:])


def fenced(text, language):
    return re.findall(rf"```{language}\n(.*?)```", text, re.DOTALL)


def blocks(name, language):
    return fenced(page(name), language)


def table_under(name, heading):
    section = page(name).split(f"# {heading}\n")[1].split("\n#")[0]
    rows = [line.strip("|").split("|") for line in section.splitlines() if line.startswith("|")]
    return [[cell.strip().replace("`", "") for cell in row] for row in rows[2:]]
