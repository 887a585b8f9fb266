"""The routes that open up one generation."""

from dataclasses import asdict, replace
from typing import Annotated

from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import Field

from rotanet import InputError
from rotanet.explain.building import explain_building
from rotanet.explain.population import Member
from rotanet_app.server.links import RunLink, RunSpec, resolve
from rotanet_app.server.messages import Document, describe_roster
from rotanet_app.server.services import Services, Shared

router = APIRouter(prefix="/api")


class GenerationQuery(RunLink):
    gen: int = Field(0, ge=0, description="The generation.")


class SampleQuery(GenerationQuery):
    sample: int = Field(
        1, ge=1, description="Which of the new strings to follow, in the order they were made."
    )


class StringQuery(GenerationQuery):
    string: int = Field(1, ge=1, description="The string's rank in its generation: 1 is the best.")


@router.get("/generation")
async def show_generation(
    query: Annotated[SampleQuery, Query()], request: Request, services: Shared
) -> Response:
    """A generation's strings, best first, with the roulette draws and the next generation's strings."""
    spec = await _resolve(query, services)
    _check_place("new string", query.sample, query.population - query.keep)

    async def describe() -> Document:
        now, *following = await services.workshop.populations(spec, query.gen)
        document: Document = {
            "number": now.number,
            "strings": [
                {**_describe(member), "share": share, "drawn": member.drawn, "kept": member.kept}
                for member, share in zip(now.members, now.wheel_shares, strict=True)
            ],
            "spins": now.selection_spins(),
            "next": None,
        }
        for after in following:
            followed = after.newcomers()[query.sample - 1]
            document["next"] = {
                "strings": [_describe(member) for member in after.members],
                "sample": {
                    "rank": after.members.index(followed) + 1,
                    "spins": after.sampling_spins(followed),
                },
            }
        return document

    return await services.answer(request, (spec, query), describe)


@router.get("/building")
async def show_building(
    query: Annotated[StringQuery, Query()], request: Request, services: Shared
) -> Response:
    """How one string built its roster: each nurse's rule, what it saw, its candidates and the cost."""
    spec, workshop = await _resolve(query, services), services.workshop
    _check_place("string", query.string, query.population)

    async def describe() -> Document:
        population, *_ = await workshop.populations(spec, query.gen)
        member = population.members[query.string - 1]
        roster = population.roster(member)
        steps = explain_building(roster.ward, roster.rules or (), spec.settings, population.stream(member))
        # A nurse at a time, so that a huge ward takes turns with other work.
        turns = [
            await workshop.compute(lambda: asdict(next(steps)), rank) for rank in range(len(roster.weeks))
        ]
        built = replace(roster, weeks=tuple(turn["week"] for turn in turns))
        return {
            "number": population.number,
            "rank": query.string,
            "born": member.born,
            "roster": describe_roster(built),
            "polished": None if built.weeks == roster.weeks else describe_roster(roster),
            "shortages": [shortage._asdict() for shortage in built.shortages],
            "turns": turns,
        }

    return await services.answer(request, (spec, query), describe)


async def _resolve(query: GenerationQuery, services: Services) -> RunSpec:
    spec = await run_in_threadpool(resolve, query, services.catalogue)
    if not spec.settings.uses_rules:
        raise InputError("The genetic algorithm has no rule strings, so there is nothing to open here.")
    if query.gen > spec.settings.generations:
        raise InputError(f"The run ends at generation {spec.settings.generations}, before {query.gen}.")
    return spec


def _check_place(what: str, number: int, count: int) -> None:
    if number > count:
        raise InputError(f"There is no {what} {number}: this generation has {count}.")


def _describe(member: Member) -> Document:
    rules = (member.string + ord("1")).tobytes().decode()
    return {"rules": rules, "fitness": member.fitness, "born": member.born, "index": member.index}
