"""What the link of a comparison says: which problems, which variants, and how many seeds."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from pydantic import BaseModel, Field
from starlette.datastructures import QueryParams

from rotanet import InputError, Settings
from rotanet.problems.wards.rules.own import MOST_OWN
from rotanet.search.methods import METHODS
from rotanet.search.periods import PREVIOUS
from rotanet.search.run import CARRIED_GENERATIONS, effort
from rotanet.search.settings import NONE, as_text
from rotanet.study.sets import expand_range
from rotanet.study.trial import Arms
from rotanet.study.variants import Variant, on_equal_terms, seeds_from, usual_methods
from rotanet.study.varying import (
    CARRY,
    VARIABLE,
    Axes,
    Differences,
    combinations,
    read_axes,
    read_differences,
    spelled,
)
from rotanet_app.server.protocol.commands import command_line
from rotanet_app.server.protocol.links import RUN_SETTINGS, VERSUS, RunLink, RunSpec, read_link, resolve
from rotanet_app.server.wards.catalogue import Catalogue
from rotanet_app.server.wards.store import is_saved_id

MAX_PROBLEMS = 60
MAX_VARIANTS = 16
MAX_RUNS = 6_000
MAX_STUDY_EFFORT = 45_000_000_000  # A little more than the paper's whole table.

_OF_LEARNING = ("model", "selection", "prior", "rate", CARRY)


class CompareLink(BaseModel):
    """The parameters that a comparison has besides a run's. `vary` and `variant` may be repeated."""

    seeds: int = Field(20, ge=1, le=200)
    vary: str = ""
    variant: str = ""
    trial: int = Field(0, ge=0, le=MOST_OWN)
    against: Literal["first", "previous"] = "first"
    network: int = Field(0, ge=0)  # Which variant's network is shown. It changes no run.


class Entrant(NamedTuple):
    """A variant, with its run on each problem. `differences` is how `variant=` writes it."""

    name: str
    differences: str
    runs: tuple[RunSpec, ...]


class _Carried(NamedTuple):
    name: str


@dataclass(frozen=True)
class CompareSpec:
    """`history` is the run whose earlier weeks a later week follows, on every seed and in every variant."""

    names: tuple[str, ...]  # Of the problems.
    entrants: tuple[Entrant, ...]
    seeds: range
    against: str
    command: str
    arms: Arms | None
    history: tuple[RunSpec, ...]

    @property
    def variants(self) -> dict[str, Variant]:
        return {name: _variant_of(runs[0]) for name, _, runs in self.entrants}


def resolve_comparison(parameters: Mapping[str, str], catalogue: Catalogue) -> CompareSpec:
    """This may read files, so keep it off the event loop."""
    own, ids = read_link(CompareLink, parameters), problem_ids(parameters, catalogue)
    shared = {name: text for name in RUN_SETTINGS if (text := parameters.get(name))}
    axes, listed, arms = _read_variants(parameters, shared, own.trial)
    if not (axes or listed):
        kinds = {catalogue.find(each).kind for each in ids}
        axes = {"method": [shared["method"]] if "method" in shared else list(usual_methods(kinds))}
    every = listed or [
        {name: text.replace("+", ",") for name, text in each.items()} for each in combinations(axes)
    ]
    if len(every) > MAX_VARIANTS:
        raise InputError(
            f"That makes {len(every)} variants, and the page takes {MAX_VARIANTS}. Use rotanet study."
        )
    fixed = {name: parameters.get(name, "") for name in ("week", "limits", "v")} | shared

    def runs_of(differences: Differences) -> tuple[RunSpec, ...]:
        return tuple(
            resolve(read_link(RunLink, {**fixed, **differences, "ward": each}), catalogue) for each in ids
        )

    runs = []
    for differences in every:
        try:
            runs.append(runs_of(differences))
        except InputError as error:  # Its class gives the status.
            error.args = (f"With {spelled(differences)}: {error}",) if runs else error.args
            raise
    names = _names(every, [each[0] for each in runs], arms)
    fair = on_equal_terms({name: _variant_of(each[0]) for name, each in zip(names, runs, strict=True)})
    entrants = tuple(
        Entrant(name, spelled(differences), tuple(replace(run, settings=fair[name].settings) for run in each))
        for name, differences, each in zip(names, every, runs, strict=True)
    )
    check_size([run for each in entrants for run in each.runs], own.seeds)
    history = runs_of({}) if runs[0][0].week else ()
    if (
        len(every) > 1
        and any(each.get(CARRY) == PREVIOUS for each in every)
        and shared.get(CARRY) != PREVIOUS
    ):
        raise InputError(
            "To compare carrying from the previous week, give carry=previous to all, and vary from that."
        )
    command = "" if history else _command(runs, shared, axes, listed, own)
    seeds = seeds_from(runs[0][0].settings, own.seeds)
    return CompareSpec(_problem_names(runs[0]), entrants, seeds, own.against, command, arms, history)


