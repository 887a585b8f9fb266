"""A generation's network, on the page's scale of greys."""

from typing import Any

import numpy as np

from rotanet import Generation
from rotanet.eda.arrays import Array
from rotanet.search.outline import Outline
from rotanet.search.pictures import path_shares
from rotanet_app.server.previews.sheet import COLOURS, Area, Sheet, Type

_ARCS = 0.3  # Of the height, if the model picks each step's parent.


def draw_network(
    sheet: Sheet, area: Area, outline: Outline, generation: Generation[Any], columns: int, shades_paths: bool
) -> Area:
    """Draws the first `columns` steps, and names the rows to the left. Gives the area under any arcs."""
    chances, parents = generation.probabilities, generation.parents
    paths = path_shares(chances[None], np.array([parents]))[0]
    nodes, rows = paths.sum(axis=1), len(outline.labels)
    if any(parent not in (-1, step - 1) for step, parent in enumerate(parents)):
        foot = area.top + _ARCS * (area.bottom - area.top)
        _draw_arcs(sheet, area._replace(bottom=foot), parents[:columns], chances, paths)
        area = area._replace(top=foot)
    across, down = (area.right - area.left) / columns, (area.bottom - area.top) / rows

    edges: list[tuple[float, tuple[float, float], tuple[float, float]]] = []
    for step in range(1, columns):
        x = area.column(step, columns)
        for row in range(rows):
            end = (x, area.row(row, rows))
            if parents[step] == step - 1:
                shades = (paths if shades_paths else chances)[step, :, row]
                edges += [(shade, (x - across, area.row(a, rows)), end) for a, shade in enumerate(shades)]
            else:  # The step before makes no difference, so no edge comes from it.
                edges.append((nodes[step, row], (x - across / 2, end[1]), end))
    for shade, start, end in sorted(edges):
        if shade > 0.01:
            sheet.line([start, end], _grey(shade), min(3, across / 8))

    largest = min(12, 0.36 * across, 0.4 * down)
    for row, label in enumerate(outline.labels):
        y = area.row(row, rows)
        for step in range(columns):
            sheet.circle(
                area.column(step, columns), y, max(1.5, largest * nodes[step, row] ** 0.5), label.colour
            )
        size = min(20, int(0.8 * down))
        sheet.text(area.left - 8, y, label.name, Type(size, COLOURS["muted"], align="r"), room=132)
    return area


def _draw_arcs(sheet: Sheet, area: Area, parents: tuple[int, ...], chances: Array, paths: Array) -> None:
    """An arc is darker the more the parent's choice changes the step's chances."""
    columns, turn = len(parents), np.linspace(0, np.pi, 24)
    nodes, of_parent = paths.sum(axis=1), paths.sum(axis=2)
    pulls = (of_parent * np.abs(chances - nodes[:, None]).sum(axis=2)).sum(axis=1)
    for step in np.argsort(pulls[:columns]).tolist():
        if 0 <= parents[step] < columns:
            start, end = area.column(parents[step], columns), area.column(step, columns)
            rise = (area.bottom - area.top) * (abs(step - parents[step]) / columns) ** 0.5
            xs, ys = (start + end) / 2 + (end - start) / 2 * np.cos(turn), area.bottom - rise * np.sin(turn)
            sheet.line(list(zip(xs, ys, strict=True)), _grey(0.12 + pulls[step]), 2)


def _grey(chance: float) -> str:
    return "#" + f"{round(255 * (1 - min(chance, 1))):02x}" * 3
