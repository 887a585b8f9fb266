"""The Recall rule, which keeps partial solutions as the paper's last section proposes."""

from rotanet.problems.wards.rules import cheapest
from rotanet.problems.wards.rules.rule import Lottery, Rule, Turn


def weigh(turn: Turn) -> Lottery:
    if turn.guide is None:
        tickets = cheapest.weigh(turn).tickets
        return Lottery(
            tickets, f"There is no guide yet, so it draws one of the {len(tickets)} cheapest weeks."
        )
    return Lottery([turn.guide.weeks[turn.place]], turn.guide_words)


RULE = Rule(
    number=5,
    name="Recall",
    colour="#56b4e9",
    does="takes the nurse’s week from a kept roster",
    explains="Recall copies this nurse’s week from the guide: one kept roster, drawn for the whole string.",
    weigh=weigh,
    uses_experience=True,
)
