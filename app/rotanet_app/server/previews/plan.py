"""What a link's preview shows, and what it says. Nothing here runs the algorithm."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rotanet.search.outline import STEP_WORDS
from rotanet.search.run import CARRIED_GENERATIONS, effort
from rotanet_app.server.protocol.links import RunSpec, View, read_link, resolve_page
from rotanet_app.server.views.captions import problem_words, runs_words, shortened
from rotanet_app.server.wards.catalogue import Catalogue

WHILE_PLAYING = 60
"""The generation for a link that names none. By then a path has emerged."""
MAX_PREVIEW_EFFORT = 40_000_000  # Two whole runs on a bundled ward. A chat program waits only seconds.
_LONGEST_TITLE = 200


@dataclass(frozen=True)
class Preview:
    """It keys the cache, so links that differ only in what is not drawn share a picture."""

    specs: tuple[RunSpec, ...]
    problem: str
    generation: int | None  # None if even the first is too much work.
    is_blind: bool
    shades_paths: bool
    paused_at: int | None = field(compare=False)
    names: tuple[str, ...] = ()  # A slide may name its runs itself, and has a note.
    note: str = ""

    @property
    def runs(self) -> str:
        if self.is_blind:
            return "Two runs, with their names hidden" if self.specs[1:] else "A run, with its name hidden"
        return runs_words(self.specs)

    @property
    def title(self) -> str:
        return shortened(f"{self.problem.removesuffix('.')}. {self.runs}", _LONGEST_TITLE)

    @property
    def description(self) -> str:
        kind, has_network = self.specs[0].source.kind, any(spec.settings.uses_rules for spec in self.specs)
        task = {"ward": "a nurses’ roster", "shop": "a job shop’s schedule", "string": "a string of bits"}
        words = f"Watch an algorithm search for {task[kind]}, generation by generation."
        if has_network:
            words += f" Each column is a {STEP_WORDS[kind]}, and a darker edge is a likelier choice."
        return words + ("" if self.paused_at is None else f" It opens at generation {self.paused_at:,}.")


def plan_preview(parameters: Mapping[str, str], catalogue: Catalogue) -> Preview:
    specs, view = resolve_page(parameters, catalogue), read_link(View, parameters)
    wanted = min(WHILE_PLAYING if view.gen is None else view.gen, specs[0].settings.generations)
    generation = min(wanted, _affordable(specs))
    return Preview(
        tuple(specs),
        problem_words(specs[0]),
        generation if generation >= 0 else None,
        is_blind=view.labels == "hidden",
        shades_paths=view.shading == "paths",
        paused_at=None if view.gen is None else wanted,
    )


def _affordable(specs: list[RunSpec]) -> int:
    """The last generation within the limit. Earlier weeks, and what is carried, must be run first."""
    left, each_generation = MAX_PREVIEW_EFFORT, 0
    for spec in specs:
        own = effort(spec.source.problem(), spec.settings)
        carried = CARRIED_GENERATIONS * sum(effort(each.problem(), spec.settings) for each in spec.carry)
        left -= spec.week * (spec.settings.generations + 1) * own + (spec.week + 1) * carried
        each_generation += own
    return left // each_generation - 1
