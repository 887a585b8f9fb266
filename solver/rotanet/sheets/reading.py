"""A reading says what a sheet means. It is plain data, so it can be saved, corrected and given again."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal, TypeVar

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, StrictBool

from rotanet import limits
from rotanet.errors import FaultsError, validated
from rotanet.formats.ward_json import Day
from rotanet.problems.wards.periods.period import Relaxable
from rotanet.sheets.cells import Cell, Line, and_more
from rotanet.sheets.codes import tidy

# Titles, as the page offers them. A "line" is a row, or a column where the days run down the side.
LAYOUTS = {
    "people": "A row for each nurse, with the days across",
    "people, days down": "A column for each nurse, with the days down",
    "shifts": "A row for each shift, with names in the cells",
    "shifts, days down": "A column for each shift, with names in the cells",
    "list": "A list, with a row for each entry",
    "unused": "Not part of the rota",
}
LINE_ROLES = {"heading": "Headings", "nurse": "A nurse", "demand": "Demand", "key": "Part of the key"}
FIELD_ROLES = {
    "name": "Names",
    "surname": "Surnames",
    "grade": "Grades or roles",
    "contract": "Contracts, in shifts",
    "min_shifts": "The fewest shifts",
    "max_shifts": "The most shifts",
    "hours": "Contracts, in hours",
    "fte": "Contracts, as FTE",
    "prefers": "Preferences for days or nights",
    "last_week": "The week before",
    "day": "A day",
    "date": "Dates, in a list",
    "until": "Last dates, in a list",
    "shift": "Shifts",
    "start": "Start times, in a list",
    "end": "End times, in a list",
    "wanted": "Nurses wanted, in a list",
}
UNUSED = "unused"

Text = Annotated[str, Field(max_length=1_000)]
Answer = TypeVar("Answer")
_MOST_ENTRIES = 5_000
_LONGEST_SUBJECT = 300


def _one_of(choices: Sequence[str]) -> Any:
    return Field(pattern=f"^({'|'.join(choices)})$")


def _not_true_or_false(value: object) -> object:
    if isinstance(value, bool):
        raise ValueError("A number is wanted, and not true or false.")
    return value


_NUMBER = BeforeValidator(_not_true_or_false)  # Not strict, since the page sends what was typed.
Role = Annotated[str, _one_of([*LINE_ROLES, *FIELD_ROLES, UNUSED])]
Layout = Annotated[str, _one_of(list(LAYOUTS))]
Area = Annotated[str, Field(pattern=r"^[A-Za-z]{1,3}[1-9][0-9]{0,5}(:[A-Za-z]{1,3}[1-9][0-9]{0,5})?$")]
Finished = Literal["keep", "fill", "afresh"]


class Shift(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True)

    letter: str = Field(min_length=1, max_length=1)
    name: str = Field(min_length=1, max_length=limits.MAX_NAME_LENGTH)
    night: StrictBool = False


class Pointed(BaseModel):
    """Where the user says that things are. A single cell is the first of them, and a range is all of them."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    names: Area
    days: Area
    shifts: Area


class Reading(BaseModel):
    """Whatever is left out is found or proposed. docs/reference.md describes each field."""

    model_config = ConfigDict(extra="forbid", coerce_numbers_to_str=True)

    format: Literal[1, 2] = 2
    pointed: dict[Text, Pointed] = Field({}, max_length=limits.MAX_SHEETS)
    layouts: dict[Text, Layout] = Field({}, max_length=_MOST_ENTRIES)
    rows: dict[Text, Role] = Field({}, max_length=_MOST_ENTRIES)
    columns: dict[Text, Role] = Field({}, max_length=_MOST_ENTRIES)
    first_days: dict[Text, Text] = Field({}, max_length=_MOST_ENTRIES)
    week_starts: Day | None = None
    date_order: Literal["dmy", "mdy"] | None = None
    codes: dict[Text, Text] = Field({}, max_length=_MOST_ENTRIES)
    shifts: list[Shift] | None = Field(None, max_length=100)
    grades: list[list[Text]] | None = Field(None, max_length=100)
    grades_add_up: StrictBool | None = None
    contracts: dict[Text, Text] = Field({}, max_length=_MOST_ENTRIES)
    shift_hours: Annotated[float, Field(ge=1, le=24), _NUMBER] | None = None
    full_time: Annotated[float, Field(gt=0, le=7), _NUMBER] | None = None
    demand: dict[Text, Annotated[int, Field(ge=0, le=limits.MAX_DEMAND), _NUMBER]] = Field({}, max_length=100)
    finished: Finished | None = None
    doubles: Literal["first", "last"] | None = None
    relax: dict[Relaxable, StrictBool] = Field({})
    doubts: dict[Text, StrictBool] = Field({}, max_length=_MOST_ENTRIES)

    def as_json(self) -> str:
        """The text of a reading file."""
        document = {"format": self.format, **self.model_dump(exclude_defaults=True)}
        return json.dumps(document, ensure_ascii=False, indent=1) + "\n"


