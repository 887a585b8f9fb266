"""What a cell's text could be, before its place is known. Each different text is measured once."""

import re
from functools import lru_cache
from typing import NamedTuple

from rotanet.sheets.codes import absence_in, amount_in, is_contract, tidy
from rotanet.sheets.rules import most
from rotanet.sheets.senses import LONE_TIME, is_shift_label, sense_of

_OF_SHIFTS = r"(( weekly| monthly| working)? (shifts|days))?(( a| per)? (week|wk|month))?"
# Where several columns fit, the earlier pattern wins: Name over Staff, and Contract over Shifts.
_FIELDS = {
    "name": (
        r"((full|nurse( s)?|staff|employee|first|given) ?|fore)?names?",
        r"nurses?|staff( member)?|employee",
        r"first|(\w+ )(?<!shift )(?<!last )(?<!family )(?<!day )(?<!ward )name|employees|person|people|worker"
        r"|who|assignee|assigned( to| staff| nurses?)?|(team )?member|doctor|physician"
        r"|m[eé]dico|m[eé]decin|arzt|nom|nombre|nome|naam|nama"
        r"|mitarbeiter(in)?|氏名|名前|姓名|이름|фио|username",
        r"(nurse|staff|employee|emp|worker|person|user|doctor) ?id",
    ),
    "surname": (r"(sur|last ?|family )name", r"last"),
    "grade": (
        r"grade",
        r"level",
        r"(pay |afc )?band",
        r"(job |staff |skill )?(role|title|position|rank|level)"
        r"|designation|seniority|qualification",
    ),
    "min_shifts": (rf"min(imum)?{_OF_SHIFTS}",),
    "max_shifts": (rf"max(imum)?{_OF_SHIFTS}",),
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
    "week": (r"(week|wk)( no| num| number)?",),
    "wanted": (
        r"((min\w*|no of|number of|num) )?((staff|nurses|people) )?(required|needed|wanted|demand"
        r"|requirements?)"
        r"( (staff|nurses|count|people))?|min(imum)?( (staff\w*|nurses|cover\w*))?",
        r"(staff |head ?)?count|number|cover(age)?|staffing",
    ),
}
ID_RANK = len(_FIELDS["name"]) - 1
RANGE_FIELDS = ("min_shifts", "max_shifts")
CONTRACT_FIELDS = ("contract", "hours", "fte", *RANGE_FIELDS)
LIST_FIELDS = ("date", "until", "shift", "start", "end", "wanted")
SETTINGS = (
    "ward",
    "note",
    "penalty",
    "shifts",
    "night shifts",
    "week starts",
    "part week",
    "relax",
    "limits",
    "shift hours",
    "grade names",
)

_ROLES = (
    r"(un)?(qualified|registered|trained)|(nurse|rn|rgn|hca|hcsw|cna|lpn|assistant|worker|leader|sister|student"
    r"|senior|junior|manager|doctor|carer|auxiliarie)s?|midwi(fe|ves)|staff|team|support"
)
_STAND_INS = (
    r"bank|agency|vacan(t|cy|cies)|locums?|relief|float|pool|temps?|nhsp|open|tb[acd]|gaps?|spare|extra"
    r"|un(filled|assigned|covered|allocated)|overtime|springer|aushilfe|vacante|interim"
)
# What a text says of the line that it starts. The first that fits decides.
_LABELS = {
    "total": r"((grand|sub|daily|weekly) ?)?totals?\b.*|.*\b(totals?|count|on duty|at work)|sum(me|a)?|gesamt"
    r"|totaal|totale|headcount|合計|計|合计|итого|합계",
    "key": r"(legend|(shift )?(key|codes?)|notes|instructions|legende|leyenda|凡例)( ?:.*)?",
    "demand": r"(min(imum|\.)? |staff |nurses )?"
    r"(demand|required|requirements?|needed|cover|staffing|shift(?! leaders))\b.*",
    "stand-in": rf"(?=.*\b({_STAND_INS})\b)"
    rf"(({_STAND_INS}|{_ROLES}|band|shifts?|post|cover)\b|[\W\d]|\b\w\b)+",
    "remark": r"(daily )?(notes?|comments?|remarks?|events?|(public |bank )?holidays?)|week ?day|day of week"
    r"|week( no)?|.*(phones?|\btel|mobile|e.?mail|bleep|pager)( no| number)?|(#|```).*"
    r"|(start|end|finish)( time)?|((nurse )?in charge|on.?call)\b.*|(shift )?co-?ordinator",
    "caption": rf"(.*\b)?({_ROLES})|(team|ward|unit|floor|wing|group) \w|(band|grade) \d+s?"
    r"|(week|w/c)\b.*\d.*"
    r"|(approved|printed|prepared|signed|updated|checked|version|page)\b.*|.*\b(19|20)\d\d\b.*",
}
_LONGEST_NAME = 60
_WORDS_OF_A_SENTENCE = 4


