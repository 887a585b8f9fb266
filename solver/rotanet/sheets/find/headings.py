"""Whether some lines are the heading of a grid, with its days, or of a list, with its fields."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import groupby, pairwise

from rotanet.problems.wards.week import DAYS
from rotanet.sheets.cells import Line
from rotanet.sheets.find.days import A_WORKING_WEEK, ORDERS, Day, Days, days_in, month_of, read_date, step
from rotanet.sheets.find.looks import CONTRACT_FIELDS, look
from rotanet.sheets.find.table import FEW, NEARLY_ALL, Table, fields_in
from rotanet.sheets.languages import Language, common_languages, words_in
from rotanet.sheets.rules import most
from rotanet.sheets.senses import LONE_TIME

_OUR_CORNERS = ("Nurse", "Cover", "Name", "Demand")  # Of exported tables, which may have a single day.


class Headings:
    """`line_marks` and `field_marks` are the reading's rows and columns, exchanged if the sheet is turned."""

    def __init__(
        self, languages: Sequence[Language], line_marks: Mapping[str, str], field_marks: Mapping[str, str]
    ) -> None:
        self.marks, self._languages = line_marks, languages
        self.days, self.fields = cache(self._days), cache(lambda line: fields_in(line, field_marks))

    def of_a_grid(self, lines: Sequence[Line], before: Table | None) -> tuple[list[Line], Days]:
        """Weekdays, dates and the names of the fields may each have a line."""
        first, *rest = lines[: FEW + 1]
        headings, days = [first], self.days(first) or self._short_run(first, rest, before)
        if before and before.days and _only_counts(first, days, before) and not first.mark_in(self.marks):
            return headings, {}
        for line in rest if days or "name" in self.fields(first) else ():
            more = self.days(line) or _numbers_under(line, days)
            if not more and 0 < len(days) < A_WORKING_WEEK:
                more = self._few_days(line)
            is_whole = most(at in more for at in line.texts if at in days) and not _only_counts(line, more)
            says_more = _parts(more) - _parts(days) or line.texts == first.texts
            adds_days = more and (not days or (is_whole and says_more))
            others = [look(text) for at, text in line.texts.items() if at not in more]
            is_data = any(each.amount is not None or each.is_contract or each.is_code for each in others)
            is_free = line.number <= headings[-1].number + 2 and line.mark_in(self.marks) in (None, "heading")
            if not (is_free and (adds_days or ("name" in self.fields(line) and not is_data))):
                break
            headings.append(line)
            days = _joined(days, more)
        return headings, days

    def _days(self, line: Line) -> Days:
        """Bare numbers must be written alike and fill their line, or they may as well be rooms or codes."""
        days = days_in(line.texts, self._languages)
        if line.text(0) in _OUR_CORNERS and line.text(1).startswith("Grade"):
            days = days or self._few_days(line)
        frames = {words_in(line.text(at)) for at in days}
        widths = [len(list(same)) for _, same in groupby(days.values())]
        is_even = len(set(widths)) == 1 or len(widths) > NEARLY_ALL * len(days)
        is_plain = is_even and len(frames) <= FEW and len(days) * FEW > len(line.texts)
        return days if is_plain or not all(day.is_bare for day in days.values()) else {}

    def _few_days(self, line: Line) -> Days:
        """However few there are. Bare numbers are left out, since so few could be anything."""
        looks = {at: look(text) for at, text in line.texts.items()}
        texts = {
            at: line.text(at) for at, each in looks.items() if each.amount is None and not each.is_contract
        }
        days = days_in(texts, common_languages(), 1)
        days = {at: day._replace(weekday=None) if day.date else day for at, day in days.items()}
        return {at: day for at, day in days.items() if day.month or look(line.text(at)).shape == "word"}

    def _short_run(self, line: Line, under: Sequence[Line], before: Table | None) -> Days:
        """A rota's first or last week may have only a day or two. They follow one another, and cells stand
        under them and no further."""
        is_a_list = (before and before.is_list) or self.fields(line).keys() >= {"date", "shift"}
        if is_a_list or not under or len(line.texts) > 2 * len(DAYS):
            return {}
        days, last = self._few_days(line), before.days[max(before.days)] if before and before.days else None
        days = days or _numbers(line, list(line.texts))
        days = dict(list(days.items())[len(days) > 1 and step(*list(days.values())[:2]) == 0 :])
        if not days or any(step(a, b) != 1 for a, b in pairwise(days.values())):
            return {}
        first, label = (
            days[min(days)],
            look(line.text(max(line.texts.keys() & range(min(days)), default=None))),
        )
        is_same = before and label.words in ("", look(before.heading.label).words)
        follows = before and last and min(days) in before.days and step(last, first) == 1
        goes_on = follows and (is_same or label.label == "caption" or first.month)
        cells = [(at, look(text)) for each in under for at, text in each.texts.items() if at >= min(days)]
        is_worded = not first.is_bare or most(each.amount is None for _, each in cells)
        is_headed = label.fields and is_worded
        is_plain = (first.month or is_headed) if len(days) > 1 else (first.month and is_headed)
        is_over_cells = most(at in line.texts for at, _ in cells if at <= max(days) + 1)
        is_over_cells &= not any(map(self.days, under))
        after = look(line.text(max(days) + 1))
        is_over_cells &= not first.is_bare or (len(days) == max(days) - min(days) + 1 and not after.is_code)
        is_sure = goes_on and not first.is_bare
        return days if is_sure or (is_over_cells and (goes_on or is_plain)) else {}


