"""What words and times say of a code: a shift and which, leave, a day off or a wish."""

import re
from collections.abc import Collection
from functools import lru_cache
from typing import NamedTuple

from rotanet.sheets.codes import LEAVE, OFF_CODE, WISH_TO_BE_OFF
from rotanet.sheets.languages import plain

_DAY = 24 * 60


class UsualShift(NamedTuple):
    name: str
    letter: str
    start: float  # The hour at which it is taken to start, if the sheet does not say.
    words: str


EARLY, LONG_DAY, DAY, MIDDLE, LATE, EVENING, TWILIGHT, NIGHT = USUAL_SHIFTS = (
    UsualShift(
        "Early",
        "E",
        6.5,
        r"early|earlies|mornings?|am|fruh\w*|matin|manana|manha|mattin[ao]|vroege?"
        r"|ochtend\w*|pagi|早番|早出|早班|утро|เช้า",
    ),
    UsualShift("Long day", "D", 7.5, r"long days?|ld"),
    UsualShift(
        "Day", "D", 8, r"days?|daytime|tag(dienst|schicht)?|jour(nee)?|dia|giorno|dag(dienst)?|日勤|白班|день"
    ),
    UsualShift("Middle", "M", 11, r"mid|middles?|midday|zwischen\w*"),
    UsualShift(
        "Late",
        "L",
        13,
        r"lates?|afternoons?|pm|spat\w*|apres.midi|tarde|pomeriggio|laat|siang|遅番|遅出|中班|บ่าย",
    ),
    UsualShift(
        "Evening", "E", 15, r"evenings?|eve|swing|soir|abend\w*|avond\w*|sera|sore|準夜勤?|小夜班?|вечер"
    ),
    UsualShift("Twilight", "T", 17, r"twilights?"),
    UsualShift(
        "Night",
        "N",
        21,
        r"nights?|overnight|noc|graveyard|nacht\w*|nuit|noche|noite|notte|malam|夜勤|夜班"
        r"|深夜勤?|大夜班?|ночь|ดึก",
    ),
)
BY_LETTER = {each.letter: each for each in (EARLY, DAY, LATE, NIGHT)}
_LENGTH = re.compile(r"\b(short|half|split|long|extended|double)\b")
_NAMES = re.compile("|".join(rf"(?<![^\W\d])({each.words})(?![^\W\d])" for each in USUAL_SHIFTS))
_CLOCK = r"(\d{1,2})(?:[:.h]?([0-5]\d))?(?::00)? ?(?:([ap])\.?m?\.?(?![a-z])|h(?![a-z]))?"
_TIMES = re.compile(rf"(?<![\d/-]){_CLOCK} ?(?:[-–—~〜]|to|bis) ?{_CLOCK}(?![\d/])")
LONE_TIME = re.compile(
    r"(?P<date>(\d{1,4}[-/.]\d\d?[-/.]\d{1,4}|\d\d?[ -][a-z]{3,9}[ -]\d{2,4})[ t])?"
    r"(?P<time>\d{1,2}(:\d\d){1,2} ?([ap]m)?|\d{1,2} ?[ap]m|[012]\d[0-5]\d)",
    re.I,
)
_OFF = r"off|rest|free|no (work|duty|shift)|no[nt].?(work(ing)?|(on )?duty|rostered|scheduled)"
PLAINLY_OFF = re.compile(rf"((rostered|weekly|regular) )?(days?.?)?({_OFF})(.?days?| duty)?")
# In the order in which they are tried: "requested day off" is a wish, and "day off" is no day shift.
_ABSENCES = {
    WISH_TO_BE_OFF: r"request\w*|wish\w*|wunsch\w*|希望\w*",
    LEAVE: r"leave|holidays?|hols?|vacations?|sick\w*|pto|away|training|study|course|[mp]aternity|urlaub"
    r"|bereavement|compassionate|lieu|absent|personal day|fortbildung|maladie"
    r"|krank|conges?|vacaciones|vacances|ferias?|ferie|verlof|vakantie|cuti"
    r"|有給\w*|有休|年休|年假|отпуск",
    OFF_CODE: rf"{_OFF}|(day|week)off|(off|rest)day|zero day|unavailable|not available"
    r"|frei(er)?|repos|libre|descanso|folga|riposo|vrij|libur|休み?|(夜勤)?明け?|公休|休息|休日|выходнои|หยุด",
}
# Short forms that are common, but that some ward uses for something else. Dots and slashes are left out.
_SHORT_FORMS = {
    OFF_CODE: r"[-–—o0_×✗]*|[war]o|[adrs]?do|rd|nwd?|co(ff)?|of|fo|fr|no|false|na|nan|none|null|휴|오프",
    LEAVE: r"[uhsk]|v[au]?|vac|annual|[pbrg]h|sd|trn?|trg|lv|loa|toil|admin|office|meeting|mtg"
    r"|edu?|education|cpd|mat|sic?k|brv|ca|cp|rtt|ur|kr|f[bo]b?|za"
    r"|[abcfhmpsuve]l|(ls|cc|hp|eo|sp|st|pd|ac|up)l|lw?o?p|fmla|[uv]to",
    "morning": r"m|am|早",
    "afternoon": r"a|p|pm|遅",
    "long day": r"ld",
    "day": r"日",
    "twilight": r"tw",
    "night": r"ln|n[ds]|夜",
}
# What a short form means instead, on a sheet that has all of some other codes.
_IN_COMPANY = {
    "e l": {"m": "middle", "l": "", "e/l": ""},
    "a b": {"a": "", "ca": "", "cp": "", "l": LEAVE},
    "m a n": {"l": LEAVE},
    "f s": {"f": "early", "s": "late"},
    "m t n": {"t": "afternoon", "l": OFF_CODE, "d": OFF_CODE},
}
# What a row of demand may say besides its shift and grade.
_FILLER = re.compile(
    r"\b1 ?[-–] ?(?=\d)|\b(demand|required|needed|wanted|cover|min(imum)?|shifts?|staff(ing)?|nurses|duty|on"
    r"|or (higher|above)|grades?|bands?|any|all|totals?|count|actual|rostered|scheduled|target"
    r"|at work|no\.? of|per day)\b"
)


