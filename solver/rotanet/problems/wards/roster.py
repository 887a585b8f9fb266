"""A roster and its fitness (equation 13)."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from rotanet.problems import html
from rotanet.problems.wards.ward import Ward, demand_table
from rotanet.problems.wards.week import DAYS, OFF


class Shortage(NamedTuple):
    shift: str
    grade: int
    day: int
    missing: int


@dataclass(frozen=True)
class Roster:
    """A week for each nurse, in the ward's order. `rules` is the rule string that built it, if one did."""

    ward: Ward = field(repr=False)
    weeks: tuple[str, ...]
    rules: tuple[int, ...] | None = None

    @cached_property
    def costs(self) -> tuple[int, ...]:
        """Each nurse's preference cost."""
        return tuple(nurse.patterns[week] for nurse, week in zip(self.ward.nurses, self.weeks, strict=True))

    @cached_property
    def cover(self) -> dict[str, list[list[int]]]:
        """Nurses at work, in the shape of the ward's demand."""
        ward = self.ward
        cover = {shift: [[0] * len(DAYS) for _ in range(ward.grades)] for shift in ward.shifts}
        for nurse, week in zip(ward.nurses, self.weeks, strict=True):
            for day, shift in enumerate(week):
                if shift != OFF:
                    # q(i,s): a higher grade stands in for lower ones.
                    for row in cover[shift][nurse.grade - 1 :]:
                        row[day] += 1
        return cover

    @cached_property
    def shortages(self) -> tuple[Shortage, ...]:
        return tuple(
            Shortage(shift, grade + 1, day, wanted - self.cover[shift][grade][day])
            for shift in self.ward.shifts
            for grade, row in enumerate(self.ward.demand[shift])
            for day, wanted in enumerate(row)
            if wanted > self.cover[shift][grade][day]
        )

    @property
    def cost(self) -> int:
        """The preference cost (equation 1)."""
        return sum(self.costs)

    @property
    def shortfall(self) -> int:
        """Uncovered units, over all slots and grades."""
        return sum(shortage.missing for shortage in self.shortages)

    @property
    def fitness(self) -> int:
        """Lower is better."""
        return self.cost + self.ward.penalty * self.shortfall  # equation 13

    def _repr_html_(self) -> str:
        ward, rules = self.ward, self.rules or ()

        def cover(shift: str, grade: int, day: int) -> str:
            at_work, wanted = self.cover[shift][grade][day], ward.demand[shift][grade][day]
            return f"{at_work}/{wanted}{' short' * (at_work < wanted)}"

        days = [DAYS[day] for day in ward.weekdays]
        headings = ["Nurse", "Grade", *days, "Preference cost", *["Rule"] * bool(rules)]
        weeks = [
            [nurse.name, nurse.grade, *ward.kinds.in_order(week), cost, *rules[i : i + 1]]
            for i, (nurse, week, cost) in enumerate(zip(ward.nurses, self.weeks, self.costs, strict=True))
        ]
        return html.side_by_side(
            f"{ward.name}: cost {self.fitness} = preference cost {self.cost} "
            f"+ {self.shortfall} gap{'s' * (self.shortfall != 1)} × penalty {ward.penalty}.",
            html.table(headings, weeks),
            demand_table(ward, "At work / wanted", cover),
        )
