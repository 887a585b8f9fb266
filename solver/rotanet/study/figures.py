"""The paper's Figures 4, 5, 6 and 10, from our own runs, and the curves of a comparison."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, MaxNLocator, NullLocator, SymmetricalLogLocator

from rotanet.eda.arrays import Array
from rotanet.problems.wards.rules.rule import Rule
from rotanet.study.comparison import MEASURES, Comparison
from rotanet.study.outcome import Outcome
from rotanet.study.table import NEAR

_MOST_BARS = 120
_MOST_PANELS = 6
_LEGEND_WIDTH = 120  # characters
_STEEP = 4
_COLOURS = ("#1b1d21", "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#882255")


def bars(names: Sequence[str], counts: Array, seeds: int, title: str) -> Figure:
    """`counts` has a row a ward: infeasible, optimal and near runs. Many wards are averaged in groups."""
    group = -(-len(names) // _MOST_BARS)
    means = np.array([counts[first : first + group].mean(axis=0) for first in range(0, len(names), group)])
    figure, axes = _new_figure(f"{title}: {seeds} runs on each ward")
    places = np.arange(len(means))
    axes.bar(places, means[:, 2], color="#b5b8bd", label=f"within {NEAR} of the optimum")
    axes.bar(places, means[:, 1], color="#1b1d21", label="optimal")
    axes.bar(places, -means[:, 0], color="#d55e00", label="infeasible")
    axes.axhline(0, color="#1b1d21", linewidth=0.8)
    every = -(-len(means) // 52)
    axes.set_xticks(places[::every], names[:: group * every], rotation=90, fontsize=8, parse_math=False)
    axes.set(ylim=(-seeds, seeds), xlim=(-1, len(means)), ylabel="Runs")
    axes.set_xlabel("Ward" if group == 1 else f"Wards, averaged in groups of {group}")
    axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    axes.yaxis.set_major_formatter(lambda value, _: f"{abs(value):.0f}")
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    return figure


def curve(fitness: Sequence[int], optimum: Outcome, title: str) -> Figure:
    figure, axes = _new_figure(title)
    axes.step(
        range(len(fitness)), fitness, where="post", color="#1b1d21", label=f"best, ending at {fitness[-1]}"
    )
    label = f"{'proven optimum' if optimum.proven else 'best known'} {optimum.fitness}"
    axes.axhline(optimum.fitness, color="#0072b2", linestyle=":", label=label)
    axes.set_xscale("symlog", linthresh=10)
    axes.xaxis.set_major_formatter("{x:.0f}")
    axes.xaxis.set_minor_locator(NullLocator())
    axes.set(xlim=(0, max(len(fitness) - 1, 1)), xlabel="Generation (logarithmic after 10)", ylabel="Cost")
    axes.legend(frameon=False)
    return figure


def network(counts: Array, rules: Sequence[Rule], title: str) -> Figure:
    """An edge's grey and a node's area are its share of the seeds."""
    seeds = counts[0].sum()
    figure, axes = _new_figure(f"{title}: the paths that {seeds} seeds ended on. Black is all of them.")
    edges = sorted((counts[i, a, b] / seeds, i, a, b) for i, a, b in np.argwhere(counts) if i)
    lines = [[(i, a), (i + 1, b)] for _, i, a, b in edges]
    axes.add_collection(LineCollection(lines, colors=[str(1 - share) for share, *_ in edges], linewidths=2))
    nurses = np.arange(1, len(counts) + 1)
    for row, rule in enumerate(rules):
        areas = min(260, 7_000 / len(counts)) * counts[:, :, row].sum(axis=1) / seeds
        axes.scatter(nurses, [row] * len(nurses), areas, rule.colour, zorder=3, linewidths=0)
    axes.set_yticks(range(len(rules)), [rule.name for rule in rules], parse_math=False)
    axes.xaxis.set_major_locator(MaxNLocator(30, integer=True))
    axes.set(ylim=(len(rules) - 0.6, -0.4), xlim=(0.4, len(counts) + 0.6), xlabel="Nurse")
    return figure


def curves(comparison: Comparison) -> Figure:
    """A panel for each problem. If there are many, one for all of them, unless their costs do not add up."""
    problems: list[str | None] = list(comparison.problems)
    title = f"The best in each generation, as a mean over {comparison.scope}"
    if len(problems) > _MOST_PANELS and comparison.measure == "rank":
        problems, title = problems[:_MOST_PANELS], f"{title}. These are the first {_MOST_PANELS}"
    elif len(problems) > _MOST_PANELS:
        problems = [None]
    columns = len(problems) if len(problems) < 4 else 2 if len(problems) == 4 else 3
    rows, names = -(-len(problems) // columns), list(comparison.variants)
    lines_of_names = -(-len(names) // max(1, _LEGEND_WIDTH // (8 + max(map(len, names)))))
    across, height = (
        -(-len(names) // lines_of_names),
        (4.4 if rows == 1 else 3 * rows) + 0.25 * lines_of_names,
    )
    figure = Figure(figsize=(10, height), dpi=150, layout="constrained")
    panels = [figure.add_subplot(rows, columns, place + 1) for place in range(len(problems))]
    for axes, problem in zip(panels, problems, strict=True):
        _draw_curves(axes, comparison, problem)
        axes.set_title((problem or "") * (len(problems) > 1), loc="left", fontsize=10, parse_math=False)
    has_bands = any(axes.collections for axes in panels)
    figure.suptitle(
        title + ", with 95% intervals" * has_bands, x=0.008, ha="left", fontsize=11, parse_math=False
    )
    lines = panels[0].lines[: len(names)]
    legend = figure.legend(lines, names, loc="outside lower center", ncols=across, frameon=False)
    for text in legend.get_texts():
        text.set_parse_math(False)
    return figure


def _draw_curves(axes: Axes, comparison: Comparison, problem: str | None) -> None:
    means: list[float] = []
    for place, variant in enumerate(comparison.variants):
        points, (style, shade) = comparison.curve(variant, problem), divmod(place, len(_COLOURS))
        spent, own = [each.evaluations for each in points], [each.mean for each in points]
        look: dict[str, Any] = {
            "color": _COLOURS[shade],
            "linestyle": ("-", "--", ":", "-.")[style % 4],
            "linewidth": 1.6,
        }
        axes.plot(spent, own, marker="o", markersize=3.5, markevery=[-1], clip_on=False, **look)
        if points[0].low is not None and len(comparison.variants) <= len(_COLOURS):
            low, high = np.array([(each.low, each.high) for each in points]).T
            axes.fill_between(spent, low, high, color=_COLOURS[shade], alpha=0.14, linewidth=0)
        means += own
    measure, is_proven = comparison.measure_on(problem), comparison.is_proven(problem)
    floor = comparison.best_known(problem) if problem and measure == "cost" else 0
    axes.axhline(floor, color="#6b6f76", linestyle=":", linewidth=1)
    name, corner = "optimum" if is_proven else "best known", axes.get_yaxis_transform()
    axes.annotate(name, (0, floor), (4, 3), corner, "offset points", color="#6b6f76", fontsize=8)
    axes.set(xscale="log", xlabel="Evaluations (logarithmic)", ylabel=MEASURES[measure].capitalize())
    # A ward starts with gaps in its cover, whose penalty would flatten all that follows.
    if all(each.kind == "ward" for each in comparison.problems.values()) and max(means) > _STEEP * max(
        floor, 1
    ):
        linear = 10 ** np.floor(np.log10(max(floor or min(means), 1)))
        axes.set_yscale("symlog", linthresh=linear, linscale=0.4)
        axes.yaxis.set_major_locator(SymmetricalLogLocator(axes.yaxis.get_transform(), (1, 2, 5)))
        axes.yaxis.set_major_formatter("{x:,g}")
        axes.set(
            ylim=(0.9 * floor or -0.3 * linear, 1.4 * max(means)), ylabel=f"{axes.get_ylabel()} (logarithmic)"
        )
    first, last = axes.get_xlim()
    axes.xaxis.set_major_locator(
        LogLocator(subs=(1, 2, 5) if last < 15 * first else (1, 3) if last < 80 * first else (1,))
    )
    axes.xaxis.set_major_formatter("{x:,.0f}")
    axes.minorticks_off()
    axes.set_axisbelow(True)
    axes.grid(axis="y", color="#e6e7e9", linewidth=0.6)
    axes.spines[["top", "right"]].set_visible(False)


def _new_figure(title: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(10, 3.8), dpi=150, layout="constrained")
    axes = figure.subplots()
    axes.set_title(title, loc="left", fontsize=11, parse_math=False)
    for side in ("top", "right"):
        axes.spines[side].set_visible(False)
    return figure, axes
