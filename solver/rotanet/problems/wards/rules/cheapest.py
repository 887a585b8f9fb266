"""The k-cheapest rule (§3.4.2)."""

from rotanet.problems.wards.rules.rule import Lottery, Rule, Turn, cheapest


def weigh(turn: Turn) -> Lottery:
    return Lottery(list(cheapest(turn.nurse, turn.settings.k)))


RULE = Rule(
    number=2,
    name="k-cheapest",
    colour="#009e73",
    does="takes one of the k cheapest weeks",
    explains="k-cheapest picks one of the nurse’s {weighed} cheapest weeks, at random. "
    "It does not look at cover.",
    weigh=weigh,
)
