"""A ward and a roster as HTML tables, which is how a notebook shows them."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import TYPE_CHECKING

from rotanet.week import DAYS

if TYPE_CHECKING:
    from rotanet.roster import Roster
    from rotanet.ward import Ward


def ward_html(ward: "Ward") -> str:
    staff = []
    for nurse in ward.nurses:
        week, cost = min(nurse.patterns.items(), key=lambda pattern: pattern[1])
        staff.append(
            [
                nurse.name,
                nurse.grade,
                nurse.terms.contract if nurse.terms else "",
                len(nurse.patterns),
                week,
                cost,
            ]
        )
    demand = [
        [_who(ward, shift, grade), *_in_order(ward, ward.demand[shift][grade])]
        for shift, grade in _wanted(ward)
    ]
    return _side_by_side(
        f"{ward.name}: {len(ward.nurses)} nurses, and a penalty of {ward.penalty} for each gap. {ward.note}",
        _table(["Nurse", "Grade", "Contract", "Possible weeks", "Cheapest", "Its cost"], staff),
        _table(["Nurses wanted", *_in_order(ward, DAYS)], demand),
    )


def roster_html(roster: "Roster") -> str:
    ward, rules = roster.ward, roster.rules or ()
    weeks = [
        [nurse.name, nurse.grade, *_in_order(ward, week), cost, *rules[i : i + 1]]
        for i, (nurse, week, cost) in enumerate(zip(ward.nurses, roster.weeks, roster.costs, strict=True))
    ]
    cover = [
        [
            _who(ward, shift, grade),
            *_in_order(ward, [*map(_cover, roster.cover[shift][grade], ward.demand[shift][grade])]),
        ]
        for shift, grade in _wanted(ward)
    ]
    return _side_by_side(
        f"{ward.name}: fitness {roster.fitness} = preference cost {roster.cost} "
        f"+ {ward.penalty} × shortfall {roster.shortfall}.",
        _table(["Nurse", "Grade", *_in_order(ward, DAYS), "Cost", *(["Rule"] if rules else [])], weeks),
        _table(["At work / wanted", *_in_order(ward, DAYS)], cover),
    )


def _in_order(ward: "Ward", week: Sequence[object]) -> list[object]:
    return [week[day] for day in ward.weekdays]


def _cover(at_work: int, wanted: int) -> str:
    return f"{at_work}/{wanted}{' short' * (at_work < wanted)}"


def _wanted(ward: "Ward") -> list[tuple[str, int]]:
    return [
        (shift, grade) for shift in ward.shifts for grade, row in enumerate(ward.demand[shift]) if any(row)
    ]


def _who(ward: "Ward", shift: str, grade: int) -> str:
    return ward.shift_name(shift) + (
        "" if ward.grades == 1 else f", grade {grade + 1}{' or higher' * bool(grade)}"
    )


def _table(headings: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    def row(tag: str, cells: Sequence[object]) -> str:
        return "<tr>" + "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in cells) + "</tr>"

    body = "".join(row("td", cells) for cells in rows)
    return f'<table style="margin:0"><thead>{row("th", headings)}</thead><tbody>{body}</tbody></table>'


def _side_by_side(caption: str, *tables: str) -> str:
    """The two classes keep a notebook from typesetting a name between dollar signs as mathematics."""
    layout = "display:flex;flex-wrap:wrap;gap:24px;align-items:flex-start"
    content = f'<p>{escape(caption)}</p><div style="{layout}">{"".join(tables)}</div>'
    return f'<div class="tex2jax_ignore mathjax_ignore">{content}</div>'
