"""A run inside a notebook: the page's own network and curve, with everything that they need in the output."""

from dataclasses import dataclass, field
from html import escape
from urllib.parse import urlencode

from rotanet import Generation, InputError, Run
from rotanet.exact.optimum import check_time_limit, find_optimum
from rotanet.search.settings import NONE
from rotanet_app.server.protocol.links import MAX_NURSE_GENERATIONS, VERSUS, RunSpec
from rotanet_app.server.protocol.messages import (
    Message,
    generations_message,
    optimum_message,
    signal,
    start_message,
)
from rotanet_app.server.views.replay import replay_html
from rotanet_app.server.wards.sources import Source


@dataclass(frozen=True)
class Shown:
    """`html` is a whole page. A frame keeps its styles and keys apart from the notebook's."""

    caption: str
    html: str = field(repr=False)

    def _repr_html_(self) -> str:
        attributes = f'title="{escape(self.caption)}" style="width:100%;height:760px;border:0"'
        return f'<iframe {attributes} srcdoc="{escape(self.html)}"></iframe>'


def show(
    run: Run, versus: Run | None = None, *, generation: int | None = None, time_limit: float = 10
) -> Shown:
    """Show a run, or two on the same ward, from generation 0. The runs that are given are left as they are.

    It plays at once, unless paused at a `generation`. `time_limit` is the seconds for finding the optimum.
    """
    runs = [run] if versus is None else [run, versus]
    _check(runs, generation)
    check_time_limit(time_limit)
    optimum = optimum_message(find_optimum(run.ward, time_limit))
    link = {"generations": run.settings.generations, "gen": "" if generation is None else generation}
    if versus:
        link[VERSUS + "seed"] = versus.settings.seed  # Any difference makes the page look for run B.
    caption = f"{run.ward.name}, {run.settings.name}, seed {run.settings.seed}"
    recordings = [[optimum, *_messages(each), signal("done")] for each in runs]
    return Shown(caption, replay_html(recordings, urlencode(link), caption, "", mode="notebook"))


def _check(runs: list[Run], generation: int | None) -> None:
    if not all(isinstance(each, Run) for each in runs):
        raise InputError("show takes one or two runs, as in show(Run(ward, settings)).")
    first, last = runs[0], runs[-1]
    generations, nurses = first.settings.generations, len(first.ward.nurses)
    if first.ward != last.ward or generations != last.settings.generations:
        raise InputError("Two runs are shown together only on one ward and penalty, for as many generations.")
    if generation is not None and not 0 <= generation <= generations:
        raise InputError(f"The run has generations 0 to {generations}, and no {generation}.")
    if generations * nurses > MAX_NURSE_GENERATIONS:
        most = MAX_NURSE_GENERATIONS // nurses
        raise InputError(f"With {nurses:,} nurses, a notebook can hold at most {most:,} generations.")


def _messages(given: Run) -> list[Message]:
    run, carry = Run(given.ward, given.settings, carry=given.carry), given.carry
    source = Source(id(run), run.ward.name, lambda: run.ward)
    carried = carry.best.ward if isinstance(carry, Generation) else carry
    spec = RunSpec(
        run.ward.name, source, run.settings, carried.name if carried and run.settings.learns else NONE
    )
    messages: list[Message] = [start_message(spec, run.ward)]
    while run.remaining:
        messages.append(generations_message(run.advance(), run.bound))
    return messages