@dataclass(frozen=True)
class Question:
    """`topic` is a field of the reading, and `subject` a key within it, if that field is a table."""

    topic: str
    subject: str | None
    text: str
    answer: Any
    words: str  # The answer, for people.
    is_open: bool  # False if the sheet or the given reading settles it.
    options: Sequence[tuple[Any, str]] = ()
    cells: Sequence[Cell] = field(default=(), repr=False)

    def __str__(self) -> str:
        return f"{self.text} Proposed: {self.words}."


class QuestionsError(FaultsError):
    """A sheet leaves questions open. `reading` has the proposed answer to each."""

    def __init__(
        self, lines: Sequence[str], questions: Sequence[Question] = (), reading: Reading | None = None
    ):
        super().__init__(lines)
        self.questions, self.reading = tuple(questions), reading


class Interview:
    """Takes each answer from the given reading if it has one, and otherwise from the proposal."""

    def __init__(self, given: Reading, notices: list[str]) -> None:
        self.given, self.notices = given, notices
        self.questions: list[Question] = []
        self.faults: list[str] = []
        self.left_out: dict[Line, str] = {}  # With the reason.
        self._doubts: dict[str, bool] = {}
        self._tables = {
            topic: {tidy(subject): answer for subject, answer in table.items()}
            for topic, table in given
            if isinstance(table, dict)
        }

    def answer_given(self, topic: str, subject: str | None = None) -> Any:
        return getattr(self.given, topic) if subject is None else self._tables[topic].get(tidy(subject))

    def ask(
        self,
        topic: str,
        subject: str | None,
        text: str,
        proposed: Answer,
        *,
        is_open: bool = True,
        options: Mapping[Any, str] | None = None,
        cells: Sequence[Cell] = (),
    ) -> Answer:
        given = self.answer_given(topic, subject)
        answer: Answer = proposed if given is None else given
        words = (options or {}).get(answer) or (f"{answer:g}" if isinstance(answer, float) else str(answer))
        choices = list((options or {}).items())
        self.questions.append(
            Question(topic, subject, text, answer, words, is_open and given is None, choices, cells)
        )
        return answer

    def doubt(self, subject: str, text: str, options: Mapping[bool, str], cells: Sequence[Cell] = ()) -> bool:
        """The first option is proposed. A reading of format 1 could not answer, so it gets a notice."""
        if subject not in self._doubts:
            is_open, proposed = self.given.format > 1, next(iter(options))
            self._doubts[subject] = self.ask(
                "doubts",
                subject[:_LONGEST_SUBJECT],
                text,
                proposed,
                is_open=is_open,
                options=options,
                cells=cells,
            )
            self.notices += [f"{text} Accepted: {self.questions[-1].words}."] * (not is_open)
        return self._doubts[subject]

    def leave_out(self, lines: Sequence[Line], reason: str) -> None:
        """For lines that should have been readable, so that the user is asked."""
        if lines:
            self.left_out |= dict.fromkeys(lines, reason)
            self.check(
                f"{lines[0].place} was left out{and_more(lines, ', like')}. {reason}",
                [each.cell(min(each.texts)) for each in lines],
            )

    def check(self, text: str, cells: Sequence[Cell] = ()) -> None:
        """A doubt that no answer can mend. It is asked again whenever its words differ."""
        if not self.doubt(
            text, text, {True: "Go on as it was read", False: "Stop: I will put it right"}, cells
        ):
            self.faults.append(text)

    def reading(self, places: Mapping[str, Mapping[str, str]]) -> Reading:
        """The given reading, completed. Answers that this sheet did not need are kept for the next."""
        values = self.given.model_dump()
        for topic, found in places.items():
            values[topic] = {**found, **values[topic]}
        answers: dict[str, dict[str, Question]] = {}
        for question in self.questions:
            if question.topic == "week_starts":
                continue  # Unless it was given, it comes from this sheet's days and may not suit the next.
            if question.subject is None:
                values[question.topic] = question.answer
            else:
                answers.setdefault(question.topic, {})[tidy(question.subject)] = question
        for topic, own in answers.items():
            others = {key: value for key, value in values[topic].items() if tidy(key) not in own}
            values[topic] = others | {(each.subject or "")[:1_000]: each.answer for each in own.values()}
        return validated(Reading, values)
