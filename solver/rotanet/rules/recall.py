"""The Recall rule, which keeps partial solutions as the paper's last section proposes."""

from rotanet.engine.compiler import kernel
from rotanet.engine.problem import Problem
from rotanet.engine.workspace import Builder, Visit
from rotanet.rules import cheapest
from rotanet.rules.rule import Lottery, Rule, Turn


def weigh(turn: Turn) -> Lottery:
    if turn.guide is None:
        tickets = cheapest.weigh(turn).tickets
        return Lottery(
            tickets, f"There is no guide yet, so it draws one of the {len(tickets)} cheapest weeks."
        )
    return Lottery([turn.guide.weeks[turn.place]], turn.guide_words)


@kernel
def pick(problem: Problem, builder: Builder, visit: Visit) -> int:
    experience = builder.extension.experience
    if visit.guide < 0:
        return cheapest.pick(problem, builder, visit)
    return int(experience.guide_picks[visit.guide, visit.nurse])


RULE = Rule(
    number=5,
    name="Recall",
    colour="#56b4e9",
    does="takes the nurse’s week from a kept roster",
    explains="Recall copies this nurse’s week from the guide: one kept roster, drawn for the whole string.",
    weigh=weigh,
    pick=pick,
    uses_experience=True,
)
