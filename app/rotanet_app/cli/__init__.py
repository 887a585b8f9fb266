"""The `rotanet` command. Each command imports what it needs, so that `--help` is quick."""

import atexit
import gc
import os
import sys
from importlib.metadata import version
from pathlib import Path
from typing import Annotated, Literal

import platformdirs
import typer

from rotanet.bundled import BUNDLED_SEED, WEEKS
from rotanet.errors import InputError, validated
from rotanet.limits import DEFAULT_TIME_LIMIT
from rotanet.search.methods import SEARCHES
from rotanet.search.settings import ENGINE_VERSION, NONE, Settings
from rotanet.study.design import Design
from rotanet_app.cli.flags import with_settings_flags

LOOPBACK = "127.0.0.1"
_NO_CPP_RUNTIME = (
    "Rotanet needs MSVCP140.dll, which this computer lacks. Install the Microsoft Visual C++ Redistributable "
    "from https://learn.microsoft.com/cpp/windows/latest-supported-vc-redist and try again."
)

TimeLimit = Annotated[float, typer.Option(metavar="SECONDS", help="How long the exact method may run.")]

Yes = Annotated[bool, typer.Option("--yes", help="Accept the proposed answers to a sheet's questions.")]
ReadingFile = Annotated[
    Path | None, typer.Option(metavar="FILE.json", help="A saved reading: answers to a sheet's questions.")
]
Point = Annotated[
    list[str] | None,
    typer.Option(
        metavar="names=A3,days=B2,shifts=B3",
        help="Where a sheet's first name, first day and first shift are. A range, such as A3:A20, means "
        "exactly those. Add sheet=NAME to choose a sheet, and repeat the flag for several.",
    ),
]
Limits = Annotated[
    str | None,
    typer.Option(
        metavar="usual",
        help="Working limits: usual, none, or changes such as days=5,nights=3. Left out, the ward's own.",
    ),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print one JSON object.")]
Out = Annotated[Path | None, typer.Option(metavar="FILE", help="Also write an .xlsx or .csv roster.")]
DataFolder = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR", help="Where wards are saved. The default is $ROTANET_DATA, or else your data folder."
    ),
]

app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)


@app.callback(invoke_without_command=True)
def rotanet(
    context: typer.Context,
    show_version: Annotated[bool, typer.Option("--version", help="Print the version and exit.")] = False,
) -> None:
    """Watch an Estimation of Distribution Algorithm learn to roster nurses.

    With no command, serve the page on this computer and open it in the browser.
    """
    if show_version:
        print(f"Rotanet {version('rotanet')}, engine {ENGINE_VERSION}", flush=True)
        raise typer.Exit
    if context.invoked_subcommand is None:
        serve(open_browser=True)


@app.command()
def serve(
    host: Annotated[str, typer.Option(help="The address to listen on. 0.0.0.0 lets others in.")] = LOOPBACK,
    port: Annotated[
        int | None, typer.Option(min=0, max=65535, help="The default is 8000, or the next free port.")
    ] = None,
    wards: Annotated[Path | None, typer.Option(metavar="DIR", help="Offer this folder's wards too.")] = None,
    data: DataFolder = None,
    store_limit: Annotated[int, typer.Option(min=0, metavar="MB", help="Disk space for saved wards.")] = 500,
    uploads: Annotated[bool, typer.Option(help="Whether people may upload and edit wards.")] = True,
    allow_host: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A name to answer to, as behind a proxy. May be repeated."),
    ] = None,
    trust_proxy: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ADDRESS",
            help="The IP address or network of a proxy whose X-Forwarded-For and X-Forwarded-Proto "
            "are believed. One on loopback always is. May be repeated.",
        ),
    ] = None,
    max_jobs: Annotated[
        int, typer.Option(min=1, metavar="N", help="How many different runs may go at once. The rest wait.")
    ] = 400,
    open_browser: Annotated[bool, typer.Option("--open", help="Open the page in the browser.")] = False,
) -> None:
    """Serve the page."""
    from rotanet_app.server.launch import Hosting, launch
    from rotanet_app.server.wards.catalogue import Catalogue
    from rotanet_app.server.wards.store import Store

    catalogue = Catalogue(Store(_data_folder(data), store_limit * 2**20), wards)
    launch(
        catalogue, Hosting(host, port, allow_host or [], uploads, max_jobs, trust_proxy or []), open_browser
    )