def problem_ids(parameters: Mapping[str, str], catalogue: Catalogue) -> list[str]:
    """An id may itself hold a comma, so the whole text is tried first."""
    listed = parameters.get("ward") or "01"
    words = [listed] if listed in catalogue else [word.strip() for word in listed.split(",")]
    ids = list(dict.fromkeys(each for word in words for each in expand_range(word)))
    if len(ids) > MAX_PROBLEMS:
        raise InputError(
            f"The page studies at most {MAX_PROBLEMS} wards at once. Use rotanet study for more."
        )
    return ids


def check_size(runs: Sequence[RunSpec], times: int) -> None:
    """Raises InputError unless the server will make each of the runs that many times."""
    work = sum(
        run.settings.generations * effort(run.source.problem(), run.settings)
        + CARRIED_GENERATIONS * sum(effort(each.problem(), run.settings) for each in run.carry)
        for run in runs
    )
    if times * len(runs) > MAX_RUNS or times * work > MAX_STUDY_EFFORT:
        raise InputError(
            "That study is too large for the page, which takes a little more than the paper's whole table. "
            "Choose fewer wards, seeds or generations, or use rotanet study."
        )


def _read_variants(
    parameters: Mapping[str, str], shared: dict[str, str], trial: int
) -> tuple[Axes, list[Differences], Arms | None]:
    """Either the axes of a cross product, or the variants one by one."""
    query = QueryParams(parameters)
    varied, listed = ([text for text in query.getlist(name) if text] for name in ("vary", "variant"))
    versus = {name: text for name in VARIABLE if (text := parameters.get(VERSUS + name))}
    if sum(map(bool, (varied, listed, versus, trial))) > 1:
        raise InputError("Give the variants in one way only: by vary, by variant, by vs. or by trial.")
    try:
        axes = read_axes(list(map(_with_pluses, varied)), fewest=1)
        differences = list(map(read_differences, listed))
    except InputError as error:
        raise InputError(re.sub(r"--(?=[a-z])", "", str(error))) from None  # A link has no flags.
    if not (versus or trial):
        unvaried = [name for name in RUN_SETTINGS if parameters.get(VERSUS + name)]
        if unvaried and not (varied or listed):
            raise InputError(
                f"Runs A and B differ only in {' and '.join(unvaried)}. A comparison gives every variant "
                "the same seeds and the same budget, so choose something else to vary."
            )
        return axes, differences, None
    link = read_link(RunLink, shared)
    if versus:
        return {}, [{name: as_text(getattr(link, name)) for name in versus}, versus], None
    if trial > len(link.own):
        raise InputError(f"This link has no rule {trial} of your own. Add one first.")
    arms = Arms.of(Settings(**link.model_dump(include=set(Settings.model_fields))), trial - 1)
    names = ("own", *("pins",) * bool(link.pins), *("method",) * (link.method != "eda"))
    both = arms.without_rule, arms.with_rule
    return {}, [{name: as_text(getattr(each, name)) for name in names} for each in both], arms


