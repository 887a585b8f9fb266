"""What each of a sheet's codes means, as one of our own. Each is asked about only once."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from rotanet import limits
from rotanet.errors import InputError, quoted
from rotanet.sheets import codes
from rotanet.sheets.cells import Cell
from rotanet.sheets.codes import LEAVE, OFF_CODE, WISH, absence_in, amount_in, tidy
from rotanet.sheets.find.contents import Contents
from rotanet.sheets.find.lists import AT_WORK
from rotanet.sheets.propose.shifts import Kind, ShiftList, shift_options
from rotanet.sheets.reading import Interview, Shift
from rotanet.sheets.senses import DAY, Sense, sense_of

NOTHING = ""
_MOST_CODES = 2_000
_ABSENCES = {
    OFF_CODE: "A day off",
    LEAVE: "Leave, or other time away that counts as a shift",
    "off?1": "A slight wish to be off",
    "off?3": "A strong wish to be off",
    NOTHING: "Nothing: the day is free to be rostered",
}
_MARKS = ("1", "✓", "✔", "√", "☑", "●", "•", "y", "yes", "true", "w", "on", AT_WORK)
# Short forms that are common, but that some ward uses for something else.
_GUESSES = {
    OFF_CODE: r"[-–—/.o0_×✗]+|wo|w/o|rd|rdo|ro|co|of|fo|no|false|n/?a|nan|none|null|휴|오프",
    LEAVE: r"v|va|vac|vl|u|h|ph|bh|s|sd|k|tr|trn|lv|cl|pl|el|loa|toil|admin|office|meeting|mtg|edu",
}
# Words beside a shift's name that put it in doubt, and what is then proposed in its place.
_DOUBTS = {
    r"\b(post|after|sleep day)\b": OFF_CODE,
    r"\b(no|not|never|avoid|cannot|can t|cancell?ed)\b": NOTHING,
    r"\b(half|pre|prefer\w*|maybe|tbc|only|or|swap\w*|call|standby)\b|^\w? ?for\b": None,
}
_GUESSED_SHIFTS = {
    "m": "morning",
    "a": "afternoon",
    "p": "afternoon",
    "tw": "twilight",
    "ln": "night",
    "nd": "night",
    "早": "early",
    "遅": "late",
    "日": "day",
    "夜": "night",
}


@dataclass
class _Use:
    code: str
    cells: list[Cell] = field(default_factory=list)
    is_a_remark: bool = True  # Whether it is only ever on a nurse's further lines.


@dataclass
class _Proposal:
    meaning: str
    is_open: bool = False
    why: str = ""


def parts_of(text: str) -> Iterator[tuple[str, str]]:
    """A cell's codes, each with its ending if it is a wish, such as ?3."""
    for part in [text] if "+" not in text.strip("+") else filter(None, map(str.strip, text.split("+"))):
        wish = WISH.fullmatch(part)
        yield (wish[1], f"?{wish[2] or 1}") if wish else (part, "")


def codes_in(contents: Contents) -> dict[str, _Use]:
    uses: dict[str, _Use] = {}
    for person in contents.people:
        for cell in (cell for cells in person.days.values() for cell in cells if not cell.is_uncomputed):
            for code, _ in parts_of(cell.text):
                use = uses.setdefault(tidy(code), _Use(code))
                use.cells.append(cell)
                use.is_a_remark &= cell in person.further
    return uses


