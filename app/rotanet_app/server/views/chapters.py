"""The lesson's steps, in their order. Links name a step by its number, so a number never changes."""

from contextlib import suppress
from typing import Any, NamedTuple

from jinja2 import Environment, nodes

from rotanet.bundled.assets import asset_folder


class Step(NamedTuple):
    number: int
    name: str  # Of its template.
    title: str
    link: str  # The run and view that it opens with.

    @property
    def is_of_bits(self) -> bool:
        return _BITS in self.link


_NO_RUN = "ward=tiny&generations=0"  # For a figure that needs only the ward, or that finds its own runs.
_TWO_RULES = "ward=tiny&generations=40&k=2&rules=1,2"
_FEW_STRINGS = "seed=3&population=20&keep=6"
ON_BITS = "selection=truncation&population=700&keep=200&prior=1&speed=0.5&axis=linear"
_BITS = f"{ON_BITS}&gen=0"

CHAPTERS = {
    "The core, in ten minutes": (
        Step(1, "ward", "A ward to roster", _NO_RUN),
        Step(2, "rules", "Four simple rules", _NO_RUN),
        Step(3, "path", "A string is a path", "ward=tiny&seed=3&k=2&method=cp&population=12&keep=4&gen=0"),
        Step(4, "counting", "Chances come from counting", _NO_RUN),
        Step(6, "darker", "Why an edge darkens", f"{_TWO_RULES}&seed=591&population=12&keep=4&gen=0"),
        Step(7, "figures", "A full ward", "generations=100&population=100&gen=0&speed=2"),
        Step(9, "drift", "What if cost is ignored?", "seed=3&generations=100&vs.method=drift&gen=0&speed=2"),
        Step(15, "blind", "A blind test", _NO_RUN),
        Step(16, "seeds", "What would prove it?", "generations=100&vs.method=cp&gen=0"),
    ),
    "How far it gets": (
        Step(5, "two_rules", "Five nurses, two rules", f"{_TWO_RULES}&gen=0&shading=paths"),
        Step(8, "none", "Learning against none", "vs.method=cp&gen=0&speed=4"),
        Step(
            10,
            "premature",
            "Few strings or many",
            f"{_FEW_STRINGS}&vs.population=140&vs.keep=40&gen=0&speed=4",
        ),
        Step(11, "gap", "How close to the optimum?", "gen=0&speed=4"),
    ),
    "When do edges matter?": (
        Step(20, "onemax", "One bit at a time", f"ward=onemax&{_BITS}&generations=15&vs.model=independent"),
        Step(21, "traps", "Traps", f"ward=traps&{_BITS}&generations=25&vs.model=independent"),
        Step(
            22,
            "shuffled",
            "Shuffled traps",
            f"ward=shuffled-traps&{_BITS}&generations=25&vs.model=independent",
        ),
        Step(
            23,
            "tree",
            "Edges that find their place",
            f"ward=shuffled-traps&{_BITS}&generations=15&model=tree",
        ),
        Step(14, "models", "Back to the ward", "generations=200&vs.model=independent&gen=0"),
        Step(
            17,
            "pairs",
            "A ward of job shares",
            "ward=pairs&rules=7,8&generations=200&vs.model=independent&gen=0",
        ),
    ),
    "Beyond the paper": (
        Step(
            12,
            "explore",
            "Keeping doors open",
            f"{_FEW_STRINGS}&preset=explore&vs.preset=paper&gen=0&speed=4",
        ),
        Step(13, "memetic", "Who did the work?", "preset=memetic&generations=100&vs.method=cp&gen=0"),
        Step(18, "learner", "Rules that learn too", "generations=300&vs.preset=learner&gen=0&speed=2"),
        Step(
            19, "invent", "Invent a rule", "generations=100&own=Contrary:cost=-3,shortages=-5&gen=0&speed=2"
        ),
    ),
}
STEPS = {step.number: step for steps in CHAPTERS.values() for step in steps}


def settings_of(step: Step) -> dict[str, Any]:
    """The constants that its template sets, such as its figure and question. Rendering would need a run."""
    source = (asset_folder("templates") / "lesson" / f"{step.name}.html").read_text("utf-8")
    settings = {}
    for each in Environment().parse(source).body:
        if (
            isinstance(each, nodes.Assign)
            and isinstance(each.target, nodes.Name)
            and isinstance(each.node, nodes.Expr)
        ):
            with suppress(nodes.Impossible):
                settings[each.target.name] = each.node.as_const()
    return settings
