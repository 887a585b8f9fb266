"""What each of a sheet's codes means, as one of our own. The first rule that gives a meaning decides."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from rotanet.errors import FaultsError, InputError, quoted
from rotanet.sheets.codes import (
    LEAVE,
    OFF_CODE,
    SICK,
    absence_in,
    amount_in,
    denial_in,
    is_sickness,
    number_in,
    read_day,
    shift_in,
    tidy,
)
from rotanet.sheets.find.contents import Contents
from rotanet.sheets.find.lists import AT_WORK
from rotanet.sheets.propose.shifts import Kind, ShiftList
from rotanet.sheets.propose.uses import Use, codes_in
from rotanet.sheets.reading import Interview, Shift
from rotanet.sheets.senses import DAY, PLAINLY_OFF, sense_of

__all__ = ["CODE_RULES", "ask_meanings", "codes_in", "propose_meanings"]

_NOTHING = "nothing"  # A reading writes it as an empty string.
_MOST_CODES = 2_000
_LONGEST_CODE = 12  # Characters.
_HIGHEST_SHIFT_NUMBER = 4  # A higher number is hours.
_MARKS = ("1", "✓", "✔", "√", "☑", "●", "•", "y", "yes", "true", "w", "on", AT_WORK)
_ABSENCES = {
    OFF_CODE: "A day off",
    LEAVE: "Leave, or other time away that counts as a shift",
    SICK: "Sickness",
    "off?1": "A slight wish to be off",
    "off?3": "A strong wish to be off",
    "": "Nothing: the day is free to be rostered",
}


class Case:
    """One code, with the rest of the sheet and the shifts that are known so far."""

    def __init__(self, use: Use, uses: Mapping[str, Use], contents: Contents, shifts: ShiftList) -> None:
        self.use, self.uses, self.contents, self.shifts = use, uses, contents, shifts
        self.code, self.key, self.sense = use.code, use.key, use.sense
        self.ours, self.guess = absence_in(use.code), use.guess(uses)
        self.like = shifts.like(use.sense, use.written) if use.sense.is_known else None
        self.new = shifts.draft(use.written, use.sense if use.sense.is_known else sense_of(self.guess))
        self.is_template = bool(shifts.wanted) and "contract" in contents.headings

    def says(self, words: str) -> bool:
        return bool(self.sense.is_known and not self.key and re.search(rf"\b({words})\b", self.sense.rest))


class CodeRule(NamedTuple):
    name: str
    sentence: str
    example: str
    meaning: Callable[[Case], Any]  # A shift or one of our codes, or something false if it does not fit.
    is_sure: bool = False  # If not, the user is asked.


def _despite_the_key(it: Case) -> Kind | str | None:
    """A key is believed if the code is the initial of one of its words, as D is of Day off."""
    own = sense_of(it.code)
    is_firm = own.is_known or it.code in ("d", "n", "al", "a/l")
    if not (it.use.defies_key and is_firm) or re.search(rf"\b{re.escape(it.code[0])}", tidy(it.key)):
        return None
    written = it.use.written
    return it.ours or own.absence or it.shifts.like(own, written) or it.shifts.draft(written, own)


def _against(it: Case) -> str:
    words, strength = denial_in(it.key or it.code) or ("", 0)
    letters = it.shifts.letters_meant(words) if words else []
    return " + ".join(f"not {letter}?{strength}" for letter in letters)


def _rules_out_a_letter(it: Case) -> bool:
    denial = denial_in(it.code)
    return bool(denial and len(denial[0]) == 1 and not it.key)


def _wanted_by_letter(it: Case) -> Kind | None:
    kind = it.shifts.lettered(it.use.written)
    is_its_own = kind and (kind.is_wanted or tidy(kind.label) == it.code)
    return kind if is_its_own and not it.sense.is_known else None


def _is_all_the_work(it: Case) -> bool:
    others = (use for use in it.uses.values() if use is not it.use)
    if not all(absence_in(use.code) or use.guess(it.uses) in (OFF_CODE, LEAVE) for use in others):
        return False
    meets_contract = [
        "contract" in person.fields
        and amount_in(person.fields["contract"].text)
        == sum(tidy(cell.text) == it.code for cells in person.days.values() for cell in cells)
        for person in it.contents.people
    ]
    return not it.shifts.wanted or (len(meets_contract) > 1 and all(meets_contract))


def _is_ours_as_usual(it: Case) -> bool:
    """A key that is not understood casts doubt, except on what can mean nothing else in our own template."""
    return it.sense.is_known or not it.key or (it.is_template and it.code not in ("x", "r", "do"))


def _is_plainly_away(it: Case) -> bool:
    if it.key:
        return not it.sense.times and set(it.sense.shifts) <= {DAY}
    return bool(PLAINLY_OFF.fullmatch(it.code))


def _is_shared(it: Case) -> bool:
    is_ours = it.is_template and not it.key and shift_in(it.code, [each.letter for each in it.shifts.wanted])
    others = it.like.uses if it.like else []
    return any(
        it.use.differs_from(other) and not (is_ours and other.sense.usual in (None, it.sense.usual))
        for other in others
    )


def _is_the_only_mark(it: Case) -> bool:
    return it.code in _MARKS and not any(amount_in(each) for each in it.uses if each != it.code)


def _abbreviated(it: Case) -> Kind | None:
    """M beside a bare E is a shift of its own, whichever of them is the more common."""
    begun = (kind for kind in it.shifts.kinds if kind.label[1:] and tidy(kind.label).startswith(it.code))
    like = it.shifts.like(sense_of(it.guess))
    return next(begun, like if like and (like.is_wanted or not like.is_bare or it.code[1:]) else None)


def _numbered(it: Case) -> Kind | None:
    wanted = dict(enumerate(it.shifts.wanted, 1))
    return None if amount_in(it.code) is None else wanted.get(number_in(it.code) or 1, wanted.get(1))


def _is_a_mark_or_hours(it: Case) -> bool:
    is_first_of_several = it.code == "1" and "2" in it.uses
    return (it.code in _MARKS and not is_first_of_several) or (
        amount_in(it.code) or 0
    ) > _HIGHEST_SHIFT_NUMBER


def _varied(it: Case) -> Kind | None:
    letter, ending = it.code[:1], it.code[1:]
    has_a_suffix = re.fullmatch(r"[\W\d]+\w?", ending)
    if (
        has_a_suffix
        and letter.isalpha()
        and (letter in "deln" or sum(each[:1] == letter for each in it.uses) > 1)
    ):
        return it.shifts.lettered(letter) or it.shifts.draft(letter, sense_of(""))
    is_extended = letter in it.uses and re.fullmatch("..?", ending) and not it.guess
    return it.shifts.lettered(letter) if has_a_suffix or is_extended else None


# An example is a nurse's days, then any lines of demand and of the key, and then what its first code means.
CODE_RULES = (
    CodeRule(
        "against a shift", "It is a wish against a shift.", "No nights,N -> not N?1", _against, is_sure=True
    ),
    CodeRule(
        "wanted and keyed",
        "It has a line of demand, and the key names its shift.",
        "X; X; X = Night -> X",
        lambda it: (
            it.use.key
            and not it.sense.absence
            and it.like
            and it.like.is_wanted
            and it.like.letter == it.use.written
            and it.like
        ),
        is_sure=True,
    ),
    CodeRule(
        "senseless key",
        "That does not fit so usual a code, so the key is not followed.",
        "N; N = Days off -> N",
        _despite_the_key,
    ),
    CodeRule(
        "surprising key",
        "The key is followed, though this code usually means something else.",
        "D; D = Day off -> OFF",
        lambda it: it.use.defies_key and (it.sense.absence or it.like or it.new),
    ),
    CodeRule("shift's letter", "It is the letter of a shift.", "Q; Q -> Q", _wanted_by_letter, is_sure=True),
    CodeRule(
        "cross for work",
        "Nothing else on the sheet could mean work.",
        "X,X,OFF -> D",
        lambda it: it.code in ("x", "r") and not it.key and _is_all_the_work(it) and it.shifts.any_day(),
    ),
    CodeRule(
        "rest or request",
        "It may be a rest day or a request.",
        "R,D -> OFF",
        lambda it: it.code == "r" and not it.key and not it.is_template and OFF_CODE,
    ),
    CodeRule(
        "our code",
        "It is one of Rotanet's own codes.",
        "A/L -> AL",
        lambda it: _is_ours_as_usual(it) and it.ours,
        is_sure=True,
    ),
    CodeRule(
        "plainly away",
        "The words say that no shift is worked.",
        "Non-working day -> OFF",
        lambda it: _is_plainly_away(it) and it.sense.absence,
        is_sure=True,
    ),
    CodeRule("away", "It speaks of time away.", "Study day -> AL", lambda it: it.sense.absence or it.ours),
    CodeRule(
        "after a shift",
        "It seems to be the rest after a shift.",
        "Post night -> OFF",
        lambda it: it.says("post|after|sleep(ing)?(?! in)|recovery") and OFF_CODE,
    ),
    CodeRule(
        "denied",
        "It names a shift only to rule it out.",
        "No nights -> ",
        lambda it: (
            (it.says("non?|not|never|avoid|cannot|can t|cancell?ed") or _rules_out_a_letter(it)) and _NOTHING
        ),
    ),
    CodeRule(
        "folded",
        "There are more kinds of shift than Rotanet allows, so those at one time of day are read as one.",
        "7-14,7-15,7-16,6-14,6-15,13-20,13-21,13-22,14-21,14-22,21-7 -> E",
        lambda it: (
            it.shifts.is_crowded and not (it.like and it.like.is_wanted) and it.shifts.folded(it.sense)
        ),
    ),
    CodeRule(
        "two codes, one shift",
        "Another code is read as the same shift. If they differ, give this one a shift of its own.",
        "Day 2,Day 1,Day 1 -> D",
        lambda it: _is_shared(it) and it.like,
    ),
    CodeRule(
        "known shift",
        "It has the name or the times of a shift.",
        "Nights; Night -> N",
        lambda it: it.use.is_plain and it.like,
        is_sure=True,
    ),
    CodeRule(
        "nearest shift",
        "No shift is just like it, so the nearest is proposed.",
        "08:00-16:00; Day; Night -> D",
        lambda it: not it.like and it.shifts.nearest(it.sense, it.code),
    ),
    CodeRule(
        "new shift",
        "Its name or its times make it a shift of its own.",
        "Extended day,Day -> E",
        lambda it: it.use.is_plain and (it.key or not it.shifts.wanted) and it.new,
        is_sure=True,
    ),
    CodeRule(
        "shift in doubt",
        "It names a shift, but has other words too, or no line of demand.",
        "Night on call -> N",
        lambda it: it.sense.is_known and (it.like or it.new),
    ),
    CodeRule(
        "only shift",
        "There is one shift, and this marks it.",
        "✓; Night -> N",
        lambda it: len(it.shifts.wanted) == 1 and _is_the_only_mark(it) and it.shifts.wanted[0],
        is_sure=True,
    ),
    CodeRule("short for a shift", "It may be short for a shift's name.", "N/D,N -> N", _abbreviated),
    CodeRule(
        "short for time away",
        "Many wards write this for leave or a day off.",
        "C/L,D -> AL",
        lambda it: it.guess in (OFF_CODE, LEAVE) and it.guess,
    ),
    CodeRule(
        "remark",
        "It looks like a remark.",
        "see the ward diary,D -> ",
        lambda it: (it.use.is_a_remark or (it.code[_LONGEST_CODE:] and it.use.is_rare)) and _NOTHING,
    ),
    CodeRule("shift's number", "It may be the number of a shift.", "2; Day; Night -> N", _numbered),
    CodeRule(
        "mark or hours",
        "It seems to mark a day at work, or to give its hours.",
        "7.5 -> D",
        lambda it: _is_a_mark_or_hours(it) and it.shifts.any_day(),
    ),
    CodeRule(
        "variant",
        "Codes that start with this letter are read as one shift. If this one differs, give it its own.",
        "N12 -> N",
        _varied,
    ),
    CodeRule(
        "rare",
        "It is rare, and has no line of demand.",
        "Jury; Day -> AL",
        lambda it: it.shifts.wanted and it.code[1:] and it.use.is_rare and LEAVE,
    ),
    CodeRule(
        "no room",
        "There are more kinds of shift than Rotanet allows, and nothing says when this one starts.",
        "Q,D,D,B,B,C,C,F,F,G,G,I,I,J,J,L,L,N,N,Z,Z -> D",
        lambda it: it.shifts.is_crowded and it.shifts.is_full and it.shifts.any_day(),
    ),
    CodeRule(
        "day or night",
        "D and N are the usual letters of days and nights.",
        "N -> N",
        lambda it: it.code in ("d", "n") and not (it.key or it.shifts.wanted) and it.new,
        is_sure=True,
    ),
    CodeRule("anything else", "It seems to be a shift.", "Q -> Q", lambda it: it.new),
)


class Meaning(NamedTuple):
    use: Use
    answer: str
    rule: CodeRule | None  # None if the reading says otherwise than the rules.


def propose_meanings(
    uses: Mapping[str, Use], contents: Contents, shifts: ShiftList, interview: Interview
) -> list[Meaning]:
    """Adds the shifts. The rules run on answered codes too, so a proposal given back means the same."""
    if len(uses) > _MOST_CODES:
        raise InputError(
            f"The days hold {len(uses):,} different codes, and the limit is {_MOST_CODES:,}. "
            "Check that this is a rota, and leave out any rows of remarks."
        )
    meanings = {}
    for use in sorted(uses.values(), key=lambda use: use.turn(shifts.is_crowded)):
        case = Case(use, uses, contents, shifts)
        rule, found = next((rule, found) for rule in CODE_RULES if (found := rule.meaning(case)))
        proposed = found.letter if isinstance(found, Kind) else "" if found == _NOTHING else found
        proposed = SICK if proposed == LEAVE and is_sickness(f"{use.code} {use.key}") else proposed
        answer = interview.answer_given("codes", use.code)
        if answer is None or answer == proposed:
            meanings[use.code] = Meaning(use, proposed, rule)
        else:
            meanings[use.code], found = Meaning(use, answer, None), shifts.answered(answer, use)
        if isinstance(found, Kind):
            shifts.keep(found, use)
    return [meanings[code] for code in uses]


def ask_meanings(meanings: Sequence[Meaning], shifts: Sequence[Shift], interview: Interview) -> None:
    names = {shift.letter: f"{shift.name} ({shift.letter})" for shift in shifts}
    faults = []
    for each in meanings:
        use, rule, code = each.use, each.rule, quoted(each.use.written)
        letters = (*re.findall("[A-Z]", use.written.upper()), *"XYZWVUTSQPK")
        spare = next((letter for letter in letters if letter not in names), "J")
        options = {**names, spare: "A shift of its own", **_ABSENCES}
        options |= {f"not {letter}?1": f"A wish against {name}" for letter, name in names.items()}
        options.setdefault(each.answer, each.answer)
        text = f"What does {code} mean? It is in {len(use.cells):,} cell{'s' * (len(use.cells) > 1)}."
        text += f" The key says {quoted(use.key)}." if use.key else ""
        text += f" {rule.sentence}" if rule else ""
        is_open = bool(rule and not rule.is_sure)
        interview.ask(
            "codes", use.written, text, each.answer, is_open=is_open, options=options, cells=use.cells
        )
        if rule and rule.name == "only shift":
            interview.notices.append(f"There is one shift, so {code} is read as {shifts[0].name}.")
        is_shift = each.answer.partition("?")[0] in names
        if not rule and use.key and use.sense.is_known and is_shift == bool(use.sense.absence):
            interview.notices.append(
                f"{code} is read as {each.answer or _NOTHING}, though the key says {quoted(use.key)}."
            )
        try:
            read_day(each.answer, 0, list(names))
        except InputError as error:
            faults.append(f"The reading of {code}: {error}")
    if faults:
        raise FaultsError([*interview.faults, *faults])
