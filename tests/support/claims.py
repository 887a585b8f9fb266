"""Holding a page's words to the run that its link points at.

A claim is a generator. It is given the link's View, asserts what has no figure, and yields phrases that
the page must hold.
"""

import html
import re
from collections import Counter
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import blind

from rotanet import Roster, Run, Settings, Ward, load_problem
from rotanet.bundled import optimal_weeks
from rotanet.search.explain.population import Replay
from rotanet_app.server.protocol.links import VERSUS, RunLink, read_link

NUMBER = r"\d+(?:[,.]\d+)*"


@cache
def history_of(ward_id, settings):
    return Run(load_problem(ward_id), settings).advance(settings.generations + 1)


class Linked:
    """The run that a link's parameters fix."""

    def __init__(self, parameters):
        link = read_link(RunLink, parameters)
        self.id, self.ward = link.ward, load_problem(link.ward)
        self.settings = Settings(**link.model_dump(include=set(Settings.model_fields)))
        self.history = history_of(self.id, self.settings)
        self.best = self.history.fitness.tolist()
        is_ward = isinstance(self.ward, Ward)
        self.optimum = Roster(self.ward, tuple(optimal_weeks()[self.id])).fitness if is_ward else 0

    def populations(self, last):
        replay = Replay(self.ward, self.settings)
        for _ in range(last + 1):
            replay.advance(1)
            yield replay.population()

    def population(self, generation):
        return list(self.populations(generation))[-1]

    def edges(self, generation):
        return blind.edges_in_sight(self.history, generation)

    def strings(self, generation):
        return Counter(tuple((each.string + 1).tolist()) for each in self.population(generation).members)

    def rosters_built(self, last):
        return sum(len(population.newcomers()) for population in self.populations(last))


@dataclass
class View:
    link: dict[str, str]
    server: object
    page: object = None  # Where the link is open, if it is.

    @property
    def gen(self):
        return int(self.link["gen"])

    @property
    def a(self):
        return Linked(self.link)

    @property
    def b(self):
        changes = {
            name.removeprefix(VERSUS): text for name, text in self.link.items() if name.startswith(VERSUS)
        }
        assert changes, "The link has no run B."
        return Linked(self.link | changes)


def optimal_runs(variant):
    """How many runs were optimal, and of how many, in the manual's table for the bundled wards."""
    manual = (Path(__file__).parents[2] / "docs" / "results.md").read_text(encoding="utf-8")
    return re.search(rf"^\| {variant} \|[^|]*\| (\d+) of (\d+) \|", manual, re.MULTILINE).groups()


def check(markup, phrases):
    """The words hold every phrase, and have no figure outside those phrases."""
    text = " ".join(html.unescape(re.sub("<.*?>", "", markup)).split())
    unchecked = text
    for phrase in phrases:
        assert phrase in text, f"{phrase!r} is not in: {text}"
        unchecked = unchecked.replace(phrase, " ")
    assert not re.findall(NUMBER, unchecked), f"No claim covers a figure in: {unchecked}"