class Meanings:
    def __init__(
        self, contents: Contents, key: dict[str, Cell], shifts: ShiftList, interview: Interview
    ) -> None:
        self._contents, self._key, self._shifts, self._interview = contents, key, shifts, interview
        self._uses = codes_in(contents)
        if len(self._uses) > _MOST_CODES:
            raise InputError(
                f"The days hold {len(self._uses):,} different codes, and the limit is {_MOST_CODES:,}. "
                "Check that this is a rota, and leave out any rows of remarks."
            )
        self._has_demand = bool(shifts.kinds)
        self._proposals: dict[str, _Proposal] = {}
        # Letters go first, so that they keep themselves. Words and times then come before guesses.
        order = sorted(
            self._uses,
            key=lambda code: (
                len(code) > 1,
                not self._sense_of(code).is_known,
                code * (code in ("a", "b", "c", "1", "2", "3")) or "z",
                -len(self._uses[code].cells),
            ),
        )
        for code in order:
            given = interview.answer_given("codes", code)
            self._proposals[code] = self._propose(code) if given is None else self._accept(code, given)

    def ask(self, shifts: Sequence[Shift]) -> None:
        letters = [shift.letter for shift in shifts]
        for code, use in self._uses.items():
            proposal = self._proposals[code]
            spare = next(
                (
                    each
                    for each in (*re.findall("[A-Z]", use.code.upper()), *"XYZWVUTSQPK")
                    if each not in letters
                ),
                "J",
            )
            options = {**shift_options(shifts), spare: "A shift of its own", **_ABSENCES}
            options.setdefault(proposal.meaning, proposal.meaning)
            count = f"{len(use.cells):,} cell{'s' * (len(use.cells) > 1)}"
            text = f"What does {quoted(use.code)} mean? It is in {count}.{proposal.why}"
            self._interview.ask(
                "codes",
                use.code,
                text,
                proposal.meaning,
                is_open=proposal.is_open,
                options=options,
                cells=use.cells,
            )
            try:
                codes.read_day(proposal.meaning, 0, letters)
            except InputError as error:
                self._interview.faults.append(f"The reading of {quoted(use.code)}: {error}")

    def _sense_of(self, code: str) -> Sense:
        return sense_of(self._key[code].text if code in self._key else code)

    def _accept(self, code: str, meaning: str) -> _Proposal:
        """A letter that no shift has yet is a new shift."""
        letter = meaning.partition("?")[0].strip()
        sense, key = self._sense_of(code), self._key.get(code)
        is_shift = len(letter) == 1 and letter.isalnum()
        if key and sense.is_known and is_shift == bool(sense.absence):
            self._interview.notices.append(
                f"{quoted(self._uses[code].code)} is read as {meaning or 'nothing'}, though the key "
                f"says {quoted(key.text)}."
            )
        if is_shift:
            if not (kind := self._shifts.lettered(letter)):
                kind = self._shifts.add(letter, sense if sense.usual and not sense.absence else sense_of(""))
                kind.name = self._uses[code].code[:40] if kind.usual is None and len(code) > 1 else kind.name
            kind.times = kind.times or sense.times
        return _Proposal(meaning)

    def _propose(self, code: str) -> _Proposal:
        shifts, written, key = self._shifts, self._uses[code].code, self._key.get(code)
        own, usual = shifts.lettered(written), absence_in(code)
        sense = self._sense_of(code)
        why = f" The key says {quoted(key.text)}." if key else ""
        if key and not sense.is_known:
            is_letter = own and (own.is_wanted or own.label == written)
            return _Proposal(own.letter) if own and is_letter else self._guess(code, why)
        if (
            not key
            and own
            and (own.is_wanted or tidy(own.label) == code or (len(own.label) > 1 and own.usual))
        ):
            return _Proposal(own.letter)
        if not key and usual:
            return self._mark_or_absence(code, usual)
        if sense.absence:
            meaning = usual if usual and usual[:4] == sense.absence[:4] else sense.absence
            if key and (usual or own) and meaning != usual:
                self._interview.notices.append(
                    f"{quoted(written)} is read as the key has it: {quoted(key.text)}."
                )
            return _Proposal(
                meaning, not key and not (sense.absence == OFF_CODE and len(code) > 3 and "day" in code), why
            )
        if not sense.is_known:
            return self._guess(code, why)
        doubts = [then for words, then in _DOUBTS.items() if not key and re.search(words, sense.rest)]
        if doubts and doubts[0] is not None:
            return _Proposal(doubts[0], True)
        is_double = not key and len(set(sense.shifts)) > 1 and re.search(r"[/&,]| and ", code)
        kind = shifts.like(sense, written)
        is_open = not key and bool(sense.rest) and not sense.times and self._uses[code].is_a_remark
        if kind is None and self._has_demand:
            nearest = shifts.nearest(sense)
            kind, is_open = (nearest if nearest and not sense.shifts else None), not key or not sense.shifts
        elif kind is None and not sense.shifts:
            kind = next((each for each in shifts.kinds if each.usual == sense.usual and len(code) > 1), None)
            is_open = kind is not None
        kind = kind or shifts.add(written, sense)
        kind.times = kind.times or sense.times
        if key and (usual or (own and own is not kind)):
            self._interview.notices.append(
                f"{quoted(written)} is read as the key has it: {quoted(key.text)}."
            )
        return _Proposal(kind.letter, is_open or bool(doubts or is_double), why)

    def _mark_or_absence(self, code: str, usual: str) -> _Proposal:
        """X and R have our meanings, unless the sheet looks as if they were all the work that it has."""
        is_alone = code in ("x", "r") and all(
            each == code or absence_in(each) or re.fullmatch(_GUESSES[OFF_CODE], each) for each in self._uses
        )
        counts = [
            (
                sum(tidy(cell.text) == code for cells in person.days.values() for cell in cells),
                person.fields.get("contract"),
            )
            for person in self._contents.people
        ]
        is_contract = len(counts) > 1 and all(
            cell and amount_in(cell.text) == count for count, cell in counts
        )
        if is_alone and (is_contract or not self._has_demand):
            return _Proposal(self._a_day_shift().letter, True)
        if code == "r" and not (self._has_demand and "contract" in self._contents.headings):
            return _Proposal(OFF_CODE, True)
        return _Proposal(usual)

    def _guess(self, code: str, why: str) -> _Proposal:
        shifts, use = self._shifts, self._uses[code]
        wanted = [kind for kind in shifts.kinds if kind.is_wanted]
        number = amount_in(code)
        if why and (usual := absence_in(code)):
            return _Proposal(usual, code in ("x", "r", "do"), why)
        if (
            len(wanted) == 1
            and code in _MARKS
            and not any(amount_in(each) for each in self._uses if each != code)
        ):
            self._interview.notices.append(
                f"There is one shift, so {quoted(use.code)} is read as {wanted[0].name}."
            )
            return _Proposal(wanted[0].letter)
        initials = [
            kind for kind in shifts.kinds if len(kind.label) > 1 and tidy(kind.label).startswith(code)
        ]
        guessed = sense_of(self._likely_name(code))
        alike = shifts.like(guessed)
        # M beside a bare E is a shift of its own, whichever of them is the more common.
        if kind := next(iter(initials), None) or (
            alike if alike and (alike.is_wanted or not alike.is_bare or len(code) > 1) else None
        ):
            return _Proposal(kind.letter, True, why)
        if absence := next((each for each, words in _GUESSES.items() if re.fullmatch(words, code)), None):
            return _Proposal(absence, True, why)
        if use.is_a_remark or (len(code) > 12 and len(use.cells) < 3):
            return _Proposal(NOTHING, True, why)
        if number is not None and wanted:
            return _Proposal(wanted[int(number) - 1 if 1 <= number <= len(wanted) else 0].letter, True, why)
        if (code in _MARKS and not (code == "1" and "2" in self._uses)) or (number or 0) > 4:
            return _Proposal(self._a_day_shift().letter, True, why)
        if len(code) > 1 and (kind := shifts.lettered(code[0])) and re.fullmatch(r".[\W\d]+\w?", code):
            return _Proposal(kind.letter, True, why)
        if re.fullmatch(r"[deln][\W\d]+\w?", code):
            kind = shifts.add(code[0], sense_of(""))
            return _Proposal(kind.letter, True, why)
        if self._has_demand and len(use.cells) < 3 and len(code) > 1:
            return _Proposal(LEAVE, True, why)
        if 1 < len(code) <= 3 and code[0] in self._uses and (kind := shifts.lettered(code[0])):
            return _Proposal(kind.letter, True, why)
        if len(shifts.kinds) >= limits.MAX_SHIFTS:
            return _Proposal(self._a_day_shift().letter, True, why)
        kind = shifts.add(use.code, guessed)
        return _Proposal(kind.letter, self._has_demand or bool(why) or code not in ("d", "n"), why)

    def _likely_name(self, code: str) -> str:
        if code == "m" and self._uses.keys() >= {"e", "l"}:
            return "middle"
        return "" if code == "a" and "b" in self._uses else _GUESSED_SHIFTS.get(code, "")

    def _a_day_shift(self) -> Kind:
        return next(iter(self._shifts.kinds), None) or self._shifts.add(DAY.name, sense_of(DAY.name))
