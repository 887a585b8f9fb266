"""What `rotanet solve` does."""

import json
import time
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from rotanet import InputError, Period, QuestionsError, Result, Rota, Settings, Shop, Ward, solve
from rotanet.errors import FaultsError
from rotanet.exact.optimum import check_time_limit
from rotanet.files.loading import read_files, split_case
from rotanet.files.problems import carried_words, load_carried
from rotanet.formats.limited import with_limits
from rotanet.formats.roster_table import roster_table
from rotanet.formats.rota_table import rota_table
from rotanet.formats.schedule_table import schedule_table
from rotanet.formats.tables import Table, write_table
from rotanet.problems.strings import STRINGS, Bits
from rotanet.problems.wards.periods.comparison import THEIRS_AND_OURS, Comparison, against_original
from rotanet.problems.wards.periods.weeks import first_week
from rotanet.search.periods import PREVIOUS, Carry, solve_weeks
from rotanet.search.repairing import finish
from rotanet.search.settings import NONE
from rotanet_app.cli import problem_report, report, rota_report
from rotanet_app.cli.sheets import Answers
from rotanet_app.cli.terminal import progress_bar, quit_on_interrupt

_COVER_SECONDS = 10
_COVER_SECONDS_BEFORE_JSON = 1  # A table is printed before the wait, but JSON only after it.
_HOW_TO_ANSWER = (
    "Add --yes to accept these. To change any, write them to a file with --save-reading FILE.json, "
    "edit it, and give it as --reading FILE.json."
)
_IF_MISREAD = (
    "If the names or days were looked for in the wrong place, "
    "add a flag such as --point names=A3,days=B2,shifts=B3."
)


@dataclass(frozen=True)
class Request:
    sources: Sequence[str]
    case: Path | None
    answers: Answers
    save_reading: Path | None
    carry: str | None
    as_json: bool
    out: Path | None
    limits: str | None
    cover_time: float | None = None


def run_solve(request: Request, settings: Settings, time_limit: float) -> None:
    source, own_case = split_case(request.sources[0])
    if own_case and request.case:
        raise InputError("The case is given twice: after @, and as --case. Keep one.")
    sources, case, carried = [source, *request.sources[1:]], own_case or request.case, request.carry or NONE
    check_outputs(request, [*sources, *(split_case(word)[0] for word in carried_words(carried))])
    started = time.monotonic()
    whole = load(sources, case, request)
    is_long = isinstance(whole, Period) and len(whole.calendar.weeks) > 1
    is_week_to_week = is_long and carried == PREVIOUS
    carry = [] if is_week_to_week else load_carried(carried, case)
    names = (
        (PREVIOUS if is_week_to_week else ", ".join(each.name for each in carry)) if settings.learns else ""
    )
    if isinstance(whole, Period) and is_long:
        start: Carry = PREVIOUS if is_week_to_week else carry
        save(_solve_period(whole, settings, start, names or None, time_limit, request.as_json), request.out)
        return
    check_time_limit(time_limit)
    left = max(time_limit - (time.monotonic() - started), time_limit / 2)  # A large ward is slow to read.
    with quit_on_interrupt(), progress_bar(_waiting(settings)) as show:
        result: Result[Any] = solve(
            first_week(whole) if isinstance(whole, Period) else whole,
            settings,
            carry=carry,
            time_limit=left,
            progress=lambda done, best: show(done, settings.generations, f"Best cost {best}"),
        )
    if isinstance(whole, Period):
        [roster] = finish(whole.with_penalty(settings.penalty), Rota((result.roster,)), time_limit).rosters
        is_changed = roster.weeks != result.roster.weeks
        result = replace(result, roster=roster, optimum=None, bound=None) if is_changed else result
    solved = report.Solved(result, settings, names or None)
    if isinstance(whole, Ward | Period):
        _report_week(whole, solved, left, request)
    elif request.as_json:
        print_json(problem_report.problem_document(whole, solved), None)
    else:
        problem_report.print_solution(whole, solved)
    if isinstance(whole, Shop):
        save(schedule_table(result.best, solved.caption), request.out)


def check_outputs(request: Request, inputs: Sequence[str]) -> None:
    out, saved = request.out, request.save_reading
    if out and out.suffix.lower() not in (".xlsx", ".csv"):
        raise InputError(f"--out takes an .xlsx or .csv file, not {out.name}.")
    for flag, what, path in (("--out", "roster", out), ("--save-reading", "reading", saved)):
        if (
            path
            and path.exists()
            and any(Path(each).exists() and path.samefile(each) for each in inputs if each)
        ):
            raise InputError(f"{flag} would write the {what} over the ward in {path}. Choose another name.")


