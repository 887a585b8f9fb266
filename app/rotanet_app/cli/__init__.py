"""The `rotanet` command. Each command imports what it needs, so that `--help` is quick."""

import os
import sys
from importlib.metadata import version
from pathlib import Path
from typing import Annotated

import platformdirs
import typer

from rotanet.bundled import BUNDLED_SEED, WEEKS
from rotanet.errors import InputError, validated
from rotanet.limits import DEFAULT_TIME_LIMIT
from rotanet.methods import SEARCHES
from rotanet.settings import ENGINE_VERSION, Settings
from rotanet.study.design import Design
from rotanet_app.cli.flags import with_settings_flags
from rotanet_app.cli.terminal import progress_bar, quit_on_interrupt

LOOPBACK = "127.0.0.1"

TimeLimit = Annotated[float, typer.Option(metavar="SECONDS", help="The most that the exact method may take.")]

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
        int | None, typer.Option(min=0, max=65535, help="Left out: 8000, or the next that is free.")
    ] = None,
    wards: Annotated[Path | None, typer.Option(metavar="DIR", help="Offer this folder's wards too.")] = None,
    data: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="For saved wards. Left out: $ROTANET_DATA, or your data folder."),
    ] = None,
    store_limit: Annotated[int, typer.Option(min=0, metavar="MB", help="The room for saved wards.")] = 500,
    uploads: Annotated[bool, typer.Option(help="Whether people may upload and edit wards.")] = True,
    allow_host: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME", help="A name to answer to, as behind a proxy. May be repeated."),
    ] = None,
    max_jobs: Annotated[
        int, typer.Option(min=1, metavar="N", help="Different runs at once; more must wait.")
    ] = 400,
    open_browser: Annotated[bool, typer.Option("--open", help="Open the page in the browser.")] = False,
) -> None:
    """Serve the page."""
    from rotanet_app.server.catalogue import Catalogue
    from rotanet_app.server.launch import Hosting, launch
    from rotanet_app.server.store import Store

    folder = data or Path(os.environ.get("ROTANET_DATA") or platformdirs.user_data_dir("rotanet"))
    catalogue = Catalogue(Store(folder, store_limit * 2**20), wards)
    launch(catalogue, Hosting(host, port, allow_host or [], uploads, max_jobs), open_browser)


@app.command()
@with_settings_flags
def solve(
    ward: Annotated[str, typer.Argument(help="A bundled id (01 to 52, tiny, pairs), or a ward file.")],
    settings: Settings,
    case: Annotated[Path | None, typer.Option(metavar="FILE.gen", help="The case for a .nsp file.")] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also write an .xlsx or .csv roster.")
    ] = None,
    carry: Annotated[
        str | None, typer.Option(metavar="WARD", help="Start from the network learned on this other ward.")
    ] = None,
    time_limit: TimeLimit = DEFAULT_TIME_LIMIT,
) -> None:
    """Roster one ward and print the best roster found."""
    import rotanet
    from rotanet.loading import split_case
    from rotanet_app.cli import report

    ward, own_case = split_case(ward)
    carry, carried_case = split_case(carry or "")
    if own_case and case:
        raise InputError("The case is given twice: after @, and as --case. Keep one.")
    case = own_case or case
    if out and out.suffix.lower() not in (".xlsx", ".csv"):
        raise InputError(f"--out takes an .xlsx or .csv file, not {out.name}.")
    if (
        out
        and out.exists()
        and any(Path(each).exists() and out.samefile(each) for each in (ward, carry) if each)
    ):
        raise InputError(f"--out would write the roster over the ward in {out}. Choose another name.")
    loaded = rotanet.load_ward(ward, case)
    carried_case = carried_case or (case if carry.lower().endswith(".nsp") else None)
    earlier = rotanet.load_ward(carry, carried_case) if carry else None
    waiting = "Solving" if settings.method == "exact" else "Preparing the engine"
    with quit_on_interrupt(), progress_bar(waiting) as show:
        result = rotanet.solve(
            loaded,
            settings,
            carry=earlier,
            time_limit=time_limit,
            progress=lambda done, best: show(done, settings.generations, f"Best fitness {best}"),
        )
        coverable = report.is_coverable(result, time_limit)
    solved = report.Solved(result, settings, earlier.name if earlier and settings.learns else None, coverable)
    (report.print_json if as_json else report.print_roster)(solved)
    if out:
        report.write_roster(solved, out)


@app.command()
@with_settings_flags
def study(
    wards: Annotated[list[str], typer.Argument(help="Bundled ids, ranges such as 01-52, files or folders.")],
    settings: Settings,
    seeds: Annotated[
        int, typer.Option(metavar="N", help="Runs of each method, counting up from --seed.")
    ] = 20,
    methods: Annotated[
        list[str] | None,
        typer.Option(
            "--methods",
            "--method",
            metavar="LIST",
            help=f"Out of {', '.join(SEARCHES)}. Left out: {','.join(Design().methods)}.",
        ),
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="Where results go, and resume from.")] = Path(
        "study"
    ),
    case: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE.gen", help="A case, or a folder of them. May be repeated."),
    ] = None,
    workers: Annotated[
        int | None, typer.Option(min=1, max=1024, metavar="N", help="Left out: every core.")
    ] = None,
    scheduler: Annotated[
        str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")
    ] = None,
    time_limit: TimeLimit = DEFAULT_TIME_LIMIT,
) -> None:
    """Run wards x seeds x methods, and write the paper's table and figures."""
    from rotanet.exact import check_time_limit
    from rotanet.study.sets import Sets
    from rotanet_app.cli.study import run_study

    check_time_limit(time_limit)
    chosen = {"methods": methods} if methods else {}
    design = validated(Design, {"seeds": seeds, "settings": settings, **chosen})
    run_study(Sets(wards, case or []), design, out, workers, scheduler, time_limit)


@app.command()
def generate(
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write 01.json and onwards to.")],
    seed: Annotated[
        int, typer.Option(min=0, max=2**32 - 1, help="The default gives the bundled wards.")
    ] = BUNDLED_SEED,
    weeks: Annotated[int, typer.Option(min=1, max=WEEKS, help="How many wards.")] = WEEKS,
) -> None:
    """Generate a year of wards, and print each one's proven optimum."""
    from rotanet.generator import write_wards

    for ward_id, optimum in write_wards(out, seed, weeks):
        roster = optimum.roster
        print(f"{ward_id}.json: {len(roster.weeks)} nurses, optimum {roster.fitness}", flush=True)


def main() -> None:
    try:
        app(prog_name="rotanet")
    except InputError as error:
        print(f"Error: {error}", file=sys.stderr)
        sys.exit(2)