class Times(NamedTuple):
    start: int  # Minutes after midnight.
    end: int

    @property
    def hours(self) -> float:
        return ((self.end - self.start) % _DAY or _DAY) / 60

    @property
    def hour(self) -> float:
        """Of its start. A night that starts after midnight is the last shift of the day before."""
        return self.start / 60 + 24 * (self.start < 3 * 60)

    @property
    def usual(self) -> UsualShift:
        start = self.hour
        if start >= 24 or (start >= 16 and start + self.hours >= 27):
            return NIGHT
        if start < 11:
            return EARLY if start < 8 and self.hours < 10 else DAY
        return LATE if start < 15 else EVENING


class Sense(NamedTuple):
    absence: str | None  # As our own code.
    shifts: tuple[UsualShift, ...]
    times: Times | None
    length: str  # Such as short, in Short day.
    rest: str  # The words that said none of these.

    @property
    def is_known(self) -> bool:
        return bool(self.absence or self.shifts or self.times)

    @property
    def usual(self) -> UsualShift | None:
        """A late night is a night."""
        return NIGHT if NIGHT in self.shifts else next(iter(self.shifts), self.times and self.times.usual)


@lru_cache(maxsize=4_096)
def sense_of(text: str) -> Sense:
    words = plain(text[:200]).replace("_", " ")
    absence = next((code for code, each in _ABSENCES.items() if re.search(rf"\b({each})\b", words)), None)
    times = None
    if (match := _TIMES.search(words)) and not re.search(r"(grade|band)s? ?$", words[: match.start()]):
        times = _read_times(match)
        words = words.replace(match[0], " ") if times else words
    words = _FILLER.sub(" ", words)
    shifts = tuple(
        shift
        for match in _NAMES.finditer(words)
        for shift in USUAL_SHIFTS
        if re.fullmatch(shift.words, match[0])
    )
    words = _NAMES.sub(" ", words)
    length = " ".join(_LENGTH.findall(words)) if shifts else ""
    words = _LENGTH.sub(" ", words) if shifts else words
    return Sense(absence, shifts, times, length, " ".join(re.findall(r"\d+[.,]0\b|\w+", words)))


def guess_at(code: str, others: Collection[str]) -> str:
    """What a tidied short form often stands for: leave, a day off, a shift's name, or nothing."""
    for company, meanings in _IN_COMPANY.items():
        if code in meanings and all(each in others for each in company.split()):
            return meanings[code]
    letters = re.sub(r"[./\\ -]", "", code)
    usual = (meaning for meaning, forms in _SHORT_FORMS.items() if re.fullmatch(forms, letters))
    return next(usual, LEAVE if re.fullmatch(r"([^\W\d]{2,4}|[^\Wdn\d])[./]l\.?", code) else "")


def is_shift_label(text: str) -> bool:
    """A shift's name, times or letter, with at most a grade's number beside it."""
    sense = sense_of(text)
    grade = r"(g ?)?\d{1,2}([.,]0)?"
    if sense.shifts or sense.times:
        return not sense.absence and bool(re.fullmatch(rf"([^\W\d] ?)?({grade})?", sense.rest))
    return bool(re.fullmatch(rf"[^\W_]( {grade})?", sense.rest)) and not plain(text).startswith("staff")


def _read_times(match: re.Match[str]) -> Times | None:
    def minutes(hour: str, minute: str | None, half: str | None) -> int:
        return 60 * (int(hour) % 12 + 12 * (half == "p") if half else int(hour)) + int(minute or 0)

    start, end = minutes(*match.groups()[:3]), minutes(*match.groups()[3:])
    is_bare = not any(match.group(2, 3, 5, 6))
    if max(start, end) > _DAY or (is_bare and 0 < end - start < 4 * 60 and start < 6 * 60):
        return None  # Such as grades 1-3.
    if not match[3] and not match[6] and end <= start <= 12 * 60 and not (end == start and match[2]):
        end += 12 * 60  # 9-5
    if not match[3] and start < 5 * 60 and end - start >= 6 * 60 and not match[1].startswith("0"):
        start, end = start + 12 * 60, end + 12 * 60 * (not match[6])  # 3-11
    return Times(start % _DAY, end % _DAY)