def _with_pluses(text: str) -> str:
    """A link reads the + in `rules=3+4` as a space."""
    return text if text.startswith("own=") else re.sub(r"(?<=\w) (?=\w)", "+", text)


def _variant_of(run: RunSpec) -> Variant:
    return Variant(run.settings, tuple(_Carried(each.argument) for each in run.carry))


def _names(every: Sequence[Differences], runs: Sequence[RunSpec], arms: Arms | None) -> list[str]:
    """In plain words, with the fewest that tell the variants apart."""
    if arms:
        return [f"{word} {arms.with_rule.own[arms.place].name}" for word in ("Without", "With")]
    settings = list(dict.fromkeys(name for each in every for name in each))
    words = [{name: _in_words(name, run) for name in settings} for run in runs]
    briefly = []
    for run, own in zip(runs, words, strict=True):
        idle = () if run.settings.learns else _OF_LEARNING
        usual = ("method",) if run.settings.method == "eda" and set(settings) & set(_OF_LEARNING) else ()
        briefly.append([own[name] for name in settings if name not in idle + usual] or list(own.values()))
    for lists in (briefly, [list(own.values()) for own in words]):
        names = [(text := ", ".join(each))[:1].upper() + text[1:] for each in lists]
        if len(set(names)) == len(names):
            return names
    exactly = [spelled(each) for each in every]
    for place, run in enumerate(runs):
        if run in runs[:place]:
            raise InputError(f"{exactly[runs.index(run)]} and {exactly[place]} are the same variant.")
    return exactly


def _in_words(name: str, run: RunSpec) -> str:
    settings = run.settings
    if name == "method":
        return METHODS[settings.method].short
    if name == CARRY:
        return "nothing carried" if run.carry_id == NONE else f"carried from {run.carry_id}"
    if name == "own":
        return " and ".join(rule.name for rule in settings.own) or "no rule of your own"
    if name == "pins":
        return f"{len(settings.pins) or 'no'} pin{'s' * (len(settings.pins) != 1)}"
    text = as_text(getattr(settings, name)) or "as the ward has it"
    return f"{text} {name}" if name in ("model", "selection", "preset") else f"{name} {text}"


def _problem_names(runs: Sequence[RunSpec]) -> tuple[str, ...]:
    """A saved ward's id is random, and tells a reader nothing."""
    names = [run.source.load().name or "Ward" if is_saved_id(run.id) else run.id for run in runs]
    names = [
        f"{name}, week {run.week + 1}" if run.week else name for name, run in zip(names, runs, strict=True)
    ]
    uses = Counter(names)
    return tuple(name if uses[name] == 1 else f"{name} ({place})" for place, name in enumerate(names, 1))


def _command(
    runs: Sequence[Sequence[RunSpec]],
    shared: Mapping[str, str],
    axes: Axes,
    listed: Sequence[Differences],
    own: CompareLink,
) -> str:
    carried = {each[0].carry_id: ",".join(source.argument for source in each[0].carry) for each in runs}

    def typed(name: str, text: str) -> str:
        """The command names a file where a link has an id."""
        return carried.get(text.replace("+", ",")) or text if name == CARRY else text

    varied = {name: values for name, values in axes.items() if len(values) > 1}
    if axes and not varied:
        listed = [{name: value.replace("+", ",") for name, [value] in axes.items()}]
    fixed = {name: values[0].replace("+", ",") for name, values in axes.items()}
    flags = [
        (name, typed(name, text))
        for name, text in {**shared, **fixed}.items()
        if name not in varied and not (listed and all(name in each for each in listed))
    ]
    for name, values in varied.items():
        flags.append(("vary", f"{name}={','.join(typed(name, each).replace(',', '+') for each in values)}"))
    flags += [("variant", spelled({name: typed(name, each[name]) for name in each})) for each in listed]
    flags += [("against", own.against)] * (own.against != "first") + [("seeds", str(own.seeds))]
    words = (word for name, text in flags for word in (f"--{name}", text))
    return command_line(["rotanet", "study", *(run.source.argument for run in runs[0]), *words])
