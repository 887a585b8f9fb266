"""The ward's shifts: their letters, their names, and the order in which they start."""

import re
import string
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rotanet import limits
from rotanet.sheets import senses
from rotanet.sheets.codes import tidy
from rotanet.sheets.find.contents import Contents
from rotanet.sheets.reading import Interview, Question, Shift
from rotanet.sheets.senses import DAY, EARLY, EVENING, LATE, LONG_DAY, NIGHT, Sense, Times, UsualShift

_BY_LETTER = {each.letter: each for each in (EARLY, DAY, LATE, NIGHT)}
_STANDS_FOR = {DAY: LONG_DAY, LONG_DAY: DAY}


@dataclass(eq=False)
class Kind:
    """A shift, while it is being worked out."""

    letter: str
    name: str
    usual: UsualShift | None
    times: Times | None = None
    label: str = ""  # As the sheet first wrote it.
    is_wanted: bool = False  # Whether it has a line of demand.
    is_bare: bool = False  # Whether nothing but its letter is known of it.


class ShiftList:
    def __init__(self) -> None:
        self.kinds: list[Kind] = []

    def lettered(self, code: str) -> Kind | None:
        exact = (kind for kind in self.kinds if kind.letter == code)
        return next(exact, None) or next(
            (kind for kind in self.kinds if tidy(kind.letter) == tidy(code)), None
        )

    def like(self, sense: Sense, code: str = "") -> Kind | None:
        """The shift that the words name, or that starts at the same time."""
        own = self.lettered(code)
        if own and (own.usual in sense.shifts or (not sense.shifts and own.times in (None, sense.times))):
            return own
        named = [sense.usual, *sense.shifts] if sense.shifts else []
        matches = [kind for usual in named for kind in self.kinds if kind.usual == usual]
        matches += [
            kind
            for usual in named
            for kind in self.kinds
            if kind.is_wanted and usual and kind.usual == _STANDS_FOR.get(usual)
        ]
        if sense.times and not sense.shifts:
            matches = [kind for kind in self.kinds if kind.times and kind.times.start == sense.times.start]
        return next((kind for kind in matches if kind.times == sense.times), next(iter(matches), None))

    def nearest(self, sense: Sense) -> Kind | None:
        """Among the shifts that are wanted, the one that starts closest to those times."""
        start = sense.times.start / 60 if sense.times else sense.usual.start if sense.usual else 0
        alike = [
            kind for kind in self.kinds if kind.is_wanted and (kind.usual == NIGHT) == (sense.usual == NIGHT)
        ]
        return min(alike, key=lambda kind: abs((_start(kind) or 12) - start), default=None)

    def add(self, code: str, sense: Sense, is_wanted: bool = False) -> Kind:
        """A code of one letter keeps it."""
        is_letter = len(code) == 1 and code.isalnum() and len(code.upper()) == 1
        usual = sense.usual or (_BY_LETTER.get(code.upper()) if is_letter else None)
        if sense.times and not sense.shifts and usual != NIGHT:
            usual = {"D": DAY, "E": EVENING if usual == LATE else usual}.get(code.upper(), usual)
        wanted = (
            [code.upper()] * is_letter
            + ([usual.letter] if usual else [])
            + re.findall(r"[A-Z]", code.upper())
        )
        letter = next((each for each in (*wanted, *string.ascii_uppercase) if not self.lettered(each)), "Z")
        name = (
            usual.name
            if usual and (usual != LONG_DAY or not is_wanted or self._has(DAY))
            else DAY.name
            if usual
            else ""
        )
        if usual and sense.times and any(kind.name == name for kind in self.kinds):
            name = f"{name} from {sense.times.start // 60:02}:{sense.times.start % 60:02}"
        name = name or (f"Shift {letter}" if is_letter else code[: limits.MAX_NAME_LENGTH])
        self.kinds.append(
            Kind(letter, name, usual, sense.times, code, is_wanted, is_letter and not sense.is_known)
        )
        return self.kinds[-1]

    def settle(self, contents: Contents, interview: Interview) -> list[Shift]:
        """In the order in which they start."""
        listed = list(self._named_in(contents.setting("shifts")))
        kinds = listed + [kind for kind in self._by_evidence(interview, bool(listed)) if kind not in listed]
        for place, kind in enumerate(kinds):
            if kind.is_bare and kind.letter == "E" and place:
                kind.name = (
                    EVENING.name
                    if kind.usual == EVENING or (kinds[place - 1].letter == "D" and not self.lettered("L"))
                    else "Shift E"
                )
        nights = [kind for kind in kinds if kind.usual == NIGHT]
        if setting := contents.setting("night shifts"):
            nights = list(self._named_in(setting, may_add=False, faults=interview.faults))
        shifts = [Shift(letter=kind.letter, name=kind.name, night=kind in nights) for kind in kinds]
        if given := {shift.letter: shift for shift in interview.given.shifts or ()}:
            places = iter(
                sorted(
                    (shift for shift in shifts if shift.letter in given),
                    key=lambda each: list(given).index(each.letter),
                )
            )
            shifts = [given[next(places).letter] if shift.letter in given else shift for shift in shifts]
        words = ", ".join(f"{each.name} ({each.letter})" for each in shifts)
        answer = [shift.model_dump() for shift in shifts]
        interview.questions.append(
            Question("shifts", None, "In what order do the shifts start?", answer, words, False)
        )
        return shifts

    def _has(self, usual: UsualShift) -> bool:
        return any(kind.usual == usual for kind in self.kinds)

    def _named_in(
        self, setting: str, may_add: bool = True, faults: list[str] | None = None
    ) -> Iterator[Kind]:
        for word in dict.fromkeys(re.findall(r"\w+", setting)):
            sense = senses.sense_of(word)
            if kind := self.lettered(word) or self.like(sense):
                yield kind
            elif may_add and (len(word) == 1 or sense.shifts):
                yield self.add(word, sense)
            elif faults is not None and tidy(word) != "none":
                faults.append(f"The night shift {word!r} is not one of the ward's shifts.")

    def _by_evidence(self, interview: Interview, is_said: bool) -> list[Kind]:
        """By times or names. A letter that says nothing stays where the sheet has it."""
        letters = [kind.letter for kind in self.kinds if kind.is_wanted]
        early = self.lettered("E")
        follows_day = "D" in letters[: letters.index("E")] if "E" in letters else self._has(DAY)
        follows_day |= any(kind.usual == EARLY and kind is not early for kind in self.kinds)
        is_evening = early and early.is_bare and follows_day and not self.lettered("L")
        if early and is_evening:
            early.usual = EVENING
        starts: dict[Kind, float] = {}
        last = 0.0
        for kind in self.kinds:
            starts[kind] = last = _start(kind) or min(last + 0.01, NIGHT.start - 1)
        kinds = sorted(self.kinds, key=lambda kind: (kind.usual == NIGHT, starts[kind]))
        days = [kind for kind in kinds if kind.usual != NIGHT]
        is_unsure = is_evening or (len(days) > 1 and any(_start(kind) is None for kind in days))
        if is_unsure and not is_said and not interview.given.shifts:
            interview.notices.append(
                f"The shifts are taken to start in the order {', '.join(kind.letter for kind in kinds)}"
                f"{', with E for Evening' * bool(is_evening)}. If they do not, give their times in a key."
            )
        return kinds


def _start(kind: Kind) -> float | None:
    """The hour. A night that starts after midnight is the last shift of the day before."""
    if kind.times:
        return kind.times.start / 60 + 24 * (kind.times.start < 3 * 60)
    return kind.usual.start if kind.usual else None


def shift_options(shifts: Sequence[Shift]) -> dict[str, str]:
    return {shift.letter: f"{shift.name} ({shift.letter})" for shift in shifts}
