"""What each line under a heading is: a nurse, demand, a total, the key, or something to leave out.

An example is put under a finished week of four nurses, unless it has its own heading. DAYS is a week, a
slash parts its lines, and the rule decides one of them.
"""

from collections.abc import Collection, Mapping

from rotanet.problems.wards.week import DAYS
from rotanet.sheets.codes import absence_in
from rotanet.sheets.find.days import A_WORKING_WEEK
from rotanet.sheets.find.key import EXPLAINS_A_CODE
from rotanet.sheets.find.looks import CONTRACT_FIELDS, look
from rotanet.sheets.find.row import Row, Staff
from rotanet.sheets.find.table import FEW, NEARLY_ALL, Table, setting_in
from rotanet.sheets.reading import UNUSED
from rotanet.sheets.rules import Rule, Rules, first_fit, most
from rotanet.sheets.senses import sense_of

DOUBTFUL = "doubtful"
"""The line is left out, and a question asks whether it is a nurse."""

LINE_RULES, ENTRY_RULES = Rules[Row](), Rules[Row]()
_MARKED = Rule[Row]("marked", "", "The reading says so.")
_POINTED_AT = Rule[Row]("pointed_at", "nurse", "It was pointed at.")
_NOT_POINTED_AT = Rule[Row]("not_pointed_at", UNUSED, "It lies outside what was pointed at.")


@LINE_RULES.rule("nurse", "Nurse,Grade,DAYS,Refused requests/Total,1,D")
def exported(row: Row) -> object:
    """Rotanet wrote this table, with a grade for each nurse."""
    return row.is_graded and row.table.is_exported


@LINE_RULES.rule("more", "Name,DAYS/Ann,D,D,N/Ward,12,12,12/Bo,,N,N,D/Day,,12,12,12")
def hours_under_shifts(row: Row) -> object:
    """It has hours on just the days that the nurse above works."""
    table, above = row.table, row.above
    if not (above and row.has_figures and table.roles.get(above) == "nurse") or row.line in table.numbered:
        return False
    are_hours = all((each.amount or 0) > FEW for each in row.cells) and len(row.cells) < len(table.days)
    own = table.days_at_work(row.line)
    is_under = own == table.days_at_work(above) if table.has_figures(above) else own <= above.texts.keys()
    return are_hours and is_under and table.is_filled and not (row.has_details or row.label.label == "total")


@LINE_RULES.rule("setting", "/Ward,7")
def setting(row: Row) -> object:
    """It gives a setting."""
    found, line = setting_in(row.line), row.line
    cells = [at for at in line.texts if at in row.table.days and not line.cell(at).is_merged]
    # A nurse may be called Ward, but then has details or shifts, and stands among the others.
    is_among = found and found[0] in ("ward", "note") and row.section == "staff" and row.above
    is_a_nurse = is_among and (row.contract.is_contract or row.is_graded or row.codes)
    is_detailed = row.has_details and row.section != "key" and len(line.texts) >= FEW
    return found and len(cells) < FEW and not (is_a_nurse or is_detailed)


@LINE_RULES.rule("parts", "Name,Mon,,Tue,,Wed,,Thu,,Fri/,AM,PM,AM,PM,AM,PM,AM,PM,AM,PM/Ann,x")
def parts_of_a_day(row: Row) -> object:
    """It divides each day."""
    is_full = len(row.cells) == len(row.table.days) and 1 < len(set(row.cells)) < A_WORKING_WEEK
    return row.is_in_the_heading and row.table.is_divided and is_full


@LINE_RULES.rule("heading", "Name,DAYS/Viikko,Ma,Ti,Ke,Tor,Pe,La,Sun./Ann Lee,D,D,N/Bo Chen,N,N")
def unknown_weekdays(row: Row) -> object:
    """It repeats a few words week by week, straight under the days."""
    words, count = [each.words for each in row.cells], len(set(row.cells))
    is_weekly = A_WORKING_WEEK <= count <= len(DAYS) and words[count:] == words[:-count]
    is_a_post = row.name and row.table.has_names_in_cells
    is_plain = not (row.table.rules or row.codes or row.has_figures or is_a_post)
    return is_weekly and is_plain and (len(words) > len(DAYS) or not (row.name and row.is_like_the_names))


@LINE_RULES.rule("heading", "Name,Leave,,DAYS/,Due,Taken/Ann Lee,27,3,D,D,N")
def more_headings(row: Row) -> object:
    """It goes on with the heading."""
    return row.is_in_the_heading and not (row.codes or row.has_figures or row.has_details)