class Look(NamedTuple):
    words: str  # Tidied.
    amount: float | None
    is_contract: bool
    is_code: bool  # A usual way to write a shift, leave or a day off.
    is_shift: bool  # A shift by its name, its times or its usual letter, with at most a grade beside it.
    is_sentence: bool
    is_name: bool  # It could be one.
    shape: str  # Names in one list tend to share it.
    label: str  # One of _LABELS, or nothing.
    fields: tuple[tuple[int, str], ...]  # Each that it could head, with the rank of the pattern that says so.

    @property
    def is_duty(self) -> bool:
        """Whether it names a shift or an absence in full, as no person's name does."""
        return self.is_shift or (self.is_code and self.shape == "words")


@lru_cache(maxsize=32_768)
def look(text: str) -> Look:
    words, sense, parts = tidy(text), sense_of(text), text.split()
    is_long, amount = len(text) > _LONGEST_NAME, amount_in(text)
    is_sentence = is_long or "。" in text or bool(re.search(r"\w [a-z]+ [a-z]{3,}[.!]$", text))
    if len(parts) >= _WORDS_OF_A_SENTENCE:
        is_sentence |= most(map(str.islower, parts[1:])) or (
            text.isupper() and len(parts) > _WORDS_OF_A_SENTENCE
        )
    is_usual_letter = words in ("d", "e", "l", "n")
    is_said = sense.absence or sense.times or (sense.shifts and not sense.rest)
    is_code = not is_sentence and (
        is_usual_letter or is_said or absence_in(text) or LONE_TIME.fullmatch(text)
    )
    start = words[:_LONGEST_NAME].rstrip(": ")
    shape = "numbered" if re.search(r"\d", text) else "words" if len(parts) > 1 else "word"
    return Look(
        words,
        amount,
        is_contract(text),
        bool(is_code),
        is_usual_letter or (bool(sense.shifts or sense.times) and is_shift_label(text)),
        is_sentence,
        amount is None and not is_sentence and any(map(str.isalpha, text)),
        "letter" if len(text) == 1 else shape,
        next((name for name, pattern in _LABELS.items() if re.fullmatch(pattern, start)), ""),
        () if is_long else _fields_headed_by(text),
    )


def _fields_headed_by(text: str) -> tuple[tuple[int, str], ...]:
    spaced = tidy(text if " " in text else re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", text))
    words = " ".join(re.sub(r"\(.*\)|[\W_]", " ", spaced).split())
    units = {"hours": r"\b(hours|hrs)\b", "fte": r"\b[fw]te\b|%"}
    unit = next((name for name, pattern in units.items() if re.search(pattern, spaced)), "contract")
    return tuple(
        (rank, unit if name == "contract" or (name == "max_shifts" and unit != "contract") else name)
        for name, patterns in _FIELDS.items()
        for rank, pattern in enumerate(patterns)
        if re.fullmatch(pattern, words)
    )
