"""Did it help? The same seeds with and without a rule of the user's own."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rotanet.eda.arrays import Array
from rotanet.errors import InputError
from rotanet.problems.wards.rules.written import RuleFunction
from rotanet.problems.wards.ward import Ward
from rotanet.search.settings import Settings
from rotanet.study.comparing import play, subject_of
from rotanet.study.comparison import Comparison
from rotanet.study.intervals import FEWEST_SEEDS, Estimate, estimate, in_words, written
from rotanet.study.variants import Variant, seeds_from

WITHOUT, WITH = "without the rule", "with the rule"


class Pair(NamedTuple):
    """One seed's two runs. `use` is the rule's share of the free choices in all the selected strings."""

    seed: int
    without_rule: int
    with_rule: int
    use: float


@dataclass(frozen=True)
class Trial:
    """Drift favours no rule, so on average it would give this one `drift`: one over the rules in use."""

    name: str
    drift: float
    runs: list[Pair] = field(repr=False)
    change: Estimate = field(repr=False)

    @property
    def use(self) -> Estimate:
        mean, low, high = estimate([run.use for run in self.runs])
        return Estimate(mean, max(low, 0), min(high, 1))

    @property
    def verdict(self) -> str:
        step, use = self.change, self.use
        size, interval = in_words(step)
        if step.side_of(0):
            harm = "was worse than useless" if use.side_of(self.drift) < 0 else "did harm"
            lead, moved = ("helped", "fell") if step.mean < 0 else (harm, "rose")
            cost = f"the cost {moved} by {size}"
        else:
            lead = "was useless here" if use.side_of(self.drift) < 0 else "made no clear difference"
            cost = "the cost showed no clear change"
        against = ("about the", "more than the", "less than the")[use.side_of(self.drift)]
        return (
            f"{self.name} {lead}: over {len(self.runs)} seeds {cost} "
            f"({'95% interval ' * (step.low < step.high)}{interval}), and the "
            f"network used it for {_percent(use.mean)} of its choices ({_spread(use)}), "
            f"{against} {_percent(self.drift)} that drift alone would give."
        )

    def __str__(self) -> str:
        return self.verdict


def _percent(share: float) -> str:
    return f"{share:.1%}" if 0 < share < 0.095 else f"{share:.0%}"


def _spread(use: Estimate) -> str:
    if use.low == use.high:
        return "on every seed"
    low, high = (_percent(end).removesuffix("%") for end in use[1:])
    if float(low) == float(high):  # Rounding would hide its width.
        low, high = written(100 * use.low, 100 * use.high)
    return f"{low}% to {high}%"


class Arms(NamedTuple):
    """The settings of a trial's two runs."""

    without_rule: Settings
    with_rule: Settings
    place: int  # Of the rule, among the user's own.

    @classmethod
    def of(cls, settings: Settings, place: int) -> "Arms":
        """Pins to the user's rules are dropped from both, since one run would lack or renumber them."""
        pins = [f"{nurse + 1}:{rule}" for nurse, rule in settings.pinned.items() if rule in settings.rules]
        both = settings.model_copy(update={"method": "eda", "pins": pins}).checked()
        return cls(both.model_copy(update={"own": both.own[:place] + both.own[place + 1 :]}), both, place)

    @property
    def variants(self) -> dict[str, Variant]:
        return {WITHOUT: Variant(self.without_rule), WITH: Variant(self.with_rule)}

    def use_in(self, counts: Array) -> float:
        """`counts` are those of a run with the rule, added up over its generations."""
        settings = self.with_rule
        free = [nurse for nurse in range(len(counts)) if nurse not in settings.pinned]
        row = settings.in_use.index(list(settings.own_by_number)[self.place])
        return float(counts[free, :, row].sum() / max(counts[free].sum(), 1))

    def judge(self, comparison: Comparison, uses: Sequence[float]) -> Trial:
        """`comparison` is of the two variants, and `uses` has each seed's use of the rule."""
        columns = comparison.seeds, *(map(int, comparison.costs(arm)) for arm in comparison.variants), uses
        runs = [Pair(*row) for row in zip(*columns, strict=True)]
        name, drift = self.with_rule.own[self.place].name, 1 / len(self.with_rule.in_use)
        [change] = comparison.changes().values()
        return Trial(name, drift, runs, change)


def try_rule(
    ward: Ward, rule: RuleFunction | str, settings: Settings | None = None, *, seeds: int = 20
) -> Trial:
    """Run the EDA with and without a rule, on seeds that count up from the settings' own."""
    before = settings or Settings()
    added = before.with_own(rule)
    if len(added.own) != len(before.own) + 1:
        raise InputError("Give one rule to try.")
    if len(numbers := seeds_from(added, seeds)) < FEWEST_SEEDS:
        raise InputError(f"A verdict needs {FEWEST_SEEDS} seeds or more, not {seeds}.")
    arms, uses = Arms.of(added, len(before.own)), list[float]()
    comparison = Comparison([subject_of("ward", ward)], arms.variants, numbers)
    play(comparison, {"ward": ward}, WITH, observe=lambda run: uses.append(arms.use_in(run.counts)))
    play(comparison, {"ward": ward}, WITHOUT)
    return arms.judge(comparison, uses)