@LINE_RULES.rule("stand-in", "Agency 2,,D,,,N")
def stand_in(row: Row) -> object:
    """It stands for bank or agency staff or an empty post, so its shifts are not counted."""
    is_to_be_rostered = row.contract.is_contract or (row.has_details and not row.table.is_filled)
    return row.label.label == "stand-in" and not is_to_be_rostered


@LINE_RULES.rule("nurse", "Name,Contract,DAYS/Key,4")
def contract(row: Row) -> object:
    """It has a name and a contract."""
    label, own = row.label, row.contract
    if not (row.name and (own.is_contract or own.amount is not None)) or row.is_banner:
        return False
    is_total = label.label == "total" and (own.amount or 0) > len(DAYS)
    is_demand = row.has_figures and (label.is_shift or label.label in ("total", "demand"))
    return (row.section == "staff" or row.is_graded or own.is_contract) and not (is_total or is_demand)


@LINE_RULES.rule("total", "Total on duty,3,2,3,2,3,2,2")
def total(row: Row) -> object:
    """It adds up other lines."""
    may_be_demand = sense_of(row.label.words).shifts if row.has_figures else row.table.has_names_in_cells
    return row.label.label == "total" and not (row.codes or may_be_demand)


@LINE_RULES.rule("total", "Name,DAYS/Ann,1,1,,1/Bo,,1,1,1/Cy,1,1/In today,2,3,1,2")
def sum_of_the_marks(row: Row) -> object:
    """Its figures are the sums of those above."""
    table = row.table
    figures = {at: look(row.line.text(at)).amount or 0 for at in table.days if row.has_figures}
    above = [line for line in table.numbered if line.number < row.line.number and not table.is_demand]
    marks = {at: [look(text).amount or 0 for text in table.column(at, above)] for at in figures if above}
    is_more = marks and max(figures.values()) > max(max(each, default=0) for each in marks.values())
    return is_more and most((figures[at] == sum(each) for at, each in marks.items()), NEARLY_ALL)


@LINE_RULES.rule("key", "/Key")
def key_heading(row: Row) -> object:
    """It starts the key."""
    is_remarks = row.cells and row.label.words == "notes"
    is_key = "key" in (row.label.label, look(row.line.label).label)
    return is_key and not (row.has_figures or row.is_graded or is_remarks)


@LINE_RULES.rule(UNUSED, "Events,Audit,,Drill")
def remark(row: Row) -> object:
    """It holds remarks."""
    is_a_post = row.table.has_names_in_cells and (row.label.is_code or "call" in row.label.words)
    return row.label.label in ("remark", "key") and not (row.is_graded or is_a_post)


@LINE_RULES.rule("demand heading", "Minimum staffing")
def demand_heading(row: Row) -> object:
    """It starts the demand."""
    return row.label.label == "demand" and row.table.days and not (row.cells or row.is_graded)


@LINE_RULES.rule(DOUBTFUL, "Shift,DAYS/Early,Ann,Bo,Ann/Night,Cy,Cy,Bo/,,Audit,Drill")
def strangers(row: Row) -> object:
    """It names no shift, and no one who is on another line."""
    names = row.names_in_days
    is_new = len(set(names)) == len(names) and all(row.staff.named[name] <= 1 for name in names)
    is_apart = not (row.above or row.is_first or row.label.is_code)
    return names and is_new and (is_apart or row.label.label == "caption" or not row.table.side(row.line))


@LINE_RULES.rule("entry", "Shift,DAYS/Early,Ann,Bo,Ann/Night,Cy,Cy,Bo")
def shift_with_names(row: Row) -> object:
    """It is a shift or a post, with names in its days."""
    are_names = (look(name).is_name or not any(map(str.isalnum, name)) for name in row.names_in_days)
    has_names = most(are_names) if row.table.worded else row.names_in_days
    return has_names and not (row.is_banner and row.name)


@LINE_RULES.rule(DOUBTFUL, "Shift,DAYS/Early,Ann,Bo/Night,Cy,Cy/Late,Di is in at 2,Al is in at 3")
def unread_names(row: Row) -> object:
    """Its days hold more words than names have."""
    return row.name and sum(each.is_sentence for each in row.cells) > 1 and row.names_in_days


