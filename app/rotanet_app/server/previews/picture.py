"""The preview as a PNG: a heading, and under it one run with its solution, or two networks."""

from collections.abc import Sequence
from string import ascii_lowercase
from typing import Any

from rotanet import Generation
from rotanet.problems.strings import Bits
from rotanet.search.outline import STEP_WORDS, Outline
from rotanet_app.server.previews.network import draw_network
from rotanet_app.server.previews.plan import Preview
from rotanet_app.server.previews.sheet import COLOURS, PASTED_LINK, SLIDE, WIDTH, Area, Sheet, Type
from rotanet_app.server.previews.solutions import draw_solution
from rotanet_app.server.views.captions import run_words

_MOST_COLUMNS = 60
_MARGIN, _GUTTER = 40, 156
_CARD = Area(_MARGIN, 100, WIDTH - _MARGIN, PASTED_LINK.height - 28)
_HEADING = 52
_SOLUTION_HEIGHTS = {"ward": 189, "shop": 189, "string": 48}
_MUTED = Type(22, COLOURS["muted"])


Runs = Sequence[tuple[Outline, Generation[Any]]]


def draw_preview(preview: Preview, runs: Runs) -> bytes:
    """With no `runs`, it has only the words."""
    return _draw(Sheet(PASTED_LINK), preview, runs).png()


def draw_slide(preview: Preview, runs: Runs) -> bytes:
    """The same picture, finer, and with its note under it."""
    sheet = _draw(Sheet(SLIDE), preview, runs)
    sheet.text(_MARGIN, (_CARD.bottom + SLIDE.height) / 2, preview.note, _MUTED._replace(size=20))
    return sheet.png()


def _draw(sheet: Sheet, preview: Preview, runs: Runs) -> Sheet:
    sheet.box(_CARD, COLOURS["card"], corner=14, edge=COLOURS["line"])
    taken = sheet.text(WIDTH - _MARGIN, 54, "Rotanet", Type(28, COLOURS["muted"], "serif", "r")) + 32
    when = _when(runs)
    room = WIDTH - 2 * _MARGIN - taken - 13 * len(when)
    name = sheet.text(_MARGIN, 52, preview.problem, Type(40, face="serif"), room)
    sheet.text(_MARGIN + name + 20, 58, when, _MUTED)
    if not runs:
        middle = _CARD.row(0, 1)
        sheet.text(WIDTH / 2, middle - 24, preview.runs, Type(32, align="m"), WIDTH - 4 * _MARGIN)
        sheet.text(WIDTH / 2, middle + 24, "Open the link to watch it run.", _MUTED._replace(align="m"))
    for place, (outline, generation) in enumerate(runs):
        down = (_CARD.bottom - _CARD.top - 14) / len(runs)
        part = _CARD._replace(top=_CARD.top + place * down, bottom=_CARD.top + (place + 1) * down)
        _draw_heading(sheet, part, preview, place, generation)
        area = Area(part.left + _GUTTER, part.top + _HEADING, part.right - 20, part.bottom)
        columns, has_network = min(outline.steps, _MOST_COLUMNS), preview.specs[place].settings.uses_rules
        if not preview.is_blind and (len(runs) == 1 or not has_network):
            top = area.bottom - _SOLUTION_HEIGHTS[outline.kind] if has_network else area.top + 4
            draw_solution(sheet, area._replace(top=top), generation.best, columns)
            area = area._replace(bottom=top - 8)
        if has_network:
            rows = draw_network(sheet, area, outline, generation, columns, preview.shades_paths)
            _letter_traps(sheet, rows, preview.specs[place].source.problem())
    return sheet


def _letter_traps(sheet: Sheet, rows: Area, problem: object) -> None:
    if isinstance(problem, Bits) and len(problem.groups) < problem.steps:
        style, y = _MUTED._replace(size=20), rows.top + 14
        sheet.text(rows.left - 8, y, "Trap", style._replace(align="r"))
        for letter, trap in zip(ascii_lowercase, problem.groups, strict=False):
            for bit in trap:
                sheet.text(rows.column(bit, problem.steps), y, letter, style._replace(align="m"))


def _when(runs: Runs) -> str:
    if not runs:
        return ""
    outline, number = runs[0][0], max(generation.number for _, generation in runs)
    part = f", {STEP_WORDS[outline.kind]}s 1 to {_MOST_COLUMNS}" * (outline.steps > _MOST_COLUMNS)
    return f"generation {number:,}{part}"


def _draw_heading(
    sheet: Sheet, part: Area, preview: Preview, place: int, generation: Generation[Any]
) -> None:
    left, right, y = part.left + 20, part.right - 24, part.top + 32
    if preview.specs[1:]:
        sheet.box(Area(left, y - 15, left + 30, y + 15), COLOURS["versus" if place else "ink"], corner=6)
        sheet.text(left + 15, y, "AB"[place], Type(20, COLOURS["card"], "bold", "m"))
        left += 42
    if not preview.is_blind:
        right -= sheet.text(
            right, y, f"best cost {generation.best.fitness:,.0f}", Type(24, face="bold", align="r")
        )
        name = preview.names[place] if preview.names else run_words(preview.specs[place])
        sheet.text(left, y, name, Type(24), right - left - 24)
