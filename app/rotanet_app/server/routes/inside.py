"""The routes that open up one generation, and the one that builds a visitor's own path."""

from dataclasses import replace
from typing import Annotated, cast

from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import Field

from rotanet import InputError
from rotanet.problems.wards.experience import Experience
from rotanet.search.explain.dispatches import Dispatch, dispatches, schedule_of
from rotanet.search.explain.population import Member, Population
from rotanet.search.explain.turns import Turn, explain_building
from rotanet_app.server.jobs.runner import JobRunner
from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.links import Again, Path, Rebuilt, RunLink, RunSpec, check_path, resolve
from rotanet_app.server.protocol.messages import describe_roster, describe_shortage, describe_solution
from rotanet_app.server.services import Services, Shared

LISTED_OPERATIONS = 10

router = APIRouter(prefix="/api")


class GenerationQuery(RunLink):
    gen: int = Field(0, ge=0, description="The generation.")


class SampleQuery(GenerationQuery):
    sample: int = Field(
        1, ge=1, description="Which of the new strings to follow, in the order they were made."
    )


class StringQuery(GenerationQuery):
    string: int = Field(1, ge=1, description="The string's rank in its generation: 1 is the best.")
    again: Again = 0


class PathQuery(RunLink):
    mine: Path
    rebuilt: Rebuilt = 0


@router.get("/path", response_model=schemas.Drawn)
async def show_path(query: Annotated[PathQuery, Query()], request: Request, services: Shared) -> Response:
    """The roster, schedule or string that a path builds, as `rotanet.evaluate` gives it."""
    spec = await run_in_threadpool(resolve, query, services.catalogue)
    await run_in_threadpool(check_path, query.mine, spec)

    async def describe() -> schemas.Drawn:
        built = await services.runner.evaluate(spec, query.mine, query.rebuilt)
        return {"mine": query.mine, "rebuilt": query.rebuilt, "solution": describe_solution(built)}

    return await services.answer(request, (spec, query), describe)


@router.get("/generation", response_model=schemas.Inside)
async def show_generation(
    query: Annotated[SampleQuery, Query()], request: Request, services: Shared
) -> Response:
    """A generation's strings, best first, with each one's draws, and the next generation's strings."""
    spec = await _resolve(query, services)
    _check_place("new string", query.sample, query.population - query.keep)

    async def describe() -> schemas.Inside:
        now, *following = await services.runner.populations(spec, query.gen)
        document: schemas.Inside = {
            "number": now.number,
            "gap_price": now.gap_price,
            "strings": [
                {
                    **_describe(now, member),
                    "share": share,
                    "drawn": member.drawn,
                    "kept": member.kept,
                }
                for member, share in zip(now.members, now.wheel_shares, strict=True)
            ],
            "spins": now.selection_spins(),
            "next": None,
        }
        for after in following:
            followed = after.newcomers()[query.sample - 1]
            turns = (
                await _explain(services.runner, after, followed, now.experience) if now.experience else None
            )
            document["next"] = {
                "strings": [_describe(after, member) for member in after.members],
                "sample": {
                    "rank": after.members.index(followed) + 1,
                    "spins": after.sampling_spins(followed),
                    "turns": turns,
                },
            }
        return document

    return await services.answer(request, (spec, query), describe)


@router.get("/building", response_model=schemas.Building)
async def show_building(
    query: Annotated[StringQuery, Query()], request: Request, services: Shared
) -> Response:
    """How one string built its roster: each nurse's rule, what it saw, its candidates and the cost."""
    spec, runner = await _resolve(query, services), services.runner
    spec.source.require_ward()
    _check_place("string", query.string, query.population)

    async def describe() -> schemas.Building:
        population, *_ = await runner.populations(spec, query.gen)
        member = population.members[query.string - 1]
        roster, experience = population.solution(member), None
        if member.born and spec.settings.uses_experience:
            experience = (await runner.populations(spec, member.born - 1))[0].experience
        turns = await _explain(runner, population, member, experience, query.again)
        built = replace(roster, weeks=tuple(turn.week for turn in turns))
        return {
            "number": population.number,
            "rank": query.string,
            "born": member.born,
            "again": query.again,
            "roster": describe_roster(built),
            "polished": None if query.again or built.weeks == roster.weeks else describe_roster(roster),
            "shortages": [describe_shortage(shortage) for shortage in built.shortages],
            "turns": turns,
        }

    return await services.answer(request, (spec, query), describe)


@router.get("/dispatching", response_model=schemas.Dispatching)
async def show_dispatching(
    query: Annotated[StringQuery, Query()], request: Request, services: Shared
) -> Response:
    """How one string built its schedule: at each turn, the operations that competed and the rule's pick."""
    spec, runner = await _resolve(query, services), services.runner
    if spec.source.kind != "shop":
        raise InputError(f"This works only on a job shop, and {spec.source.argument} is not one.")
    _check_place("string", query.string, query.population)

    async def describe() -> schemas.Dispatching:
        population, *_ = await runner.populations(spec, query.gen)
        member = population.members[query.string - 1]
        own = population.solution(member)
        steps = dispatches(own.shop, member.string.tolist(), population.stream(member, query.again))
        turns = [await runner.compute(lambda: next(steps).leading(LISTED_OPERATIONS)) for _ in own.rules]
        built = schedule_of(own.shop, [turn.picked for turn in turns], own.rules)
        return {
            "number": population.number,
            "rank": query.string,
            "again": query.again,
            "schedule": cast(schemas.Schedule, describe_solution(built)),
            "turns": list(map(_describe_dispatch, turns)),
        }

    return await services.answer(request, (spec, query), describe)


def _describe_dispatch(turn: Dispatch) -> schemas.Dispatch:
    operations = [cast(schemas.Operation, each._asdict()) for each in turn.candidates]
    return {
        "step": turn.step,
        "rule": turn.rule.number,
        "competing": turn.competing,
        "operations": operations,
    }


async def _explain(
    runner: JobRunner, population: Population, member: Member, experience: Experience | None, again: int = 0
) -> list[Turn]:
    """A nurse at a time, so that a huge ward takes turns with other work."""
    roster, stream = population.solution(member), population.stream(member, again)
    steps = explain_building(roster.ward, roster.rules or (), population.settings, stream, experience)
    return [await runner.compute(lambda: next(steps)) for _ in roster.weeks]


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


def _describe(population: Population, member: Member) -> schemas.RuleString:
    rules = population.digits(member)
    return {
        "rules": rules,
        "fitness": member.fitness,
        "born": member.born,
        "index": member.index,
        "retired": member.is_retired,
    }