@LINE_RULES.rule("total", "Days off,1,2,1,2,1,2,2")
def count_of_a_code(row: Row) -> object:
    """It counts a code in the grid."""
    table, code = row.table, row.label.words
    # Demand for a known shift may well equal its count, so it is left to be weighed as demand.
    if not row.has_figures or table.numbered or row.label.is_shift:
        return False
    counts = {at: [look(text).words for text in table.column(at)].count(code) for at in table.days}
    agrees = most((look(row.line.text(at)).amount or 0) == count for at, count in counts.items())
    is_an_absence = len(code) > 1 and (absence_in(code) or sense_of(code).absence)
    return is_an_absence or (agrees and code in table.vocabulary and row.section != "demand")


@LINE_RULES.rule("more", ",D,,,,N")
def further_line(row: Row) -> object:
    """It goes on with the nurse above."""
    table, above, labels = row.table, row.above, row.staff.labels
    if not above or table.roles.get(above) not in ("nurse", "more") or "name" not in table.fields:
        return False
    theirs = table.text(above, "name")
    is_a_habit = labels[""] >= FEW or row.codes or row.has_figures or not table.day_texts(above)
    is_unnamed = is_a_habit and row.cells and (not row.name or row.line.cell(table.fields["name"]).is_merged)
    is_hours = row.has_figures and (row.name == theirs or row.label.words in ("hours", "hrs"))
    is_in_step = any(row.line.number - back in row.staff.starts for back in range(1, table.rhythm))
    is_a_role = labels[row.label.words] >= FEW > labels[look(theirs).words]
    return is_unnamed or is_hours or (table.is_filled and (is_in_step or is_a_role))


@LINE_RULES.rule("key", "N,Night shift")
def explanation(row: Row) -> object:
    """It explains a code."""
    code, *others = row.line.texts.values()
    if row.is_banner or not others:
        return "=" in code[1:] or any(
            look(each).words in row.staff.codes for each in EXPLAINS_A_CODE.findall(code)
        )
    # A nurse may go by initials. A key says nothing twice, and follows some nurse.
    words, is_used = look(others[0]), look(code).words in row.staff.codes
    is_explained = (is_used and len(others) <= FEW) or ((is_used or code.isupper()) and words.is_code)
    is_anothers_code = words.words in row.staff.codes and not is_used
    is_like_shifts = len(others[0]) < FEW or len(set(row.cells)) < row.codes or is_anothers_code
    is_a_nurse = row.is_graded or row.has_figures or (row.is_first and row.table.days)
    return is_explained and (is_used or len(code) <= FEW) and not (is_like_shifts or is_a_nurse)


@LINE_RULES.rule("nurse", "Name,DAYS/P,1,1,,1/Q,,1,1,1/D,1,,1,1")
def at_work_in_figures(row: Row) -> object:
    """It has figures, as the other nurses do."""
    table, label = row.table, row.label
    is_among = row.is_like_the_names and (row.above or row.line.number < row.staff.last)
    is_demand = label.is_shift and label.shape != "letter" and len(row.cells) == len(table.days)
    is_like_them = row.has_figures and is_among and not (is_demand or table.fields.keys() & CONTRACT_FIELDS)
    return row.section == "staff" and table.numbered and (row.line in table.numbered or is_like_them)


@LINE_RULES.rule(UNUSED, "/Pharmacy,ask Jo,,closed")
def no_codes(row: Row) -> object:
    """Its days hold no code of the rota."""
    if not (row.table.is_filled and row.section == "staff" and row.cells) or row.has_figures:
        return False
    is_remarks = not row.above or most(each.is_sentence for each in row.cells)
    is_odd = not row.is_like_the_names or (is_remarks and row.line.number > row.staff.last)
    names = [each for each in row.cells if each.words in row.staff.names and each is not row.label]
    are_names = sum(not each.is_code for each in names) > len(row.cells) / 2
    return are_names or (is_odd and not row.codes and len(row.table.days) >= A_WORKING_WEEK)


@LINE_RULES.rule(DOUBTFUL, "/,D,D,N,N")
def no_name(row: Row) -> object:
    """It holds shifts, but has no name."""
    return row.lacks_a_name and row.codes and row.section == "staff"


@LINE_RULES.rule("nurse", "Key/Flo Orr,D,D,,N")
def at_work(row: Row) -> object:
    """It has a name and repeating codes."""
    return row.codes > len(set(row.cells))


@LINE_RULES.rule(UNUSED, "/Ann Lee,4,2,37.5")
def second_table(row: Row) -> object:
    """It has figures about a nurse who is in the grid."""
    return row.section == "staff" and row.has_figures and row.label.words in row.staff.names


