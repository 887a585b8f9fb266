"""What a cell may say, in both directions. A CellError gives the remedy; its reader adds the place."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import asdict
from typing import NamedTuple

from rotanet import limits
from rotanet.errors import InputError, quoted
from rotanet.terms import PREFERENCES, Contract, Preference, Request, Terms
from rotanet.week import DAYS, OFF, SHIFT_NAMES

LEAVE = "AL"
_LEAVE_WORDS = re.compile(
    r"[asm][./]?l\.?|((annual|sick|study|[mp]aternity|mat|parental) )?leave|hols?|holiday|vacation|pto"
    r"|(off )?sick"
)
_OFF_WORDS = ("off", "x", "day off", "do", "d/o", "rest", "rest day")
# Not "evening": a sheet that says so may write E for it, which is our early.
_OTHER_SHIFT_NAMES = {"E": r"mornings?|am", "D": r"long days?|ld", "L": r"afternoons?|pm"}
_WISH_TO_BE_OFF = re.compile(r"(?:r|req(?:uest(?:ed)?)?(?: off)?) ?([1-5])?")
# What a row of demand may say besides its shift and grade: times, and words that add nothing.
_FILLER = re.compile(
    r"\d{1,2}([:.]?\d\d ?([ap]m)?| ?[ap]m) ?([-–]|to) ?\d{1,2}([:.]?\d\d ?([ap]m)?| ?[ap]m)|\b1 ?[-–] ?(?=\d)"
    r"|\b(demand|required|needed|wanted|cover|min(imum)?|shifts?|staff(ing)?|nurses|duty|on|or (higher|above)"
    r"|grades?|any|all|total|long(?= day))\b",
    re.I,
)
_OFF_IN_A_WEEK = "-–—−._ox"
_CONTRACT_PART = re.compile(r"([0-7]) ?(d|days?|n|nights?|b|both|mixed|shifts?)")
_CONTRACT_KINDS = {"d": "days", "n": "nights"}


class CellError(InputError):
    pass


class DayEntries(NamedTuple):
    is_leave: bool
    fixed: list[str]
    requests: list[Request]


def tidy(cell: str) -> str:
    """Lower case, single spaces, and plain forms of wide letters."""
    return " ".join(unicodedata.normalize("NFKC", cell).casefold().split())


def number_in(cell: str) -> int | None:
    match = re.fullmatch(r"\+?(\d{1,9})([.,]0{1,2})?(e\+?00?)?", tidy(cell))
    return int(match[1]) if match else None


def read_demand(cell: str) -> int:
    wanted = number_in(cell or "0")
    if wanted is None or wanted > limits.MAX_DEMAND:
        raise CellError(
            f"{quoted(cell)} is not a number of nurses. Write a whole number up to {limits.MAX_DEMAND:,}."
        )
    return wanted


def read_grade(cell: str, most: int = limits.MAX_GRADES) -> int:
    grade = number_in(re.sub(r"^(grade|g) ?", "", tidy(cell)))
    if not grade or grade > most:
        raise CellError(
            f"{_shown(cell)} is not a grade. Write 1 for the most senior, and so on up to {most}."
        )
    return grade


def read_contract(cell: str) -> Contract:
    text = re.sub(r"(?<=\d)[.,]0\b", "", tidy(cell))
    if (shifts := number_in(text)) is not None and shifts <= len(DAYS):
        return Contract(both=shifts)
    if pair := re.fullmatch(r"([0-7]) ?/ ?([0-7])", text):
        return Contract(int(pair[1]), int(pair[2]))
    parts = _CONTRACT_PART.findall(text)
    counts = {_CONTRACT_KINDS.get(kind[0], "both"): int(count) for count, kind in parts}
    # Only a slash or "or" will do, since "3D 2N" may as well mean both.
    shape = f"{_CONTRACT_PART.pattern}( ?(/|or) ?{_CONTRACT_PART.pattern})*"
    if len(counts) == len(parts) and re.fullmatch(shape, text):
        return Contract(**counts)
    raise CellError(
        f"{_shown(cell)} is not a contract. Write shifts a week, not hours: 5 for any five, "
        "5D/4N for five days or four nights, or 3D for days only."
    )


def write_contract(contract: Contract) -> str:
    counts = {kind: count for kind, count in asdict(contract).items() if count is not None}
    if list(counts) == ["both"]:
        return str(contract.both)
    return "/".join(f"{count}{kind[0].upper()}" for kind, count in counts.items())


def read_prefers(cell: str) -> Preference | None:
    word = tidy(cell)
    if word in ("", "-", "none", "either", "any", "n/a", "no preference"):
        return None
    for kind in PREFERENCES:
        if word in (kind, kind[:-1], kind[0]):
            return kind
    raise CellError(f"{quoted(cell)} is not a preference. Write days or nights, or leave it blank.")


def read_last_week(cell: str, shifts: Sequence[str]) -> str | None:
    if cell in ("", "-"):
        return None
    if sunday := shift_in(cell, shifts):
        return OFF * (len(DAYS) - 1) + sunday
    letters = re.sub(r"[\s,]", "", cell.removeprefix("=").replace("…", "..."))
    days = [shift_in(each, shifts) or (OFF if each.lower() in _OFF_IN_A_WEEK else "") for each in letters]
    if len(days) == len(DAYS) and all(days):
        return "".join(days)
    raise CellError(
        f"{quoted(cell)} is not a week. Write seven letters from Monday, with a dot for a day off, "
        f"such as {shifts[0] * 5}.., or just last Sunday's shift."
    )


def shift_in(cell: str, shifts: Sequence[str]) -> str | None:
    """A shift by its letter or its usual name."""
    if cell.strip() in shifts:
        return cell.strip()
    word = tidy(cell)
    for shift in shifts:
        name = SHIFT_NAMES.get(shift, "").casefold()
        if word == shift.casefold() or (name and word in (name, f"{name}s".replace("lys", "lies"))):
            return shift
        if shift in _OTHER_SHIFT_NAMES and re.fullmatch(_OTHER_SHIFT_NAMES[shift], word):
            return shift
    return None


def read_demand_label(label: str) -> tuple[str, int | None]:
    """The shift, and the grade or None for any."""
    words = re.findall(r"\d+[.,]0\b|\w+", _FILLER.sub("", label))
    first = words[0] if words else ""
    shift = shift_in(first, list(SHIFT_NAMES)) or (first.upper() if len(first.upper()) == 1 else None)
    if not shift or len(words) > 2:
        raise CellError(
            f"{quoted(label)} is not a shift and grade. Write Day, Early, Late, Night or one letter, "
            "then a grade or any. Put other remarks under a row that says Notes."
        )
    return shift, read_grade(words[1]) if len(words) == 2 else None


def is_valid(read: Callable[[str], object], cell: str) -> bool:
    try:
        read(cell)
    except CellError:
        return False
    return True


def read_day(cell: str, day: int, shifts: Sequence[str]) -> DayEntries:
    is_leave, fixed, requests = False, [], []
    for entry in map(str.strip, cell.split("+") if cell else []):
        word, wish = tidy(entry), re.fullmatch(r"(.+?) ?[?？] ?([1-5])?", entry)  # noqa: RUF001
        if shift := _shift_or_off(entry, shifts):
            fixed.append(shift)
        elif _LEAVE_WORDS.fullmatch(word):
            is_leave = True
        elif wish and (shift := _shift_or_off(wish[1], shifts)):
            requests.append(Request(day, shift, int(wish[2] or 1)))
        elif request := _WISH_TO_BE_OFF.fullmatch(word):
            requests.append(Request(day, OFF, int(request[1] or 1)))
        else:
            raise CellError(
                f"{quoted(entry or cell)} is not a code. Leave it blank, or write "
                f"{', '.join(shifts)} or OFF to fix the day, "
                f"{LEAVE} for leave, or a wish with a strength from 1 to 5, such as off?3 or {shifts[0]}?2."
                + (" That shift needs a row of demand first." if shift_in(entry, list(SHIFT_NAMES)) else "")
            )
    return DayEntries(is_leave, fixed, requests)


def write_day(terms: Terms, day: int) -> str:
    entries = [LEAVE] * (day in terms.leave)
    entries += ["OFF" if shift == OFF else shift for fixed_day, shift in terms.fixed if fixed_day == day]
    entries += [
        f"{'off' if r.shift == OFF else r.shift}?{r.strength}" for r in terms.requests if r.day == day
    ]
    return " + ".join(entries)


def _shift_or_off(cell: str, shifts: Sequence[str]) -> str | None:
    return shift_in(cell, shifts) or (OFF if tidy(cell) in _OFF_WORDS else None)


def _shown(cell: str) -> str:
    return quoted(cell) if cell else "A blank"
