"""Rules designed with sliders. A design is only numbers, so it runs compiled and can live in a link."""

from collections.abc import Iterator
from typing import Annotated

from pydantic import BaseModel, ConfigDict, Field

from rotanet.problems.wards.rules.rule import Rule, Scoring, Turn
from rotanet.problems.wards.rules.timing import MIDWEEK
from rotanet.problems.wards.ward import Ward
from rotanet.problems.wards.week import DAYS, slots_of

MOST_AMONG = 20
SATURDAY = 5

Slider = Annotated[int, Field(ge=-10, le=10)]


class Sliders(BaseModel):
    """Each but the last gives points to a week. Below 0, it does the opposite."""

    model_config = ConfigDict(frozen=True, extra="forbid")

    cost: Slider = Field(
        0, title="Low cost", description="Points lost for each unit of the week’s preference cost."
    )
    shortages: Slider = Field(
        0, title="Fill shortages", description="Points for each shift that is still short."
    )
    overcover: Slider = Field(
        0, title="Avoid overcover", description="Points lost for each nurse too many on a shift."
    )
    senior: Slider = Field(
        0, title="Senior cover", description="Points for each senior grade that a shift still lacks."
    )
    nights: Slider = Field(0, title="Nights", description="Points for each night.")
    weekends: Slider = Field(0, title="Weekends", description="Points for each Saturday or Sunday shift.")
    late: Slider = Field(
        0, title="Late in the week", description="Points for each day that a shift falls after Thursday."
    )
    among: int = Field(
        1,
        ge=1,
        le=MOST_AMONG,
        title="Draw from",
        description="It takes one of this many best weeks, at random.",
    )

    def as_rule(self, number: int, name: str, colour: str) -> Rule:
        explains = f"{name} scores all {{weighed}} possible weeks by its sliders."
        return Rule(number, name, colour, "is a rule of your own", explains, self._weigh)

    def _weigh(self, turn: Turn) -> Scoring:
        points = dict(self._points(turn))
        return Scoring(
            bases={week: -self.cost * cost for week, cost in turn.costs.items()},
            gains=[sum(each) for each in zip(*points.values(), strict=True)],
            grades=list(range(turn.nurse.grade if self.senior else turn.ward.grades, turn.ward.grades + 1)),
            among=self.among,
            why=lambda week: self._why(turn, points, week),
        )

    def _points(self, turn: Turn) -> Iterator[tuple[str, list[int]]]:
        """What each slot is worth, for each reason."""
        *seniors, anyone = turn.need[turn.nurse.grade - 1 :]
        yield "shortages", [self.shortages * (left > 0) for left in anyone]
        yield "overcover", [-self.overcover * max(0, 1 - left) for left in anyone]
        yield "senior cover", [self.senior * sum(row[k] > 0 for row in seniors) for k in range(len(anyone))]
        yield from self.calendar_points(turn.ward)

    def calendar_points(self, ward: Ward) -> Iterator[tuple[str, list[int]]]:
        slots = [(shift, day) for shift in ward.shifts for day in range(len(DAYS))]
        yield "nights", [self.nights * (shift in ward.nights) for shift, _ in slots]
        yield "weekends", [self.weekends * (day >= SATURDAY) for _, day in slots]
        yield "its days of the week", [self.late * (day - MIDWEEK) for _, day in slots]

    def _why(self, turn: Turn, points: dict[str, list[int]], week: str) -> str:
        slots = slots_of(week, turn.ward.shifts)
        totals = {reason: sum(own[k] for k in slots) for reason, own in points.items()}
        totals["its cost"] = -self.cost * turn.nurse.patterns[week]
        parts = [f"{total:+} for {reason}".replace("-", "−") for reason, total in totals.items() if total]
        return f"The week that it picks gets {', '.join(parts) or 'no points'}."


STARTING_POINTS = {
    "Team player": Sliders(cost=2, shortages=6, senior=8, weekends=2, among=2),
    "Night owl": Sliders(cost=1, shortages=2, nights=4, among=3),
    "Weekend off": Sliders(cost=1, shortages=2, weekends=-6, among=3),
    "Contrary": Sliders(cost=-3, shortages=-5, overcover=-2),
}
BAD_ON_PURPOSE = "Contrary"