@LINE_RULES.rule("demand", "Night,1,1,1,1,1,1,1")
def demand(row: Row) -> object:
    """It has a figure for each day, or names a shift and a figure."""
    has_a_figure = any(look(text).amount is not None for text in list(row.line.texts.values())[1:])
    if row.section == "demand":
        return row.has_figures or has_a_figure or sense_of(row.label.words).shifts
    is_full = row.has_figures and len(row.cells) > min(len(row.table.days), len(DAYS)) / 2
    has_one_figure = has_a_figure and row.label.shape != "letter" and not row.cells
    return is_full or (row.label.is_shift and (row.has_figures or has_one_figure))


@LINE_RULES.rule("key", "Key/Swaps,ask first")
def under_the_key(row: Row) -> object:
    """It stands under the key."""
    return row.section == "key"


@LINE_RULES.rule("caption", "Please tell the office of any swap")
def caption(row: Row) -> object:
    """It is a heading or a remark."""
    is_worded = row.label.is_sentence or (row.label.label == "caption" and not row.has_details)
    is_merged = row.is_banner and len(row.line.texts) > 1 and not row.is_like_the_names
    is_stray = row.section == "demand" or row.lacks_a_name or (row.has_figures and not row.has_details)
    is_a_remark = is_worded and not (row.codes or row.is_graded)
    return is_stray or is_merged or is_a_remark or row.table.has_names_in_cells


@LINE_RULES.rule(DOUBTFUL, "/Blue wing")
def empty_line(row: Row) -> object:
    """It has no shifts where the others have, so it looks like a heading or a footer."""
    table, below = row.table, row.below
    is_over_shifts = below and below in table.staff and not table.text(below, "name")
    starts_a_nurse = row.line.number in row.staff.starts or is_over_shifts
    is_among = row.above and not row.is_first and row.is_like_the_names and not row.staff.writes_days_off
    is_known = row.has_details or row.label.words in row.staff.names
    return table.is_filled and not (row.cells or starts_a_nurse or is_among or is_known)


@LINE_RULES.rule("nurse", "Flo Orr,AL")
def name(row: Row) -> object:
    """It has a name."""
    return True


# The examples for a list stand under one that is headed Name, Date, Shift.
@ENTRY_RULES.rule("setting", "Ward,Elm")
def setting_in_a_list(row: Row) -> object:
    """It gives a setting."""
    return len(row.line.texts) < FEW and setting_in(row.line)


@ENTRY_RULES.rule("key", "Key/D,Day")
def key_in_a_list(row: Row) -> object:
    """It is part of the key."""
    return "key" in (row.section, look(row.line.label).label)


@ENTRY_RULES.rule("caption", "Total,,14")
def caption_in_a_list(row: Row) -> object:
    """It is a heading, a total or a remark."""
    is_repeated = row.line.texts == row.table.heading.texts
    return len(set(row.line.texts.values())) == 1 or is_repeated or look(row.line.label).label == "total"


@ENTRY_RULES.rule("entry", "Ann Lee,2027-03-02,D")
def entry(row: Row) -> object:
    """It is an entry of the list."""
    return True


def settle_lines(table: Table, marks: Mapping[str, str], names: Collection[str]) -> None:
    """`names` are those of the nurses who are at work anywhere on the sheet."""
    staff, section = Staff(table, names), "demand" if table.is_demand else "staff"
    wanted = (line for line in table.above if table.has_figures(line) and look(line.label).is_shift)
    table.roles |= dict.fromkeys(wanted, "demand")
    own = "entry" if table.is_list or table.has_names_in_cells else "nurse"
    for line in table.body:
        row = Row(line, table, staff, section)
        rule = first_fit(ENTRY_RULES if table.is_list else LINE_RULES, row)
        if table.pointed and line.number not in table.pointed:
            rule = _NOT_POINTED_AT if rule.verdict in (own, DOUBTFUL) else rule
        elif table.pointed and row.name and rule.verdict not in ("more", "stand-in", "total"):
            is_at_work = row.codes or (row.has_figures and not table.coded and row.label.label != "caption")
            rule = _POINTED_AT if is_at_work or (rule.verdict == DOUBTFUL and row.is_like_the_names) else rule
        role = own if rule is _POINTED_AT else rule.verdict
        if (mark := line.mark_in(marks)) in ("nurse", "demand", "key", UNUSED):
            rule, role = _MARKED, "entry" if table.is_list and mark == "nurse" else mark
        table.parts = line if role == "parts" else table.parts
        if rule.name in ("key_heading", "demand_heading", "key_in_a_list"):
            section = role.split()[0]
        table.rules[line], table.roles[line] = rule, role