def list_fields(lines: Sequence[Line], headed: Mapping[str, int], may_guess: bool) -> dict[str, int]:
    """The fields of the list that the first line heads, by its words and by what stands under them."""
    line, fields = lines[0], dict(headed)
    is_labelled = "shift" in fields or look(line.label).label == "demand"
    may_be_a_list = may_guess or is_labelled or fields.keys() & {"date", "start"}
    if not (may_be_a_list and len(line.texts) > 1 and lines[1:]):
        return {}
    under = {at: [text for each in lines[1:] if (text := each.text(at))] for at in line.texts}
    dates = [at for at, texts in under.items() if _are_days(texts)]
    heads_dates = {fields.get(name) for name in ("date", "until", "start", "end")}
    are_a_side = dates and heads_dates.isdisjoint(dates) and len(set(under[dates[0]])) == len(under[dates[0]])
    is_grid = are_a_side and fields.keys() & {"name", "shift", "wanted"}
    is_a_corner = any(fields.get(name) in dates for name in ("name", "shift"))
    if is_grid or is_a_corner or any(map(_is_a_date, line.texts.values())):
        return {}  # The days run down the side, under the corner of a grid.
    start = LONE_TIME.fullmatch(lines[1].text(fields.get("start")))
    if start and start["date"] and "name" in fields:
        fields = {"date": fields["start"], **fields}
    repeat = [at for at, texts in under.items() if 2 * len(set(texts)) <= len(texts)]
    for at in repeat:
        if may_guess and most(map(_is_a_date, under[at])):
            fields.setdefault("date", at)
    if "date" not in fields:
        first = min(under)
        counts = [at for at in under if most(look(text).amount is not None for text in under[at][:FEW])]
        counts = [at for at in counts if at not in (first, fields.get("grade"))]
        is_first = "wanted" in fields or may_guess or fields.get("shift", first) == first
        is_staff = fields.keys() & {"contract", "fte"} or fields.get("name") not in (None, *counts)
        return {"shift": first} | fields if is_labelled and counts and is_first and not is_staff else {}
    if most(look(text).is_code and look(text).shape != "numbered" for text in under[fields["date"]]):
        return {}  # Day is a shift here.
    free = [at for at in under if at not in fields.values() and not look(line.text(at)).label]
    codes = [at for at in free if most((look(text).is_code for text in under[at]), NEARLY_ALL)]
    if len(codes) == 1 and fields["date"] in repeat and not fields.keys() & {"shift", "start"}:
        fields["shift"] = codes[0]
    if "name" not in fields:
        return fields if fields.keys() & {"shift", "wanted"} and len(codes) <= 1 else {}
    is_hired = look(line.text(fields["date"])).words == "start date" and "until" not in fields
    is_staff = fields.keys() & {"grade", *CONTRACT_FIELDS} and not fields.keys() & {"shift", "start"}
    return {} if is_hired or is_staff else fields


def _joined(days: Days, more: Days) -> Days:
    """A line of dates says which columns are days. A line of weekdays may run on past a month's end."""
    dated = [each for each in (days, more) if any(day.day for day in each.values())]
    places = max(dated or (days, more), key=len)
    return {at: days.get(at, Day()).joined(more.get(at, Day())) for at in sorted(places)}


def _are_days(texts: Sequence[str]) -> bool:
    days = days_in(dict(enumerate(texts)), common_languages(), 2)
    return most(at in days and not days[at].is_bare for at in range(min(len(texts), A_WORKING_WEEK)))


def _is_a_date(text: str) -> bool:
    days = (read_date(text, order, month_of(text, common_languages())) for order in ORDERS)
    return any(day and day.date for day in days)


def _only_counts(line: Line, days: Days, before: Table | None = None) -> bool:
    """A short run such as 1, 2, 3 beside a shift is demand, unless that word heads the days, as Day may."""
    label = look(line.within(range(min(days, default=0))).label)
    heads_days = label.words == look(before.heading.label).words if before else label.words in ("day", "days")
    is_short = len(days) <= 2 * A_WORKING_WEEK and all(day.is_bare for day in days.values())
    return is_short and label.is_shift and not heads_days


def _parts(days: Days) -> set[int]:
    return {part for day in days.values() for part, value in enumerate(day[:4]) if value is not None}


def _numbers(line: Line, places: Sequence[int]) -> Days:
    amounts = {at: look(line.text(at)).amount for at in places}
    return {at: Day(day=int(amount)) for at, amount in amounts.items() if amount and amount.is_integer()}


def _numbers_under(line: Line, weekdays: Days) -> Days:
    """The first week of a month may have too few numbers to be known alone."""
    days = _numbers(line, [at for at in line.texts if at in weekdays]) if _parts(weekdays) == {0} else {}
    return days if [day.day for day in days.values()] == list(range(1, len(line.texts) + 1)) else {}