@app.command()
def publish(
    folder: Annotated[
        Path, typer.Argument(metavar="DIR", help="Where the site goes. It may hold an earlier one.")
    ],
    link: Annotated[
        list[str] | None,
        typer.Option(metavar="URL", help="Also record this run, comparison or step. May be repeated."),
    ] = None,
    links: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="A text file of such links, one to a line.")
    ] = None,
    ward: Annotated[
        list[str] | None,
        typer.Option(
            metavar="ID|FILE",
            help="Also record this ward or job shop. Its nurses' names become public. May be repeated.",
        ),
    ] = None,
    wards: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Also record every ward in this folder, as --ward does."),
    ] = None,
    seeds: Annotated[
        int,
        typer.Option(
            min=1,
            max=200,
            metavar="N",
            help="How many seeds to record for ward 01, and for each ward that you add.",
        ),
    ] = 10,
    archive: Annotated[
        Path | None, typer.Option("--zip", metavar="FILE", help="Also write the site as a zip.")
    ] = None,
    data: DataFolder = None,
) -> None:
    """Write a site that needs no server: recorded runs, the lesson and the course pack."""
    from rotanet_app.cli.publish import Wanted, run_publish
    from rotanet_app.server.wards.catalogue import Catalogue
    from rotanet_app.server.wards.store import Store

    catalogue = Catalogue(Store(_data_folder(data), 0), wards)
    run_publish(folder, catalogue, Wanted(link or [], links or [], ward or [], seeds), archive)


def _data_folder(given: Path | None) -> Path:
    return given or Path(os.environ.get("ROTANET_DATA") or platformdirs.user_data_dir("rotanet"))


@app.command()
@with_settings_flags
def solve(
    ward: Annotated[
        str,
        typer.Argument(
            help="A ward or job shop file, or a bundled id: 01 to 52, tiny, pairs, quarter, "
            "shop-01 and onwards, onemax, traps or shuffled-traps."
        ),
    ],
    settings: Settings,
    more: Annotated[
        list[str] | None, typer.Argument(help="Further spreadsheets of the same ward, such as its demand.")
    ] = None,
    case: Annotated[Path | None, typer.Option(metavar="FILE.gen", help="The case for a .nsp file.")] = None,
    yes: Yes = False,
    reading: ReadingFile = None,
    point: Point = None,
    save_reading: Annotated[
        Path | None,
        typer.Option(metavar="FILE.json", help="Write how the sheet was read, to correct or reuse."),
    ] = None,
    as_json: AsJson = False,
    out: Out = None,
    limits: Limits = None,
    carry: Annotated[
        str | None,
        typer.Option(
            metavar="WARD,...",
            help="Start from the network learned on these wards. Give 'previous' for the week before.",
        ),
    ] = None,
    time_limit: TimeLimit = DEFAULT_TIME_LIMIT,
    cover_time: Annotated[
        float | None,
        typer.Option(
            min=0,
            metavar="SECONDS",
            help="If a search leaves shifts short, the time for finding out whether any roster covers them. "
            "The default is 10, or 1 with --json.",
        ),
    ] = None,
) -> None:
    """Solve one problem, and print the best solution found. A ward of several weeks goes week by week."""
    from rotanet_app.cli.sheets import Answers
    from rotanet_app.cli.solve import Request, run_solve

    sources, answers = [ward, *(more or [])], Answers(reading, point or [], yes)
    request = Request(sources, case, answers, save_reading, carry, as_json, out, limits, cover_time)
    run_solve(request, settings, time_limit)


@app.command()
def repair(
    rota: Annotated[
        list[str], typer.Argument(help="A finished rota: a spreadsheet, or several of one ward.")
    ],
    absent: Annotated[
        list[str],
        typer.Option(
            metavar="'NAME:FIRST..LAST'",
            help="Who is off sick, such as 'Ann Lee:2027-04-12..2027-04-14'. End it with :leave for leave. "
            "May be repeated.",
        ),
    ],
    yes: Yes = False,
    reading: ReadingFile = None,
    point: Point = None,
    as_json: AsJson = False,
    out: Out = None,
    limits: Limits = None,
    time_limit: TimeLimit = DEFAULT_TIME_LIMIT,
) -> None:
    """Cover for someone who is away, with the fewest changes to a finished rota, and say who to ring."""
    from rotanet_app.cli.repair import run_repair
    from rotanet_app.cli.sheets import Answers
    from rotanet_app.cli.solve import Request

    answers = Answers(reading, point or [], yes)
    run_repair(Request(rota, None, answers, None, None, as_json, out, limits), absent, time_limit)


