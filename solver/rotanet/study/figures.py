"""The paper's Figures 4, 5, 6 and 10, from our own runs."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullLocator

from rotanet.eda.arrays import Array
from rotanet.problems.wards.rules.rule import Rule
from rotanet.study.outcome import Outcome
from rotanet.study.table import NEAR

_MOST_BARS = 120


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
    axes.set(xlim=(0, max(len(fitness) - 1, 1)), xlabel="Generation (logarithmic after 10)", ylabel="Fitness")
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


def _new_figure(title: str) -> tuple[Figure, Axes]:
    figure = Figure(figsize=(10, 3.8), dpi=150, layout="constrained")
    axes = figure.subplots()
    axes.set_title(title, loc="left", fontsize=11, parse_math=False)
    for side in ("top", "right"):
        axes.spines[side].set_visible(False)
    return figure, axes
