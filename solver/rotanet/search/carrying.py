"""What was learned on other instances, as the starting point for this one (§5)."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from rotanet.eda.arrays import Array
from rotanet.eda.models.entry import Dependence
from rotanet.eda.network import Network
from rotanet.eda.plan import Plan
from rotanet.errors import InputError, quoted
from rotanet.problems.shops.schedule import Schedule
from rotanet.problems.shops.shop import Shop
from rotanet.problems.wards.roster import Roster
from rotanet.problems.wards.ward import Ward
from rotanet.search.history import Generation
from rotanet.search.outline import AnyProblem, Outline
from rotanet.search.settings import Settings

MOST_CARRIED = 60

Source = Ward | Shop | Generation[Any]
Carry = Source | Sequence[Source] | None


def listed(carry: Carry) -> list[Source]:
    if isinstance(carry, Sequence) and not isinstance(carry, str):
        return list(carry)
    return [] if carry is None else [carry]


def sources_in(carry: Carry, outline: Outline, settings: Settings) -> list[Source]:
    """Those that the run will use. Raises InputError if any cannot be carried to it."""
    sources = listed(carry) if settings.learns else []
    if len(sources) > MOST_CARRIED:
        raise InputError(f"A network can be carried from at most {MOST_CARRIED} others, not {len(sources)}.")
    if sources and outline.kind == "string":
        raise InputError("A network can be carried only between wards, or between job shops.")
    if sources and outline.kind == "shop" and not _names_no_step(settings):
        raise InputError("Job shops have no steps in common, so only the shared and situation models carry.")
    kinds = (Ward, Roster) if outline.kind == "ward" else (Shop, Schedule)
    for source in sources:
        if not isinstance(source.best if isinstance(source, Generation) else source, kinds):
            given = quoted(getattr(source, "name", source))
            raise InputError(
                f"A {outline.kind} can carry a network only from other {outline.kind}s, not {given}."
            )
        if isinstance(source, Generation) and source.rules != outline.numbers:
            raise InputError("A network can be carried only to a run with the same rules.")
        if isinstance(source, Generation) and settings.sees_situation and not source.advice:
            raise InputError("The situation model can be carried only from a run of the situation model.")
    return sources


def carried_network(
    problem: AnyProblem, outline: Outline, settings: Settings, learned: Sequence[Generation[Any]]
) -> Network:
    """A table that names no step is carried whole. Any other is matched nurse by nurse, and so is the shared
    mix of a single ward, as released links need."""
    is_whole = settings.sees_situation or (_names_no_step(settings) and len(learned) > 1)
    if isinstance(problem, Ward) and not is_whole:
        return _nurse_by_nurse(problem, outline.plan, settings.model_entry.depends_on, learned)
    return _whole(outline.plan, learned)


def _nurse_by_nurse(
    ward: Ward, plan: Plan, depends_on: Dependence, learned: Sequence[Generation[Any]]
) -> Network:
    tables = [carried_weights(ward, each.best.ward, _by_neighbour(each), plan.allowed) for each in learned]
    counts, nurses = np.sum(tables, axis=0), len(ward.nurses)
    if depends_on == "previous":
        return plan.even_network().starting_from(counts, ((), *((i,) for i in range(nurses - 1))))
    uses = counts.sum(axis=1, keepdims=True)
    return plan.even_network().starting_from(uses, ((),) * nurses, shared=depends_on == "nothing")


def _whole(plan: Plan, learned: Sequence[Generation[Any]]) -> Network:
    tables = [
        each.advice.counts if each.advice and plan.situations else each.counts.sum(axis=(0, 1))[None]
        for each in learned
    ]
    table, steps = np.sum(tables, axis=0), len(plan.allowed)
    if len(learned) == 1:  # One instance's table alone misleads on the next, so half of each chance is even.
        in_use = plan.allowed.max(axis=0)
        table = table * in_use.sum() + table.sum(axis=1, keepdims=True) * in_use
    return plan.even_network().starting_from(np.broadcast_to(table, (steps, *table.shape)), ((),) * steps)


def _names_no_step(settings: Settings) -> bool:
    return settings.model_entry.depends_on in ("nothing", "situation")


def _by_neighbour(learned: Generation[Any]) -> Array:
    """The counts. An edge that skips nurses means nothing on another ward, so its counts are pooled."""
    counts = learned.counts.copy()
    for i, parent in enumerate(learned.parents):
        if parent not in (-1, i - 1):
            counts[i] = counts[i].sum(axis=0)
    return counts


def match_nurses(ward: Ward, source: Ward) -> list[int | None]:
    """Each nurse's counterpart: the same name and grade, else the same relative place within the grade."""
    by_name = {(nurse.name, nurse.grade): i for i, nurse in enumerate(source.nurses)}
    matches: list[int | None] = [None] * len(ward.nurses)
    for grade in range(1, ward.grades + 1):
        own, theirs = ([i for i, n in enumerate(each.nurses) if n.grade == grade] for each in (ward, source))
        for place, i in enumerate(own if theirs else []):
            alike = theirs[(2 * place + 1) * len(theirs) // (2 * len(own))]
            matches[i] = by_name.get((ward.nurses[i].name, grade), alike)
    return matches


def carried_weights(ward: Ward, source: Ward, counts: Array, allowed: Array) -> Array:
    """Weights for the first generation's edges, given the counts learned on `source`.

    Half of each chance is learned and half is even, because an edge that starts at 0 never returns.
    Where two neighbours' counterparts were not neighbours, the second's own shares stand in.
    """
    weights = np.zeros((len(ward.nurses), *counts.shape[1:]), np.int32)
    matches = match_nurses(ward, source)
    for i, match in enumerate(matches):
        if match is None:
            continue
        follows = i > 0 and matches[i - 1] == match - 1
        for before, row in enumerate(counts[match]):
            learned = (row if follows and row.any() else counts[match].sum(axis=0)) * allowed[i]
            weights[i, before] = learned * allowed[i].sum() + learned.sum() * allowed[i]
    return weights