@app.command()
@with_settings_flags
def study(
    wards: Annotated[
        list[str],
        typer.Argument(help="Wards or other problems: bundled ids, ranges such as 01-52, files or folders."),
    ],
    flags: dict[str, object],
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="SETTING=A,B",
            help="Compare these values. Repeat it to compare every combination. "
            "Write a value that is a list with +, as in rules=5+6,6.",
        ),
    ] = None,
    variant: Annotated[
        list[str] | None,
        typer.Option(
            metavar="'SETTING=A ...'",
            help="One variant's own settings, in place of --vary. Repeat it for each.",
        ),
    ] = None,
    against: Annotated[
        Literal["first", "previous"], typer.Option(help="The variant that each is compared with.")
    ] = "first",
    carry: Annotated[
        str | None, typer.Option(metavar="WARD,...", help="Start from the network learned on other wards.")
    ] = None,
    seeds: Annotated[
        int, typer.Option(metavar="N", help="Runs of each method or variant, counting up from --seed.")
    ] = 20,
    methods: Annotated[
        list[str] | None,
        typer.Option(
            "--methods",
            "--method",
            metavar="LIST",
            help=f"Out of {', '.join(SEARCHES)}. Left out: those of {','.join(Design().methods)} that apply, "
            "or with --vary, eda.",
        ),
    ] = None,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="The folder for results. A stopped study resumes from it.")
    ] = Path("study"),
    case: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE.gen", help="A case, or a folder of them. May be repeated."),
    ] = None,
    yes: Yes = False,
    reading: ReadingFile = None,
    point: Point = None,
    workers: Annotated[
        int | None, typer.Option(min=1, max=1024, metavar="N", help="Left out: every core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    time_limit: TimeLimit = DEFAULT_TIME_LIMIT,
) -> None:
    """Compare variants over many seeds. On wards with no --vary, write the paper's table and figures."""
    from rotanet.exact.optimum import check_time_limit
    from rotanet.study.sets import Sets
    from rotanet.study.varying import CARRY, read_axes, read_differences
    from rotanet_app.cli.sheets import Answers
    from rotanet_app.cli.study import Computing, Varied, run_comparison, run_study

    check_time_limit(time_limit)
    varied = Varied(read_axes(vary or []), list(map(read_differences, variant or [])), against)
    differs, chosen = bool(vary or variant), {"methods": methods} if methods else {}
    design = validated(
        Design, {"seeds": seeds, "settings": Settings.parse({} if differs else flags), **chosen}
    )
    answers = Answers(reading, point or [], yes)
    sets = Sets(wards, case or [], answers.reading, yes)
    answers.tell_of_each(wards)
    computing = Computing(out, workers, scheduler, time_limit)
    if differs or against != "first" or carry not in (None, NONE) or not all(each.is_ward for each in sets):
        shared = flags | ({} if carry is None else {CARRY: carry})
        run_comparison(sets, varied, shared, design.methods if methods else (), seeds, computing)
    else:
        run_study(sets, design, computing)


@app.command()
def generate(
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write 01.json and onwards to.")],
    seed: Annotated[
        int, typer.Option(min=0, max=2**32 - 1, help="The default gives the bundled wards.")
    ] = BUNDLED_SEED,
    weeks: Annotated[int, typer.Option(min=1, max=WEEKS, help="How many wards.")] = WEEKS,
) -> None:
    """Generate a year of wards, and print each one's proven optimum."""
    from rotanet.bundled.generator import write_wards

    for ward_id, optimum in write_wards(out, seed, weeks):
        roster = optimum.roster
        print(f"{ward_id}.json: {len(roster.weeks)} nurses, optimum {roster.fitness}", flush=True)


def main() -> None:
    atexit.register(gc.freeze)  # A last walk over the compiler's objects would be a fifth of a short command.
    try:
        app(prog_name="rotanet")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
    except (ImportError, OSError):
        if not _lacks_cpp_runtime():
            raise
        print(f"Error: {_NO_CPP_RUNTIME}", file=sys.stderr)
        sys.exit(2)


def _lacks_cpp_runtime() -> bool:
    """Python for Windows comes without it, and the libraries that need it do not name it when they fail."""
    if sys.platform == "win32":
        import ctypes

        try:
            ctypes.CDLL("msvcp140.dll")
        except OSError:
            return True
    return False