def load(sources: Sequence[str], case: Path | None, request: Request) -> Ward | Period | Shop | Bits:
    """The reading is saved even if questions are open, since editing it is how they are answered."""
    answers = request.answers
    if sources[0] in STRINGS:
        if (
            sources[1:]
            or case
            or request.out
            or request.limits
            or answers.file
            or answers.points
            or request.save_reading
        ):
            raise InputError(
                f"{sources[0]} is a string of bits, so it reads and writes no files. Use --json."
            )
        return STRINGS[sources[0]]
    parsed = read_files(sources, case, answers.reading)
    answers.tell(parsed)
    if request.save_reading:
        if parsed.proposal is None:
            raise InputError("Only a spreadsheet has a reading to save.")
        _write(request.save_reading, parsed.proposal.reading.as_json().encode())
    if parsed.shop and request.limits is not None:
        raise InputError("--limits is for a ward's nurses, and this is a job shop.")
    if parsed.shop:
        parsed.warn()
        return parsed.shop
    try:
        ward = parsed.tell(answers.accept)
    except QuestionsError as error:
        saved = f"These answers are in {request.save_reading}. Edit it if need be, and give it as --reading."
        raise FaultsError([*error.faults, saved if request.save_reading else _HOW_TO_ANSWER]) from None
    except InputError as error:
        if parsed.proposal is None or answers.points or "--point" in str(error):
            raise
        raise InputError(f"{error}\n{_IF_MISREAD}") from None
    return ward if request.limits is None else with_limits(ward, request.limits)


def _report_week(whole: Ward | Period, solved: report.Solved, time_limit: float, request: Request) -> None:
    result = solved.result
    rota = Rota((result.roster,))
    comparison = against_original(whole, rota)
    usual = _COVER_SECONDS_BEFORE_JSON if request.as_json else _COVER_SECONDS
    time_limit = min(time_limit, usual) if request.cover_time is None else request.cover_time
    with quit_on_interrupt():
        if request.as_json:
            document = report.roster_document(solved, report.is_coverable(result, time_limit))
            print_json(document | rota_report.fault_fields(whole, rota), comparison)
        else:
            report.print_roster(solved)
            rota_report.print_breaches(whole, rota)
            rota_report.print_comparison(comparison)
        save(roster_table(result.roster, solved.caption, whole), request.out)
        if not request.as_json:
            report.print_whether_coverable(result, time_limit)


def _solve_period(
    period: Period, settings: Settings, carry: Carry, carried: str | None, time_limit: float, as_json: bool
) -> Table:
    weeks, each = len(period.calendar.weeks), settings.generations + 1
    with quit_on_interrupt(), progress_bar(_waiting(settings)) as show:

        def progress(week: int, done: int, best: int) -> None:
            show(week * each + done, weeks * each, f"Week {week + 1} of {weeks}, best cost {best}")

        results = list(solve_weeks(period, settings, carry, time_limit, progress))
        rota = finish(
            period.with_penalty(settings.penalty), Rota(tuple(each.roster for each in results)), time_limit
        )
    solved = rota_report.SolvedPeriod(period, results, rota, settings, carried)
    comparison = against_original(period, solved.rota)
    if as_json:
        print_json(rota_report.rota_document(solved), comparison)
    else:
        rota_report.print_rota(solved)
        rota_report.print_comparison(comparison)
    remarks = [comparison.sentence(*THEIRS_AND_OURS)] if comparison else []
    return rota_table(period, solved.rota, solved.caption, remarks)


def _waiting(settings: Settings) -> str:
    return "Solving" if settings.method == "exact" else "Preparing the engine"


def print_json(document: dict[str, object], comparison: Comparison | None) -> None:
    if comparison:
        theirs = comparison.before
        document["original"] = {
            "cost": theirs.cost,
            "shortfall": theirs.shortfall,
            "rotas": theirs.rows,
            "moved": comparison.moved,
        }
    print(json.dumps(document), flush=True)  # A closed pipe fails here, where typer ends quietly.


def save(table: Table, out: Path | None) -> None:
    if out:
        _write(out, write_table(table, "csv" if out.suffix.lower() == ".csv" else "xlsx"))


def _write(path: Path, content: bytes) -> None:
    try:
        path.write_bytes(content)
    except OSError as error:
        raise InputError(f"{path} cannot be written: {error.strerror}.") from None
