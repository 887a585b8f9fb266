"""What a site holds: the links that it has by default, and the topics that each link's page will ask for."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from hashlib import sha256
from itertools import product
from pathlib import Path

from starlette.datastructures import QueryParams

import rotanet
import rotanet_app
from rotanet import InputError, bundled
from rotanet_app.publish.links import Link
from rotanet_app.server.protocol.comparisons import resolve_comparison
from rotanet_app.server.protocol.links import RunLink, RunSpec, View, read_link, resolve, resolve_page
from rotanet_app.server.protocol.recordings import as_query, run_queries
from rotanet_app.server.routes.lesson import LessonLink
from rotanet_app.server.views.chapters import STEPS, settings_of
from rotanet_app.server.wards.catalogue import Catalogue
from rotanet_app.server.wards.sources import Source

OPENED_GENERATIONS = 3  # static/api/recorded.js tells the visitor so.
_RIVALS = ("method=cp", "method=drift")

_OTHER_PROBLEMS = ("tiny", "02", "shop-01", "traps")
_SEEDS_OF_A_STEP = 3
_BLIND_SEEDS = range(1, 9)
_FURTHER_BUILDS = 30


def problem_links(
    problem: str, seeds: int, catalogue: Catalogue, rivals: Sequence[str] = _RIVALS
) -> Iterator[Link]:
    """Each seed, alone and beside the controls, and the later weeks of the first seed."""
    rules = {"rules": bundled.SUGGESTED_RULES[problem]} if problem in bundled.SUGGESTED_RULES else {}
    run = as_query({"ward": problem, **rules})
    for seed, rival in product(range(1, seeds + 1), rivals):
        yield Link("./", f"{run}&seed={seed}&vs.{rival}")
    for week in range(2, catalogue.find(problem).weeks() + 1):
        yield Link("./", f"{run}&week={week}")


def usual_links(seeds: int, catalogue: Catalogue) -> Iterator[Link]:
    yield from problem_links("01", seeds, catalogue)
    for problem in _OTHER_PROBLEMS:
        yield from problem_links(problem, 1, catalogue, _RIVALS[:1])


@dataclass
class Contents:
    """`streams` has the runs behind each topic, `answers` each subject's topics, and `runs` each run."""

    catalogue: Catalogue
    streams: dict[str, list[RunSpec]] = field(default_factory=dict)
    answers: dict[str, dict[str, None]] = field(default_factory=dict)
    runs: dict[str, RunSpec] = field(default_factory=dict)

    def add(self, link: Link) -> None:
        """Raises InputError, and adds nothing, if the server would refuse the link."""
        if link.page == "compare":
            entrants = resolve_comparison(link.parameters, self.catalogue).entrants
            self.streams[str(link)] = [run for each in entrants for run in each.runs]
        elif link.page == "lesson":
            self._add_step(link.parameters)
        else:
            self._add_view(link.parameters)

    def stamps(self) -> dict[str, str]:
        """For each subject, a digest of all that its recording depends on."""
        code, content = _code_digest(), cache(_content_digest)

        def stamp(runs: Sequence[RunSpec], topics: Iterable[str] = ()) -> str:
            sources = sorted({content(source) for run in runs for source in (run.source, *run.carry)})
            return sha256(repr((code, sources, sorted(topics))).encode()).hexdigest()[:12]

        return {topic: stamp(runs) for topic, runs in self.streams.items()} | {
            subject: stamp(self.streams.get(subject.replace("inside", "run", 1), []), topics)
            for subject, topics in self.answers.items()
        }

    def _add_view(self, parameters: QueryParams) -> list[str]:
        resolve_page(parameters, self.catalogue)
        view, queries = read_link(View, parameters), run_queries(parameters)
        for query in queries:
            self._add_run(query)
        opened = queries[-1 if view.run == "b" else 0]
        if view.panel in ("generation", "building") and view.gen is not None:
            self._open(opened, min(view.gen, self.runs[opened].settings.generations), view)
        if view.mine:
            self._ask(queries[0], "path", f"mine={view.mine}&rebuilt={view.rebuilt}")
        return queries

    def _add_run(self, query: str) -> None:
        spec = self.runs[query] = resolve(read_link(RunLink, QueryParams(query)), self.catalogue)
        self.streams[f"run?{query}"] = [spec]
        for generation in range(min(OPENED_GENERATIONS, spec.settings.generations + 1)):
            self._open(query, generation, View.model_validate({}))

    def _open(self, query: str, generation: int, view: View) -> None:
        """The page holds a place that is past the end at the last."""
        settings, kind = self.runs[query].settings, self.runs[query].source.kind
        if not settings.uses_rules:
            return
        sample, string = (
            min(view.sample, settings.population - settings.keep),
            min(view.string, settings.population),
        )
        self._ask(query, "generation", f"gen={generation}&sample={sample}")
        if kind != "string":
            route = "building" if kind == "ward" else "dispatching"
            self._ask(query, route, f"gen={generation}&string={string}&again={view.again}")

    def _ask(self, query: str, route: str, question: str) -> None:
        self.answers.setdefault(f"inside?{query}", {})[f"{route}?{query}&{question}"] = None

    def _add_step(self, given: QueryParams) -> None:
        own = read_link(LessonLink, given)
        step = STEPS[own.step]
        figure, opening = settings_of(step)["figure"], QueryParams(step.link)
        # As on the page, a link that gives only a view or a seed is about the step's own run.
        names_a_run = run_queries({**given, "seed": ""}) != [""] or "ward" in given
        link = dict(given) if names_a_run else {**opening, **given}
        [query, *_] = self._add_view(QueryParams(link))
        seed = self.runs[query].settings.seed
        if figure in ("run", "bits"):
            for other in range(seed + 1, min(seed + _SEEDS_OF_A_STEP, 2**32)):
                self._add_view(QueryParams({**link, "seed": str(other)}))
        elif figure == "seeds":
            settings = {name: text for name, text in opening.items() if name not in View.model_fields}
            self.add(Link("compare", as_query({**settings, "seed": seed})))
        elif figure == "blind":
            for each, method in product({*_BLIND_SEEDS, *(own.pair or ())}, ("eda", "drift")):
                [blind] = run_queries({"generations": "250", "seed": str(each), "method": method})
                self.streams[f"run?{blind}"] = []
        elif figure == "builds":
            for again in range(max(_FURTHER_BUILDS, read_link(View, link).again) + 1):
                self._ask(query, "building", f"again={again}")
        elif figure == "landing":
            self._ask(query, "generation", f"gen={link.get('gen') or 0}")
        elif figure == "turn":
            self.answers["lesson/turns"] = {"lesson/turns": None}
        elif figure == "by_hand":
            self.answers["lesson/roster"] = dict.fromkeys(_every_roster(self.runs[query]))


def _every_roster(spec: RunSpec) -> Iterator[str]:
    choices: Sequence[range] = [range(1, len(nurse.patterns) + 1) for nurse in spec.ward.nurses]
    if spec.id != "tiny":
        raise InputError("That step of the lesson is about the tiny ward.")
    for weeks in product(*choices):
        yield f"lesson/roster?weeks={','.join(map(str, weeks))}"


def _code_digest() -> str:
    folders = [Path(each.__path__[0]) for each in (rotanet, rotanet_app)]
    files = [path for folder in folders for path in sorted(folder.rglob("*.py"))]
    return sha256(b"".join(path.read_bytes() for path in files)).hexdigest()


def _content_digest(source: Source) -> str:
    """A problem that has no file never changes."""
    return sha256(b"".join([source.argument.encode(), *map(Path.read_bytes, source.files)])).hexdigest()
