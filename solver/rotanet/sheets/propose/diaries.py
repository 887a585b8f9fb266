"""Each nurse's days, once the codes have their meanings: shifts, days off, leave and wishes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from rotanet.problems.wards.periods.period import Calendar
from rotanet.problems.wards.terms import Request
from rotanet.problems.wards.week import OFF
from rotanet.sheets import codes
from rotanet.sheets.cells import Cell
from rotanet.sheets.codes import LEAVE, SICK, tidy
from rotanet.sheets.find.contents import Contents, Person
from rotanet.sheets.propose.demand import UNCOMPUTED
from rotanet.sheets.propose.uses import parts_of
from rotanet.sheets.reading import Interview

_DOUBLES = {"first": "Keep the one that is written first", "last": "Keep the one that is written last"}


@dataclass
class Diary:
    fixed: dict[int, str] = field(default_factory=dict)  # A shift, or OFF.
    leave: set[int] = field(default_factory=set)
    requests: list[Request] = field(default_factory=list)
    sick: set[int] = field(default_factory=set)  # Among the days of leave.

    def letters(self, days: int) -> str:
        return "".join(self.fixed.get(day, OFF) for day in range(days))

    def count_in(self, days: range) -> int:
        """Shifts and days of leave."""
        return sum(day in self.leave or self.fixed.get(day, OFF) != OFF for day in days)


def read_diaries(
    contents: Contents,
    calendar: Calendar,
    meanings: Mapping[str, str],
    shifts: Sequence[str],
    interview: Interview,
) -> list[Diary]:
    """`meanings` is by tidied code."""
    diaries = [Diary() for _ in contents.people]
    doubles: list[tuple[Person, Diary, int, list[tuple[str, Cell]]]] = []
    for person, diary in zip(contents.people, diaries, strict=True):
        for day, when in enumerate(contents.days):
            claims: list[tuple[str, Cell]] = []
            for cell in person.days.get(when, ()):
                if cell.is_uncomputed:
                    interview.faults.append(cell.fault(calendar.label(day), UNCOMPUTED))
                    continue
                for code, wish in parts_of(cell.text):
                    meaning = meanings[tidy(code)]
                    if wish and meaning:
                        parts = ["off"] if meaning in (LEAVE, SICK) else meaning.split("+")
                        meaning = "+".join(part.partition("?")[0] + wish for part in parts)
                    entries = codes.read_day(meaning, day, shifts)
                    claims += [(each, cell) for each in [LEAVE] * entries.is_leave + entries.fixed]
                    diary.requests += entries.requests
                    diary.sick |= {day} if entries.is_sick else set()
            kinds = {each for each, _ in claims}
            if len(kinds) > 1 and kinds != {LEAVE, OFF}:
                doubles.append((person, diary, day, claims))
            else:
                _enter(diary, day, kinds)
    if doubles:
        person, _, day, _ = doubles[0]
        others = f", and so on for {len(doubles) - 1:,} more" * (len(doubles) > 1)
        text = (
            f"{person.name.text} has two things on {calendar.label(day)}{others}. Rotanet gives a nurse "
            "one shift a day. Which is kept?"
        )
        cells = [cell for *_, claims in doubles for _, cell in claims]
        kept = interview.ask("doubles", None, text, "first", options=_DOUBLES, cells=cells)
        for _, diary, day, claims in doubles:
            _enter(diary, day, {claims[0 if kept == "first" else -1][0]})
    return diaries


def _enter(diary: Diary, day: int, kinds: set[str]) -> None:
    diary.leave |= {day} if LEAVE in kinds else set()
    for kind in kinds - {LEAVE}:
        diary.fixed[day] = kind
