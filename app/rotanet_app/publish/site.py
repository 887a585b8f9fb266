"""Recording a site, and adding it to whatever was published in its folder before."""

import asyncio
from collections.abc import Awaitable, Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Literal

import orjson
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, ValidationError
from starlette.datastructures import QueryParams

from rotanet import InputError
from rotanet.study.workers import usable_cores
from rotanet_app.publish import pages
from rotanet_app.publish.contents import Contents, usual_links
from rotanet_app.publish.folder import SiteFolder
from rotanet_app.publish.links import Link, parse_link
from rotanet_app.publish.visiting import Visitor, visiting
from rotanet_app.server.protocol.comparisons import resolve_comparison
from rotanet_app.server.protocol.messages import Message
from rotanet_app.server.protocol.recordings import Parts, answer_parts, as_query, run_queries, stream_parts
from rotanet_app.server.views.captions import run_words, shortened
from rotanet_app.server.wards.catalogue import Catalogue

INDEX = "recordings.json"
_HANDING_OVER = b'document.currentScript.dispatchEvent(new CustomEvent("recorded", { detail: %s }));\n'
_LONGEST_NAME = 60

Progress = Callable[[int, int, str], None]


class Offered(BaseModel):
    """An entry of the form: a problem and its settings, on whichever seeds were recorded."""

    query: str
    problem: str
    words: str


class Index(BaseModel):
    """What has been published so far. Each publication adds to it, and takes nothing away."""

    format: Literal[1] = 1
    links: list[str] = []
    recordings: dict[str, str] = {}  # The file of each subject.
    stamps: dict[str, str] = {}  # What each was recorded with.
    offered: list[Offered] = []
    comparisons: dict[str, str] = {}  # The words for each link.


async def publish(
    folder: SiteFolder, catalogue: Catalogue, own: Sequence[Link], seeds: int, progress: Progress
) -> dict[str, bytes]:
    """Gives the files to write. An earlier link is recorded again if Rotanet or its ward has changed."""
    earlier, contents = _read_index(folder), Contents(catalogue)
    chosen = list(dict.fromkeys([*usual_links(seeds, catalogue), *own]))
    for link in chosen:
        try:
            contents.add(link)
        except InputError as error:
            raise InputError(f"The link {link} cannot be published. {error}") from None
    for text in earlier.links:
        with suppress(InputError):
            contents.add(parse_link(text))

    async with visiting(catalogue) as visitor:
        fetched = await pages.fetch_pages(visitor)
        for link in pages.links_in(fetched):
            contents.add(link)
        stamps = contents.stamps()
        current = [
            subject
            for subject, file in earlier.recordings.items()
            if stamps.get(subject) == earlier.stamps.get(subject) and folder.has(file)
        ]
        files, recordings = await _record(visitor, contents, current, pages.pictures_in(fetched), progress)
    offered = {each.query: each for each in [*earlier.offered, *_offered(chosen, contents)]}
    index = Index(
        links=list(dict.fromkeys([*earlier.links, *map(str, chosen)])),
        recordings=dict(sorted((earlier.recordings | recordings).items())),
        stamps=dict(sorted((earlier.stamps | stamps).items())),
        offered=list(offered.values()),
        comparisons=earlier.comparisons
        | {str(link): _comparison_words(link, catalogue) for link in own if link.page == "compare"},
    )
    listed = index.model_dump()["offered"]
    files |= pages.page_files(fetched, index.recordings, listed, index.comparisons)
    return files | {INDEX: index.model_dump_json(indent=1).encode()}


async def _record(
    visitor: Visitor, contents: Contents, current: Sequence[str], pictures: Sequence[str], progress: Progress
) -> tuple[dict[str, bytes], dict[str, str]]:
    """The files, and the name of each subject's. Those that are `current` are left as they are."""
    files, names = dict[str, bytes](), dict[str, str]()

    def keep(subject: str, parts: Parts) -> None:
        script = _HANDING_OVER % orjson.dumps(parts)
        names[subject] = pages.named_by_content("recordings", script, ".js")
        files[names[subject]] = script

    async def stream(topic: str) -> None:
        keep(topic, await run_in_threadpool(stream_parts, _in_order(await visitor.listen(f"api/{topic}"))))

    async def answers(subject: str) -> None:
        beside = "" if subject.startswith("lesson/") else "api/"
        found = {}
        for topic in contents.answers[subject]:
            # A run that proves its roster optimal ends early, and has no later generations to open.
            with suppress(InputError):
                found[topic] = await visitor.get(beside + topic)
        keep(subject, await run_in_threadpool(answer_parts, found))

    async def picture(address: str) -> None:
        files[address] = await visitor.get(address)

    jobs: dict[str, Callable[[str], Awaitable[None]]] = dict.fromkeys(contents.streams, stream)
    jobs |= dict.fromkeys(contents.answers, answers) | dict.fromkeys(pictures, picture)
    await _in_turn({name: partial(job, name) for name, job in jobs.items() if name not in current}, progress)
    return files, names


async def _in_turn(jobs: dict[str, Callable[[], Awaitable[None]]], progress: Progress) -> None:
    """More run at once than there are cores, because some wait for their kernel to be compiled."""
    waiting, done = iter(jobs.items()), 0

    async def work() -> None:
        nonlocal done
        for name, job in waiting:
            try:
                await job()
            except InputError as error:
                raise InputError(f"{name} could not be recorded. {error}") from None
            done += 1
            progress(done, len(jobs), f"Recorded {done:,} of {len(jobs):,}")

    await asyncio.gather(*(work() for _ in range(min(usable_cores() + 2, 16))))


def _in_order(messages: Sequence[Message]) -> list[Message]:
    """The optimum goes first, so that no frame lacks it and the file does not depend on timing."""
    kinds = [orjson.loads(each)["type"] if isinstance(each, str) else "" for each in messages]
    kept = [
        (kind != "optimum", each) for kind, each in zip(kinds, messages, strict=True) if kind != "warming"
    ]
    return [each for _, each in sorted(kept, key=lambda pair: pair[0])]


def _offered(links: Sequence[Link], contents: Contents) -> list[Offered]:
    catalogue = contents.catalogue
    labels = {each.id: each.label for group in catalogue.groups(with_others=True).values() for each in group}
    offered = []
    for query in (each for link in links if link.page == "./" for each in run_queries(link.parameters)):
        spec, parameters = contents.runs[query], QueryParams(query)
        settings = {name: text for name, text in parameters.items() if name != "seed"}
        words = run_words(spec).replace(f", seed {spec.settings.seed}", "")
        if "generations" in settings:
            words += f", {spec.settings.generations:,} generations"
        if not spec.week:  # The strip of weeks leads to the later ones.
            problem = labels.get(spec.id) or shortened(spec.source.problem().name, _LONGEST_NAME)
            offered.append(Offered(query=as_query(settings), problem=problem, words=words))
    return offered


def _comparison_words(link: Link, catalogue: Catalogue) -> str:
    spec = resolve_comparison(link.parameters, catalogue)
    where = spec.names[0] if len(spec.names) == 1 else f"{len(spec.names)} problems"
    return f"{shortened(' or '.join(spec.variants), _LONGEST_NAME)}, on {where}"


def _read_index(folder: SiteFolder) -> Index:
    try:
        return Index.model_validate_json(folder.read(INDEX) or "{}")
    except ValidationError:
        raise InputError(
            f"The site's {INDEX} is damaged, or was written by a newer Rotanet, so its earlier links would "
            "be lost. Restore it, upgrade Rotanet, or publish to another folder."
        ) from None
