"""What the words in a heading, or at the start of a row, say it holds."""

import re
from collections.abc import Mapping
from functools import lru_cache

from rotanet.sheets.cells import Line
from rotanet.sheets.codes import tidy

_ID = r"(nurse|staff|employee|emp|worker|person|user|doctor) ?id"
# Where several columns fit, the earlier pattern wins: Name over Staff, and Contract over Shifts.
_FIELDS = {
    "name": (
        r"((full|nurse( s)?|staff|employee|first|given) ?|fore)?names?",
        r"nurses?|staff( member)?|employee",
        r"first|(\w+ )(?<!shift )(?<!last )(?<!family )(?<!day )(?<!ward )name|employees|person|people|worker"
        r"|who|assignee|assigned( to| staff| nurses?)?|(team )?member|doctor|nom|nombre|nome|naam|nama"
        r"|mitarbeiter(in)?|氏名|名前|姓名|이름|фио|username",
        _ID,
    ),
    "surname": (r"(sur|last ?|family )name", r"last"),
    "grade": (
        r"grade",
        r"level",
        r"(pay |afc )?band",
        r"(job |staff |skill )?(role|title|position|rank|level)"
        r"|designation|seniority|qualification",
    ),
    "contract": (
        r"contract(ed)?( shifts| days)?",
        r"(shifts|days)( a| per)? (week|wk)|weekly shifts",
        r"shifts",
        r"(?!.*\b(min\w*|off|rest|consecutive|nights?|leave)\b).*\b(shifts|days)\b.*\b(week|wk|month)"
        r"|(max\w*|target|required|monthly|contracted)( weekly| working)? (shifts|days)",
    ),
    "hours": (
        r"contract(ed)?( weekly)? (hours|hrs).*|(hours|hrs) contract(ed)?",
        r"((max\w*|target) )?((weekly|monthly) (hours|hrs)|(hours|hrs)( a| per)? (week|wk|month|pw))"
        r"|hours|hrs"
        r"|(max\w*|target) (hours|hrs)",
    ),
    "fte": (r"(contract(ed)? )?[fw]te|(full|whole) time equivalent",),
    "prefers": (r"prefers?|preferred( shifts?)?|(shift )?preferences?",),
    "last_week": (r"(last|previous) ?week",),
    "date": (
        r"((shift|work|duty|start|from) )?date|datum|fecha|data|tanggal|日付|日期",
        r"from|(week ?)?day( of week)?",
    ),
    "until": (r"(end|to) date|until|to",),
    "shift": (
        r"shift( (type|name|code))?|duty|schicht|dienst|turno|勤務|班次",
        r"code|assignment|status|((leave|request|absence) )?type|request",
    ),
    "start": (r"(shift )?start(s| (date ?)?time)?",),
    "end": (r"(shift )?(end|finish)(s| (date ?)?time)?",),
    "wanted": (
        r"((min\w*|no of|number of|num) )?((staff|nurses|people) )?(required|needed|wanted|demand"
        r"|requirements?)"
        r"( (staff|nurses|count|people))?|min(imum)?( (staff\w*|nurses|cover\w*))?",
        r"(staff |head ?)?count|number|cover(age)?|staffing",
    ),
}
_ANY_FIELD = re.compile("|".join(pattern for patterns in _FIELDS.values() for pattern in patterns))
CONTRACT_FIELDS = ("contract", "hours", "fte")
LIST_FIELDS = ("date", "until", "shift", "start", "end", "wanted")
SETTINGS = ("ward", "note", "penalty", "shifts", "night shifts", "week starts", "relax")

DEMAND = re.compile(
    r"(min(imum|\.)? |staff |nurses )?"
    r"(demand|required|requirements?|needed|cover|staffing|shift(?! leaders))\b.*"
)
KEY = re.compile(r"(legend|(shift )?(key|codes?)|notes|instructions|legende|leyenda|凡例)( ?:.*)?")
# A title over some of the nurses, or a line at the foot of the page.
CAPTION = re.compile(
    r".*\b(nurses|staff|team|bank|agency|rns|hcas|assistants|workers|leaders|sisters|students)\b.*"
    r"|(band|grade) \d+s?|(approved|printed|prepared|signed|updated|checked)\b.*|(week|w/c)\b.*\d.*"
)
TOTAL = re.compile(r"(grand |sub ?)?totals?\b.*|sum")
REMARK = re.compile(
    r"(daily )?(notes?|comments?|remarks?|events?|(public |bank )?holidays?)|week ?day|day of week|week( no)?"
)


def fields_in(line: Line, marks: Mapping[str, str]) -> dict[str, int]:
    """The place of each field that the line heads. Marks come before what the words suggest."""
    marked = {place: marks[key] for place in line.filled if (key := line.field_key(place)) in marks}
    guesses = sorted(
        (*guess, place)
        for place in line.filled
        if place not in marked
        for guess in _guesses(line.text(place))
    )
    fields: dict[str, int] = {}
    for name, place in (
        *((role, place) for place, role in marked.items()),
        *(guess[1:] for guess in guesses),
    ):
        if name in _FIELDS and place not in fields.values():
            fields.setdefault(name, place)
    if any(tidy(text).startswith("weekend") for text in line.texts) and "date" not in marked.values():
        fields.pop("date", None)  # Beside Weekend, Weekday heads figures.
    if "surname" in fields and "name" not in fields:
        fields["name"] = fields.pop("surname")
    return fields


def is_an_id(text: str) -> bool:
    return bool(re.fullmatch(_ID, _words(text)))


def is_a_contact(text: str) -> bool:
    return bool(re.search(r"\b((tele)?phones?|tel|mobile|e ?mail|bleep|pager)( no| number)?$", _words(text)))


def is_a_week(text: str) -> bool:
    return bool(re.fullmatch(r"(week|wk)( no| num| number)?", _words(text)))


def is_a_field(text: str) -> bool:
    return bool(_guesses(text) or REMARK.fullmatch(tidy(text)) or is_a_contact(text))


def _spaced(text: str) -> str:
    return tidy(re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text) if " " not in text else text)


def _words(text: str) -> str:
    return " ".join(re.sub(r"\(.*\)|[\W_]", " ", _spaced(text[:60])).split())


@lru_cache(maxsize=4_096)
def _guesses(text: str) -> tuple[tuple[int, str], ...]:
    """Each field that the text could head, with the rank of the pattern that says so."""
    if len(text) >= 60:
        return ()
    words = _words(text)
    if not _ANY_FIELD.fullmatch(words):
        return ()
    spaced = _spaced(text)
    found = [
        (rank, name)
        for name, patterns in _FIELDS.items()
        for rank, pattern in enumerate(patterns)
        if re.fullmatch(pattern, words)
    ]
    unit = (
        "hours"
        if re.search(r"\b(hours|hrs)\b", spaced)
        else "fte"
        if re.search(r"\b[fw]te\b|%", spaced)
        else None
    )
    return tuple((rank, unit if name == "contract" and unit else name) for rank, name in found)
