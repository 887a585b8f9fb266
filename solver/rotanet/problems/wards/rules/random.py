"""The Random rule (§3.4.1)."""

from rotanet.problems.wards.rules.rule import Lottery, Rule, Turn


def weigh(turn: Turn) -> Lottery:
    return Lottery(list(turn.costs))


RULE = Rule(
    number=1,
    name="Random",
    colour="#e69f00",
    does="takes any week",
    explains="Random picks any of the nurse’s {weighed} possible weeks. It ignores preferences and gaps.",
    weigh=weigh,
)
