"""A ward's run, on the compiled engine."""

from rotanet.eda.arrays import Array
from rotanet.eda.network import Network
from rotanet.engine.evolution import Evolution, runs_whole
from rotanet.engine.network import CHAIN, twin_of
from rotanet.engine.record import new_record
from rotanet.engine.slicing import Sliced
from rotanet.engine.steering import Steering
from rotanet.engine.wards.builders import new_builder
from rotanet.engine.wards.flat import flatten
from rotanet.engine.wards.genetic import GeneticAlgorithm
from rotanet.engine.wards.improving import Improver
from rotanet.exact.bounding import BoundingImprover
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.ward import Ward
from rotanet.search.history import History, Leaders
from rotanet.search.outline import Outline
from rotanet.search.pictures import Pictures, picture
from rotanet.search.settings import Settings


class WardDriver:
    def __init__(self, ward: Ward, settings: Settings, outline: Outline, start: Network) -> None:
        self.ward, self._settings, self._outline = ward.with_penalty(settings.penalty), settings, outline
        flat, self._weeks = flatten(ward, settings.cheapest_first)
        self._flat = flat = flat._replace(penalty=int(self.ward.penalty))
        self._improver: Improver | None = None
        self._steering: Steering | None = None
        if not settings.uses_rules:
            self._genetic = GeneticAlgorithm(flat, outline.plan)
            return
        self.builder, self._caller = new_builder(self.ward, flat, outline.plan, settings)
        if settings.variant.bounds:
            self._improver = BoundingImprover(self.ward, flat, settings.seed)
        elif settings.polishes:
            self._improver = Improver(flat, settings.seed)
        self.evolution = Evolution(flat, self.builder, outline.plan, settings, start, self._improver)
        if not runs_whole(outline.plan):
            self._steering = Steering(self.evolution, outline.plan, start, self.builder.situations)

    @property
    def bound(self) -> int | None:
        return self._improver.bound if self._improver else None

    @property
    def is_finished(self) -> bool:
        return bool(self._improver and self._improver.is_finished)

    def advance(self, first: int, count: int) -> Sliced[History]:
        plan, uses_rules, seen = self._outline.plan, self._settings.uses_rules, list[Pictures]()
        record = new_record(count, *plan.allowed.shape)
        if self._steering:
            done = yield from self._steering.advance(
                first, record, lambda network, selected: seen.append(picture(network, selected, plan))
            )
        else:
            done = yield from (self.evolution if uses_rules else self._genetic).advance(first, record)
        if uses_rules:
            self._caller.raise_any_error()
        record = record.cut(0, done)
        is_chain = plan.learns and twin_of(plan) == CHAIN
        networks = (
            Pictures.joined(seen) if seen else Pictures.counted(record.counts, record.evidence, is_chain)
        )
        leaders = Leaders(record.strings, record.picks, record.facts, record.mean_fitness)
        return History(
            range(first, first + done), leaders, networks, self._outline, self.to_roster, uses_rules
        )

    def to_roster(self, string: Array, picks: Array) -> Roster:
        weeks = tuple(self._weeks[pattern] for pattern in self._flat.pattern[picks].tolist())
        numbers = self._outline.numbers
        rules = tuple(numbers[row] for row in string.tolist()) if self._settings.uses_rules else None
        return Roster(self.ward, weeks, rules)
