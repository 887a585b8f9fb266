"""A run inside a notebook: the page's own network and curve, with everything that they need in the output."""

from dataclasses import dataclass, field
from html import escape
from typing import Any
from urllib.parse import urlencode

from rotanet import Generation, InputError, Run, Schedule, Search, Settings, Shop, Ward
from rotanet.exact.optimum import check_time_limit, find_optimum
from rotanet.exact.shops import find_shop_optimum
from rotanet.problems.strings import Bits
from rotanet.search.ask_tell import as_run
from rotanet.search.carrying import Source as Carried
from rotanet.search.carrying import listed
from rotanet.search.outline import STEP_WORDS
from rotanet.search.settings import NONE
from rotanet_app.server.protocol.links import MAX_STEP_GENERATIONS, VERSUS, RunSpec
from rotanet_app.server.protocol.messages import (
    Message,
    generations_message,
    optimum_message,
    signal,
    start_message,
)
from rotanet_app.server.protocol.optima import Bounded, stored_optimum
from rotanet_app.server.views.captions import runs_words
from rotanet_app.server.views.replay import replay_html
from rotanet_app.server.wards.sources import Source

MOST_CHOICES = 16  # Each is a row of the picture, and a step has an edge for each pair of them.


@dataclass(frozen=True)
class Shown:
    """`html` is a whole page. A frame keeps its styles and keys apart from the notebook's."""

    caption: str
    html: str = field(repr=False)

    def _repr_html_(self) -> str:
        attributes = f'title="{escape(self.caption)}" style="width:100%;height:760px;border:0"'
        return f'<iframe {attributes} srcdoc="{escape(self.html)}"></iframe>'


def show(
    run: Run[Any] | Search,
    versus: Run[Any] | Search | None = None,
    *,
    generation: int | None = None,
    time_limit: float = 10,
) -> Shown:
    """Show a run or a search, or two of one problem, from generation 0. They are left as they are.

    It plays at once, unless paused at a `generation`. `time_limit` is the seconds for finding the optimum.
    """
    runs = [_as_run(each) for each in ([run] if versus is None else [run, versus])]
    first = runs[0]
    _check_pair(first, runs[-1])
    _check_size(first)
    if generation is not None and not 0 <= generation <= first.settings.generations:
        raise InputError(f"The run has generations 0 to {first.settings.generations}, and no {generation}.")
    check_time_limit(time_limit)
    optimum = _optimum(first.problem, time_limit)
    link = {"generations": first.settings.generations, "gen": "" if generation is None else generation}
    if runs[1:]:
        # The link only tells the two recordings apart, so B's seed in it must not be the usual one.
        link[VERSUS + "seed"] = Settings().seed + 1
    caption = f"{first.outline.name}. {runs_words([_spec_of(each) for each in runs])}"
    recordings = [[*optimum, *_messages(each), signal("done")] for each in runs]
    return Shown(caption, replay_html(recordings, urlencode(link), caption, mode="notebook"))


def _as_run(given: object) -> Run[Any]:
    if not isinstance(given, Run | Search):
        raise InputError("show takes one or two runs or searches, as in show(Run(problem, settings)).")
    return as_run(given) if isinstance(given, Search) else given


def _check_pair(first: Run[Any], second: Run[Any]) -> None:
    if _identity(first) != _identity(second):
        raise InputError("Two runs are shown together only on one problem, or on one ward and penalty.")
    if (one := first.settings.generations) != (other := second.settings.generations):
        raise InputError(f"Two runs are shown together only for as many generations, not {one} and {other}.")


def _identity(run: Run[Any]) -> object:
    """Of a user's own problem and of a search, only the shape can be compared."""
    return run.problem if isinstance(run.problem, Ward | Shop | Bits) else run.outline.plan.allowed.shape


def _check_size(run: Run[Any]) -> None:
    (steps, choices), kind = run.outline.plan.allowed.shape, run.outline.kind
    if choices > MOST_CHOICES:
        raise InputError(
            f"The picture has a row for each choice, and room for {MOST_CHOICES}. This problem has {choices}."
        )
    # The limit allows for the 16 edges that four choices give a step.
    most = MAX_STEP_GENERATIONS // steps // (max(1, choices**2 // 16) if kind == "string" else 1)
    if run.settings.generations > most:
        raise InputError(
            f"With {steps:,} {STEP_WORDS[kind]}s of {choices} choices each, "
            f"a notebook can hold at most {most:,} generations."
        )


def _optimum(problem: object, time_limit: float) -> list[Message]:
    """Nothing is known of a user's own problem."""
    if isinstance(problem, Ward):
        return [optimum_message(find_optimum(problem, time_limit))]
    known = stored_optimum(problem)
    if not known and isinstance(problem, Shop):
        known = Bounded(*find_shop_optimum(problem, time_limit))
    return [optimum_message(known)] if known else []


def _messages(given: Run[Any]) -> list[Message]:
    run = Run(given.problem, given.settings, carry=given.carry)
    messages: list[Message] = [start_message(_spec_of(run), run)]
    while run.remaining:
        messages.append(generations_message(run.advance(), run.bound))
    return messages


def _spec_of(run: Run[Any]) -> RunSpec:
    name = run.outline.name
    source = Source(object(), name, lambda: run.ward, run.outline.kind)  # Only a ward is read from it.
    carried = ", ".join(map(_name_of, listed(run.carry))) if run.settings.learns else ""
    return RunSpec(name, source, run.settings, carried or NONE)


def _name_of(carried: Carried) -> str:
    if not isinstance(carried, Generation):
        return carried.name
    return str((carried.best.shop if isinstance(carried.best, Schedule) else carried.best.ward).name)
