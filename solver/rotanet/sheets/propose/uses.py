"""Each code of a sheet, measured once: where it stands, and what its own words and the key say of it."""

import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field

from rotanet.problems.wards.week import WEEKEND
from rotanet.sheets.cells import Cell
from rotanet.sheets.codes import OFF_CODE, WISH, absence_in, denial_in, tidy
from rotanet.sheets.find.contents import Contents
from rotanet.sheets.find.table import FEW
from rotanet.sheets.senses import BY_LETTER, NIGHT, Sense, guess_at, sense_of


@dataclass
class Use:
    written: str
    key: str = ""  # What the sheet's key says of it.
    cells: list[Cell] = field(default_factory=list)
    is_a_remark: bool = True  # Whether it is only ever on a nurse's further lines.
    is_at_weekends: bool = True  # And on no other day.

    @property
    def code(self) -> str:
        return tidy(self.written)

    @property
    def is_rare(self) -> bool:
        return len(self.cells) < FEW

    @property
    def sense(self) -> Sense:
        """What the key says, unless that is not understood and the code itself names a shift."""
        own, keyed = sense_of(self.code), sense_of(self.key)
        return keyed if keyed.is_known or (self.key and own.absence) else own

    def guess(self, others: Collection[str]) -> str:
        return (
            OFF_CODE
            if self.is_at_weekends and self.code in ("w", "we", "w/e")
            else guess_at(self.code, others)
        )

    @property
    def defies_key(self) -> bool:
        """Whether the code usually means one sort of thing, and the key says another."""
        own, keyed = sense_of(self.code), sense_of(self.key)
        absence = absence_in(self.code) or own.absence
        shift = own.usual or BY_LETTER.get(self.code.upper())
        if not (keyed.is_known and (absence or shift)):
            return False
        if absence or keyed.absence:
            return (absence or "").partition("?")[0] != (keyed.absence or "").partition("?")[0]
        return bool(keyed.shifts) and (shift == NIGHT) != (keyed.usual == NIGHT)

    @property
    def is_plain(self) -> bool:
        """Whether it names one shift, with no more than a letter or a digit beside it."""
        is_double = len(set(self.sense.shifts)) > 1 and re.search(r"[/&,]| and ", self.code)
        is_odd = is_double or self.sense.rest[1:] or self.sense.length == "half"
        return self.sense.is_known and bool(self.key or not is_odd)

    def differs_from(self, other: "Use") -> bool:
        """Day is the same as D and as Days, but not as Day 2 or as another entry in the key."""
        if self.key or not other.sense.is_known:
            return bool(self.key or self.sense.rest)
        initials = {tidy(each.key or each.code)[0] for each in (self, other) if each.sense.shifts}
        return self.sense != other.sense or len(initials) > 1

    def turn(self, is_crowded: bool) -> tuple[object, ...]:
        """Letters go first, so that they keep themselves. Words and times then come before guesses."""
        has_time_of_day = self.sense.usual or self.code[:1].upper() in BY_LETTER or self.guess(())
        return (
            bool(denial_in(self.key) or denial_in(self.code)),  # It needs every shift to be known.
            is_crowded and not has_time_of_day,
            len(self.code) > 1,
            not self.sense.is_known,
            bool(self.sense.length),
            self.code if self.code in ("a", "b", "c", "1", "2", "3") else "z",
            -len(self.cells),
        )


def parts_of(text: str) -> Iterator[tuple[str, str]]:
    """A cell's codes, each with its ending if it is a wish, such as ?3."""
    for part in [text] if "+" not in text.strip("+") else filter(None, map(str.strip, text.split("+"))):
        wish = WISH.fullmatch(part)
        yield (wish[1], f"?{wish[2] or 1}") if wish else (part, "")


def codes_in(contents: Contents, key: Mapping[str, Cell] | None = None) -> dict[str, Use]:
    uses: dict[str, Use] = {}
    for person in contents.people:
        days = ((day, cell) for day, cells in person.days.items() for cell in cells if not cell.is_uncomputed)
        for day, cell in days:
            for written, _ in parts_of(cell.text):
                code = tidy(written)
                use = uses.setdefault(code, Use(written, key[code].text if key and code in key else ""))
                use.cells.append(cell)
                use.is_a_remark &= cell in person.further
                use.is_at_weekends &= day.weekday() in WEEKEND
    return uses
