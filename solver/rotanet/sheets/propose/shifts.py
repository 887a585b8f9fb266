"""The ward's shifts: their letters, their names, and the order in which they start."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from string import ascii_uppercase

from rotanet import limits
from rotanet.errors import InputError
from rotanet.sheets.cells import Cell
from rotanet.sheets.codes import tidy
from rotanet.sheets.find.contents import Contents
from rotanet.sheets.propose.uses import Use
from rotanet.sheets.reading import Interview, Question, Shift
from rotanet.sheets.senses import BY_LETTER, USUAL_SHIFTS, Sense, Times, UsualShift, sense_of

EARLY, LONG_DAY, DAY, MIDDLE, LATE, EVENING, TWILIGHT, NIGHT = USUAL_SHIFTS
_STANDS_FOR = {DAY: LONG_DAY, LONG_DAY: DAY}
_FOLDS_INTO = {LONG_DAY: DAY, MIDDLE: DAY, EVENING: LATE, TWILIGHT: LATE}
_NOON = 12


@dataclass(eq=False)
class Kind:
    """A shift, while it is being worked out."""

    letter: str
    name: str
    usual: UsualShift | None
    times: Times | None = None
    length: str = ""
    label: str = ""  # As the sheet first wrote it.
    is_wanted: bool = False  # Whether it has a line of demand.
    is_bare: bool = False  # Whether nothing but its letter is known of it.
    uses: list[Use] = field(default_factory=list)

    @property
    def start(self) -> float | None:
        return self.times.hour if self.times else self.usual and self.usual.start

    def fits(self, sense: Sense) -> bool:
        """Whether it has that name and length, and no other times."""
        has_other_times = self.times and sense.times and self.times != sense.times
        return (self.usual, self.length) == (sense.usual, sense.length) and not has_other_times


class ShiftList:
    """`saved` are the reading's shifts. `is_crowded` if the sheet has more kinds than the limits allow."""

    def __init__(self, saved: Sequence[Shift], is_crowded: bool) -> None:
        self.kinds: list[Kind] = []
        self.is_crowded = is_crowded
        self._saved = {shift.letter: shift for shift in saved}

    @property
    def wanted(self) -> list[Kind]:
        return [kind for kind in self.kinds if kind.is_wanted]

    @property
    def is_full(self) -> bool:
        return len(self.kinds) >= limits.MAX_SHIFTS

    def lettered(self, code: str) -> Kind | None:
        alike = [kind for kind in self.kinds if tidy(kind.letter) == tidy(code)]
        return min(alike, key=lambda kind: kind.letter != code, default=None)

    def like(self, sense: Sense, code: str = "") -> Kind | None:
        """The shift that the words name, or that has those times. A line of demand need fit less well."""
        own = self.lettered(code)
        if own and (own.usual in sense.shifts or (not sense.shifts and own.times in (None, sense.times))):
            return own
        if sense.shifts:
            names = [*sense.shifts, *(_STANDS_FOR[each] for each in sense.shifts if each in _STANDS_FOR)]
            found = [kind for kind in self.kinds if kind.fits(sense)]
            found += [kind for kind in self.wanted if kind.usual in names and kind.length == sense.length]
        else:
            found = [kind for kind in self.kinds if kind.times and kind.times == sense.times]
            found += [
                kind for kind in self.wanted if kind.times and sense.times and kind.start == sense.times.hour
            ]
        return next(iter(found), None)

    def letters_meant(self, words: str) -> list[str]:
        """The shifts that a wish names. Nights are all the night shifts, and days all the others."""
        shifts = [
            Kind(each.letter, each.name, NIGHT if each.night else None) for each in self._saved.values()
        ]
        shifts = [*self.kinds, *(each for each in shifts if not self.lettered(each.letter))]
        sense = sense_of(words)
        named = [
            kind
            for kind in shifts
            if words in (tidy(kind.letter), tidy(kind.name), *(use.code for use in kind.uses))
        ]
        if not named and not sense.rest and (sense.shifts == (NIGHT,) or words == "days"):
            named = [kind for kind in shifts if (kind.usual == NIGHT) == (words != "days")]
        like = self.like(sense) if sense.is_known and not (sense.rest or sense.absence) else None
        return [kind.letter for kind in named or filter(None, [like])]

    def nearest(self, sense: Sense, code: str) -> Kind | None:
        """For times, or a longer or shorter shift: one that is wanted, or else one with no times."""
        if not sense.usual or (sense.shifts and not sense.length):
            return None
        untimed = [kind for kind in self.kinds if kind.fits(sense) and code[1:]]
        alike = [kind for kind in self.wanted or untimed if (kind.usual == NIGHT) == (sense.usual == NIGHT)]
        return _closest(alike, sense.times.hour if sense.times else sense.usual.start)

    def folded(self, sense: Sense) -> Kind | None:
        """The one shift for that time of day."""
        if not sense.usual:
            return None
        usual = _FOLDS_INTO.get(sense.usual, sense.usual)
        same = next((kind for kind in self.kinds if kind.usual == usual), None)
        new = self.draft(usual.name, sense_of(usual.name))
        return same or (_closest(self.kinds, usual.start) if self.is_full else new)

    def any_day(self) -> Kind:
        days = [kind for kind in self.kinds if kind.usual == DAY] + self.wanted + self.kinds * self.is_full
        return days[0] if days else self.draft(DAY.name, sense_of(DAY.name))

    def answered(self, answer: str, use: Use) -> Kind | None:
        """The shift that a reading gives a code. A letter that no shift has yet is a new one."""
        letter = answer.partition("?")[0].strip()
        if len(letter) != 1 or not letter.isalnum():
            return None
        new = self.draft(letter, sense_of("") if use.sense.absence else use.sense)
        if new.usual is None and use.code[1:]:
            new.name = use.written[: limits.MAX_NAME_LENGTH]
        return self.lettered(letter) or new

    def draft(self, code: str, sense: Sense, is_wanted: bool = False) -> Kind:
        """A shift that is not yet kept. A code of one letter keeps it."""
        is_letter = code.isalnum() and len(code.upper()) == 1
        usual = sense.usual or BY_LETTER.get(code.upper())
        if sense.times and not sense.shifts and usual != NIGHT:
            usual = {"D": DAY, "E": EVENING if usual == LATE else usual}.get(code.upper(), usual)
        name = self._name(usual, sense, is_wanted) if usual else code[: limits.MAX_NAME_LENGTH]
        taken = {kind.letter for kind in self.kinds}
        if not (is_letter or is_wanted):
            taken |= {letter for letter, shift in self._saved.items() if shift.name != name}
        liked = (
            code.upper() * is_letter + (usual.letter if usual else "") + re.sub("[^A-Z]", "", code.upper())
        )
        letter = next((each for each in liked + ascii_uppercase if each not in taken), "Z")
        name = f"Shift {letter}" if is_letter and not usual else name
        is_bare = is_letter and not sense.is_known
        return Kind(letter, name, usual, sense.times, sense.length, code, is_wanted, is_bare)

    def keep(self, kind: Kind, use: Use | None = None) -> Kind:
        if kind not in self.kinds:
            if self.is_full:
                raise InputError(
                    f"There are more than {limits.MAX_SHIFTS} kinds of shift. Read similar ones as one."
                )
            self.kinds.append(kind)
        if use:
            kind.uses.append(use)
            kind.times = kind.times or (None if use.defies_key else use.sense.times)
        return kind

    def restore(self, interview: Interview) -> None:
        """Adds the reading's shifts, but for one whose letter the reading now gives another meaning."""
        for letter, shift in self._saved.items():
            is_still_meant = interview.answer_given("codes", letter) in (None, letter)
            if is_still_meant and not (self.lettered(letter) or self.is_full):
                self.keep(Kind(letter, shift.name, NIGHT if shift.night else sense_of(shift.name).usual))

    def settle(self, contents: Contents, key: Mapping[str, Cell], interview: Interview) -> list[Shift]:
        """In the order in which they start."""
        listed = list(self._named_in(contents.setting("shifts")))
        if not self.kinds:
            self.keep(self.any_day())
            interview.notices.append("The sheet names no shift, so there is one, called Day.")
        kinds = list(dict.fromkeys(listed + self._by_evidence(interview, bool(listed or self._saved))))
        for before, kind in pairwise(kinds):
            if kind.is_bare and kind.letter == "E":
                is_evening = kind.usual == EVENING or (before.letter == "D" and not self.lettered("L"))
                kind.name = EVENING.name if is_evening else "Shift E"
        # A sheet that lists its shifts by letter is in our own form, and its key has their own names.
        for kind in (each for each in listed if each.letter in contents.setting("shifts").split()):
            if cell := key.get(tidy(kind.letter)):
                kind.name = cell.text[: limits.MAX_NAME_LENGTH]
        nights = [kind for kind in kinds if kind.usual == NIGHT]
        if setting := contents.setting("night shifts"):
            nights = list(self._named_in(setting, interview.faults))
        # The reading's shifts take each other's places, in the reading's order.
        saved = (shift for shift in self._saved.values() if shift.letter in [kind.letter for kind in kinds])
        shifts = [
            next(saved)
            if kind.letter in self._saved
            else Shift(letter=kind.letter, name=kind.name, night=kind in nights)
            for kind in kinds
        ]
        words = ", ".join(f"{each.name} ({each.letter})" for each in shifts)
        answer = [shift.model_dump() for shift in shifts]
        interview.questions.append(
            Question("shifts", None, "In what order do the shifts start?", answer, words, False)
        )
        return shifts

    def _name(self, usual: UsualShift, sense: Sense, is_wanted: bool) -> str:
        """With as much of its times as tells it from the others."""
        names = [kind.name for kind in self.kinds]
        is_the_day = usual == LONG_DAY and is_wanted and DAY.name not in names
        name = DAY.name if is_the_day else f"{sense.length} {usual.name}".strip().capitalize()
        for word, minutes in zip(("from", "to"), sense.times or (), strict=False):
            name += f" {word} {minutes // 60:02}:{minutes % 60:02}" * (name in names)
        return name

    def _named_in(self, setting: str, faults: list[str] | None = None) -> Iterator[Kind]:
        """With `faults`, a shift that is not known is a fault. Without, it is added."""
        for word in dict.fromkeys(re.findall(r"\w+", setting)):
            sense = sense_of(word)
            if kind := self.lettered(word) or self.like(sense):
                yield kind
            elif faults is None and (len(word) == 1 or sense.shifts):
                yield self.keep(self.draft(word, sense))
            elif faults is not None and tidy(word) != "none":
                faults.append(f"The night shift {word!r} is not one of the ward's shifts.")

    def _by_evidence(self, interview: Interview, is_said: bool) -> list[Kind]:
        """By times or names. A letter that says nothing stays where the sheet has it."""
        letters = [kind.letter for kind in self.wanted]
        early = self.lettered("E")
        others = [kind.usual for kind in self.kinds if kind is not early]
        follows_day = "D" in letters[: letters.index("E")] if "E" in letters else DAY in others
        is_evening = early and early.is_bare and (follows_day or EARLY in others) and not self.lettered("L")
        if early and is_evening:
            early.usual = EVENING
        starts: dict[Kind, float] = {}
        last = 0.0
        for kind in self.kinds:
            starts[kind] = last = kind.start or min(last, NIGHT.start)
        kinds = sorted(self.kinds, key=lambda kind: (kind.usual == NIGHT, starts[kind]))
        days = [kind for kind in kinds if kind.usual != NIGHT]
        if not is_said and (is_evening or (len(days) > 1 and not all(kind.start for kind in days))):
            interview.notices.append(
                f"The shifts are taken to start in the order {', '.join(kind.letter for kind in kinds)}"
                f"{', with E for Evening' * bool(is_evening)}. If they do not, give their times in a key."
            )
        return kinds


def _closest(kinds: Sequence[Kind], hour: float) -> Kind | None:
    return min(kinds, key=lambda kind: abs((kind.start or _NOON) - hour), default=None)
