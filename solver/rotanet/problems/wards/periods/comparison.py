"""What changed between two rotas: a ward's own and ours, or ours before and after an edit."""

from dataclasses import dataclass

from rotanet.errors import InputError
from rotanet.problems.wards.periods.faults import gaps_in
from rotanet.problems.wards.periods.period import Period
from rotanet.problems.wards.periods.rota import Rota, original_rota
from rotanet.problems.wards.ward import Ward

THEIRS_AND_OURS = ("in your rota", "in ours")
BEFORE_AND_AFTER = ("before the edit", "after it")
_NAMES_GIVEN = 4


@dataclass(frozen=True)
class Comparison:
    before: Rota
    after: Rota
    earlier_rows: tuple[str | None, ...]  # For each nurse of `after`. None for one who has joined.
    left: tuple[str, ...]

    @property
    def moved(self) -> dict[str, list[int]]:
        """The days that differ, for each nurse who has any."""
        days = {
            name: [day for day, (old, new) in enumerate(zip(earlier, row, strict=True)) if old != new]
            for name, earlier, row in zip(_names(self.after), self.earlier_rows, self.after.rows, strict=True)
            if earlier
        }
        return {name: own for name, own in days.items() if own}

    def sentence(self, before: str, after: str) -> str:
        """`before` and `after` name the two, as in "in your rota" and "in ours"."""
        old, new, moved = self.before, self.after, self.moved
        changes = sum(map(len, moved.values()))
        joined = [name for name, row in zip(_names(new), self.earlier_rows, strict=True) if row is None]
        return " ".join(
            [
                f"The preference cost is {old.cost:,} {before} and {new.cost:,} {after}.",
                f"Nurses missing: {_missing(old):,} {before} and {_missing(new):,} {after}."
                if old.shortfall or new.shortfall
                else "Both cover every shift.",
                f"{_listed(list(moved))} moved, on {changes:,} day{'s' * (changes > 1)} in all."
                if moved
                else "No one moved.",
                *(
                    f"{_listed(names)} {verb}."
                    for names, verb in ((joined, "joined"), (list(self.left), "left"))
                    if names
                ),
            ]
        )


def check_comparable(before: int, after: int) -> None:
    """The numbers of days."""
    if before != after:
        raise InputError(f"The two wards cannot be compared: one has {before} days, and the other {after}.")


def against_original(period: Ward | Period, rota: Rota) -> Comparison | None:
    """The ward's own finished rota, if it has one, at the same penalty as ours."""
    theirs = original_rota(period.with_penalty(rota.rosters[0].ward.penalty))
    return compare(theirs, rota) if theirs else None


def compare(before: Rota, after: Rota) -> Comparison:
    """Nurses are matched by name. If no name is shared and none has joined or left, they were renamed."""
    check_comparable(len(before.days), len(after.days))
    old, new = _names(before), _names(after)
    if len(old) == len(new) and set(old).isdisjoint(new):
        old = new
    rows = dict(zip(old, before.rows, strict=True))
    return Comparison(
        before, after, tuple(map(rows.get, new)), tuple(name for name in old if name not in new)
    )


def _missing(rota: Rota) -> int:
    return sum(gap.people for gap in gaps_in(rota.shortages, rota.rosters[0].ward.grades))


def _names(rota: Rota) -> list[str]:
    return [nurse.name for nurse in rota.rosters[0].ward.nurses]


def _listed(names: list[str]) -> str:
    if len(names) > _NAMES_GIVEN:
        return f"{len(names):,} nurses"
    return " and ".join(filter(None, [", ".join(names[:-1]), names[-1]]))
