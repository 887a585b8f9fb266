"""What a cell may say, in both directions. A CellError gives the remedy; its reader adds the place."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from rotanet import limits
from rotanet.errors import InputError, quoted
from rotanet.problems.wards.periods.period import Calendar
from rotanet.problems.wards.terms import PREFERENCES, Contract, Preference, Request, Terms
from rotanet.problems.wards.week import DAYS, OFF, SHIFT_NAMES, usual_shift_name

LEAVE, SICK, OFF_CODE, WISH_TO_BE_OFF = "AL", "SICK", "OFF", "off?1"
_SICKNESS = re.compile(
    r"\b(sick\w*|si?ck?|ill(ness)?|unwell|krank\w*|maladie|malattia|ziek\w*|enferm[oa]\w*)\b"
)
_DENIAL = re.compile(
    r"(?:(?:(?:prefers?|rather) )?(?:not?|avoid)|(?P<firm>never|can ?not|can't))(?: (?:do|work|an?|on))* "
    r"(?P<shift>.+?)(?: shifts?)?(?:,? please)?(?: \(?(?P<strength>[1-5])\)?)?"
)
_STRONGEST = 5
_LEAVE_WORDS = re.compile(
    r"[asm][./]?l\.?|((annual|sick|study|[mp]aternity|mat|parental) )?leave|hols?|holiday|vacation|pto"
    r"|(off )?sick"
)
_OFF_WORDS = ("off", "x", "day off", "do", "d/o", "rest", "rest day")
_OTHER_SHIFT_NAMES = {"E": r"mornings?|am", "D": r"long days?|ld", "L": r"afternoons?|pm"}
_WISH_TO_BE_OFF = re.compile(r"(?:r|req(?:uest(?:ed)?)?(?: off)?) ?([1-5])?")
WISH = re.compile(r"(.+?) ?[?？] ?([1-5])?")  # noqa: RUF001
_OFF_IN_A_WEEK = "-–—−._ox"
_CONTRACT_PART = re.compile(r"(\d{1,3}) ?(d|days?|n|nights?|b|both|mixed|shifts?)")
_OVER = re.compile(
    r"(?P<shifts>.+?)(?: in | per | an? | over | every | ?/ ?)(?P<count>\d{1,3})? ?"
    r"(?P<unit>w(ee)?ks?|w|fortnight|month|all|(?<=\d )days(?<!/\d days))"
)
_AT_LEAST, _AT_MOST = (
    r"(?:at least|min(?:imum|\.)?(?: of)?|>=|≥):? ?",
    r"(?:up to|at most|no more than|max(?:imum|\.)?(?: of)?|<=|≤):? ?",
)
_RANGES = (
    rf"(?:between |from |{_AT_LEAST})?(?P<least>\d{{1,3}}) ?"
    rf"(?:[-–—~]|\.\.|to|and|[,;]?(?: and)? ?{_AT_MOST}) ?(?P<most>.+)",
    rf"{_AT_MOST}(?P<most>.+)",
    r"(?P<most>.+?) (?:max(?:imum)?|at most|or (?:fewer|less))",
    rf"{_AT_LEAST}(?P<open>.+)",
    r"(?P<open>.+?) ?(?:\+|min(?:imum)?|at least|or more)(?: shifts)?",
)
_CONTRACT_KINDS = {"d": "days", "n": "nights"}


class CellError(InputError):
    pass


class Agreement(NamedTuple):
    """As a `PeriodNurse` holds it."""

    contract: Contract
    over: int = len(DAYS)
    by_week: tuple[Contract, ...] = ()


class DayEntries(NamedTuple):
    is_leave: bool
    fixed: list[str]
    requests: list[Request]
    is_sick: bool = False


@lru_cache(maxsize=8_192)
def tidy(cell: str) -> str:
    """Lower case, single spaces, and plain forms of wide letters."""
    return " ".join(unicodedata.normalize("NFKC", cell).casefold().replace("’", "'").split())


def number_in(cell: str) -> int | None:
    match = re.fullmatch(r"\+?(\d{1,9})([.,]0{1,2})?(e\+?00?)?", tidy(cell))
    return int(match[1]) if match else None


def amount_in(cell: str) -> float | None:
    """A number that need not be whole, as hours are. 80% is 0.8."""
    match = re.fullmatch(r"([+-]?\d{0,9}[.,]?\d{1,17}(?:e[+-]?\d\d?)?) ?(%|h|hrs?|hours)?", tidy(cell))
    return float(match[1].replace(",", ".")) / (100 if match[2] == "%" else 1) if match else None


def absence_in(cell: str) -> str | None:
    """Our own code, for any of the usual ways to write leave, a day off or a wish to be off."""
    word = tidy(cell)
    if request := _WISH_TO_BE_OFF.fullmatch(word):
        return f"off?{request[1] or 1}"
    return LEAVE if _LEAVE_WORDS.fullmatch(word) else OFF_CODE if word in _OFF_WORDS else None


def is_sickness(text: str) -> bool:
    """For words that are known to mean leave of some kind."""
    return bool(_SICKNESS.search(tidy(text)))


def denial_in(text: str) -> tuple[str, int] | None:
    """For words such as "no nights": what they are against, and how strongly."""
    match = _DENIAL.fullmatch(tidy(text))
    return (match["shift"], int(match["strength"] or (_STRONGEST if match["firm"] else 1))) if match else None


def read_demand(cell: str) -> int:
    wanted = number_in(cell or "0")
    if wanted is None or wanted > limits.MAX_DEMAND:
        raise CellError(
            f"{quoted(cell)} is not a number of nurses. Write a whole number up to {limits.MAX_DEMAND:,}."
        )
    return wanted


def read_grade(cell: str, most: int = limits.MAX_GRADES) -> int:
    grade = number_in(re.sub(r"^(grade|g) ?| or higher$", "", tidy(cell)))
    if not grade or grade > most:
        raise CellError(
            f"{_shown(cell)} is not a grade. Write 1 for the most senior, and so on up to {most}."
        )
    return grade


def read_contract(cell: str, most: int = len(DAYS)) -> Contract:
    """`most` is the days that it is for, and so the top of a range that has only a minimum."""
    text = re.sub(r"(?<=\d)[.,]0\b", "", tidy(cell))
    ends = next((match.groupdict() for each in _RANGES if (match := re.fullmatch(each, text))), {})
    contract = _exact_contract(ends.get("most") or ends.get("open") or text)
    least = contract.fewest if "open" in ends else int(ends.get("least") or 0)
    if contract == Contract() or contract.most > most or least > contract.fewest:
        raise CellError(
            f"{_shown(cell)} is not a contract. Write shifts a week, not hours: 5 for any five, "
            "5D/4N for five days or four nights, 3D for days only, or a range such as 2 to 4."
        )
    contract = contract.changed(lambda _: most) if "open" in ends else contract
    return replace(contract, least=least) if ends and least < contract.most else contract


def _exact_contract(text: str) -> Contract:
    """One with no counts, if the text is none."""
    parts = _CONTRACT_PART.findall(text)
    counts = {_CONTRACT_KINDS.get(kind[0], "both"): int(count) for count, kind in parts}
    # Only a slash or "or" will do, since "3D 2N" may as well mean both.
    shape = f"{_CONTRACT_PART.pattern}( ?(/|or) ?{_CONTRACT_PART.pattern})*"
    if (shifts := number_in(text)) is not None:
        counts = {"both": shifts}
    elif pair := re.fullmatch(r"(\d{1,3}) ?/ ?(\d{1,3})", text):
        counts = {"days": int(pair[1]), "nights": int(pair[2])}
    elif len(counts) < len(parts) or not re.fullmatch(shape, text):
        counts = {}
    return Contract(**counts)


def read_agreement(cell: str, calendar: Calendar) -> Agreement:
    """A weekly contract, one over a longer time (13 in 4 weeks), or one for each week (4 | 5 | 4)."""
    text = tidy(cell)
    if "|" in text:
        by_week = tuple(map(read_contract, text.split("|")))
        if len(by_week) != len(calendar.weeks):
            raise CellError(f"{quoted(cell)} has {len(by_week)} contracts, for {len(calendar.weeks)} weeks.")
        return Agreement(Contract(), by_week=by_week)
    if not (match := _OVER.fullmatch(text)):
        return Agreement(read_contract(cell))
    month = calendar.length if 28 <= calendar.length <= 31 else 30
    unit = {"w": len(DAYS), "d": 1, "f": 2 * len(DAYS), "m": month, "a": calendar.length}[match["unit"][0]]
    over = int(match["count"] or 1) * unit
    if not 1 <= over <= limits.MAX_DAYS:
        raise CellError(f"{quoted(cell)} is not a contract. It can cover 1 to {limits.MAX_DAYS} days.")
    return Agreement(read_contract(match["shifts"], over), over)


def is_contract(cell: str) -> bool:
    match = _OVER.fullmatch(tidy(cell))
    try:
        for each in [match["shifts"]] if match else cell.split("|"):
            read_contract(each, limits.MAX_DAYS if match else len(DAYS))
    except CellError:
        return False
    return True


def write_contract(contract: Contract) -> str:
    """A range is written with a word, since a spreadsheet would take 2-4 for a date."""
    counts = [
        f"{count}{kind}" for count, kind in zip(contract.counts, "DNB", strict=True) if count is not None
    ]
    start = "" if contract.least is None else f"{contract.least} to " if contract.least else "up to "
    return start + (str(contract.both) if counts == [f"{contract.both}B"] else "/".join(counts))


def write_agreement(agreement: Agreement) -> str:
    contract, over, by_week = agreement
    weeks, days = divmod(over, len(DAYS))
    length = f" in {over} days" if days else f" in {weeks} weeks" * (weeks > 1)
    return " | ".join(map(write_contract, by_week)) or write_contract(contract) + length


def read_prefers(cell: str) -> Preference | None:
    word = tidy(cell)
    if word in ("", "-", "none", "either", "any", "n/a", "no preference"):
        return None
    denial = denial_in(word)
    for kind, other in zip(PREFERENCES, reversed(PREFERENCES), strict=True):
        if (denial[0] if denial else word) in (kind, kind[:-1], kind[0]):
            return other if denial else kind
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
        f"{quoted(cell)} is not a week. Write a letter for each of the seven days before, with a dot "
        "for a day off, "
        f"such as {shifts[0] * 5}.., or just the last day's shift."
    )


def shift_in(cell: str, shifts: Sequence[str]) -> str | None:
    """A shift by its letter or its usual name."""
    if cell.strip() in shifts:
        return cell.strip()
    word = tidy(cell)
    for shift in shifts:
        name = usual_shift_name(shift, tuple(shifts)).casefold()
        if word == shift.casefold() or word in (name, f"{name}s".replace("lys", "lies")):
            return shift
        if shift in _OTHER_SHIFT_NAMES and re.fullmatch(_OTHER_SHIFT_NAMES[shift], word):
            return shift
    return None


def _shifts_meant(word: str, shifts: Sequence[str], nights: Sequence[str]) -> Sequence[str]:
    """Nights are all the night shifts, and days all the others."""
    if nights and re.fullmatch("nights?|days", word):
        return [shift for shift in shifts if (shift in nights) == (word != "days")]
    return [shift] if (shift := shift_in(word, shifts)) else []


def read_day(cell: str, day: int, shifts: Sequence[str], nights: Sequence[str] = ()) -> DayEntries:
    is_leave, is_sick, fixed, requests = False, False, [], []
    for entry in map(str.strip, cell.split("+") if cell else []):
        word, wish = tidy(entry), WISH.fullmatch(entry)
        denial = denial_in(wish[1] if wish else entry)
        if shift := _shift_or_off(entry, shifts):
            fixed.append(shift)
        elif _LEAVE_WORDS.fullmatch(word):
            is_leave, is_sick = True, is_sick or is_sickness(word)
        elif denial and (unwanted := _shifts_meant(denial[0], shifts, nights)):
            strength = int((wish and wish[2]) or denial[1])
            requests += [Request(day, shift, strength, against=True) for shift in unwanted]
        elif wish and (shift := _shift_or_off(wish[1], shifts)):
            requests.append(Request(day, shift, int(wish[2] or 1)))
        elif request := _WISH_TO_BE_OFF.fullmatch(word):
            requests.append(Request(day, OFF, int(request[1] or 1)))
        else:
            raise CellError(
                f"{quoted(entry or cell)} is not a code. Leave it blank, or write "
                f"{', '.join(shifts)} or OFF to fix the day, "
                f"{LEAVE} for leave, {SICK} for sickness, or a wish with a strength from 1 to 5, "
                f"such as off?3, {shifts[0]}?2 or not {shifts[-1]}?3."
                + (" That shift needs a row of demand first." if shift_in(entry, list(SHIFT_NAMES)) else "")
            )
    return DayEntries(is_leave, fixed, requests, is_sick)


def write_day(terms: Terms, day: int, is_sick: bool = False) -> str:
    entries = [SICK if is_sick else LEAVE] * (day in terms.leave)
    entries += [OFF_CODE if shift == OFF else shift for fixed_day, shift in terms.fixed if fixed_day == day]
    entries += [f"{r.wanted}?{r.strength}" for r in terms.requests if r.day == day]
    return " + ".join(entries)


def _shift_or_off(cell: str, shifts: Sequence[str]) -> str | None:
    return shift_in(cell, shifts) or (OFF if tidy(cell) in _OFF_WORDS else None)


def _shown(cell: str) -> str:
    return quoted(cell) if cell else "A blank"
