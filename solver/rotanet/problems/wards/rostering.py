"""A ward as the loop sees it: strings become rosters, and rosters are ranked.

This is the plain statement, which the tests hold the engine to. The polisher, variety and experience are not
in the paper.
"""

from dataclasses import replace
from typing import Protocol

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.loop import by_cost
from rotanet.eda.plan import Plan
from rotanet.eda.population import Draft, Population
from rotanet.eda.stream import POLISHING, Stream
from rotanet.problems.wards.building import build_choosing
from rotanet.problems.wards.experience import Experience
from rotanet.problems.wards.polishing import INTERVAL, Polisher
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.rules.own import OwnRule
from rotanet.problems.wards.rules.rule import Rule, RuleSettings, Turn
from rotanet.problems.wards.situations import situation_at
from rotanet.problems.wards.variety import Variety
from rotanet.problems.wards.ward import Ward


class WardSettings(RuleSettings, Protocol):
    """What a ward's run needs to know besides its plan."""

    @property
    def rows(self) -> tuple[Rule, ...]:
        """The rule that each choice stands for."""

    @property
    def own_by_number(self) -> dict[int, OwnRule]: ...

    @property
    def needs_extension(self) -> bool: ...

    @property
    def patience(self) -> int: ...

    @property
    def polishes(self) -> bool: ...


class Rostering:
    def __init__(self, ward: Ward, plan: Plan, settings: WardSettings) -> None:
        self._ward, self._seed, self._settings = ward, plan.seed, settings
        self._polisher = Polisher(ward, settings)
        self._variety = Variety(ward, plan.keep, settings.patience, settings.prices_gaps)
        self.rank = self._variety.rank if settings.patience else by_cost

    def build(self, draft: Draft) -> Population:
        kept = [] if draft.kept is None else list(draft.kept.solutions[~draft.kept.is_retired])
        experience = replace(Experience.none(self._ward), guides=kept, gap_price=self._variety.gap_price)
        streams = map(Stream, draft.keys.tolist())
        built = [self._roster(*each, experience) for each in zip(draft.strings, streams, strict=True)]
        rosters = [roster for roster, _ in built]
        if self._settings.polishes and draft.generation % INTERVAL == 0:
            self._polish_the_best(rosters, draft)
        situations = np.array([met for _, met in built]) if draft.strings.ndim == 3 else None
        return draft.with_costs(np.array([each.fitness for each in rosters]), np.array(rosters), situations)

    def _roster(self, string: Array, stream: Stream, experience: Experience) -> tuple[Roster, list[int]]:
        """With the situations that were met, if the string has a choice for each."""
        rules, met = list[int](), list[int]()

        def choose(turn: Turn) -> int:
            choice = string[turn.place]
            if choice.ndim:
                met.append(situation_at(turn))
                choice = choice[met[-1]]
            rules.append(self._settings.rows[choice].number)
            return rules[-1]

        steps = build_choosing(self._ward, choose, self._settings, stream, experience)
        return Roster(self._ward, tuple(step.week for step in steps), tuple(rules)), met

    def _polish_the_best(self, rosters: list[Roster], draft: Draft) -> None:
        """The string keeps the improved roster, and is selected on its fitness."""
        place = min(range(len(rosters)), key=lambda each: rosters[each].fitness)
        everyone = [*(() if draft.kept is None else draft.kept.solutions), *rosters]
        leader = min(everyone, key=lambda roster: roster.fitness)
        stream = Stream.of(self._seed, draft.generation, POLISHING)
        rosters[place] = self._polisher.polish(rosters[place], leader, stream)
