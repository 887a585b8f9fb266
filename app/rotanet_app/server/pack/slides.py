"""The figures for slides. Each is the picture of a link, and its name is that of its file."""

from typing import NamedTuple

from rotanet_app.server.views.chapters import ON_BITS

_ON_A_WARD = "Each column is a nurse of a generated ward. A darker edge is a likelier choice."
_DRIFT = "seed=13&generations=400&vs.method=drift&gen=400"


class Slide(NamedTuple):
    title: str
    link: str  # The Watch page's query.
    note: str = _ON_A_WARD  # How to read it.
    names: tuple[str, ...] = ()  # For runs whose settings are too long for a line.


SLIDES = {
    "start": Slide("The first generation", "gen=0"),
    "settled": Slide("The same run, later", "gen=100"),
    "no-learning": Slide("Learning against none", "vs.method=cp&gen=100"),
    "two-seeds": Slide("Two seeds", "vs.seed=2&gen=100"),
    "which-learned": Slide("Which one learned?", f"{_DRIFT}&mode=present&labels=hidden"),
    "drift": Slide("Learning against drift", _DRIFT),
    "traps": Slide(
        "Traps, with edges and without",
        f"ward=traps&{ON_BITS}&generations=25&vs.model=independent&gen=25",
        "Each column is a bit, and a larger node is used more. A trap costs nothing only if it is all ones.",
        ("Edges between neighbours", "No edges"),
    ),
    "tree": Slide(
        "A tree on shuffled traps",
        f"ward=shuffled-traps&{ON_BITS}&generations=15&model=tree&gen=5",
        "Each column is a bit. An arc joins it to its parent, and is darker the more that parent matters.",
        ("Edges that are chosen",),
    ),
}
