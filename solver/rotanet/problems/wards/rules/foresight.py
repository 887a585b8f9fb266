"""The Foresight rule, which uses a kept roster to guess what the later nurses will leave short."""

from rotanet.problems.wards.experience import FINE
from rotanet.problems.wards.rules.rule import Need, Rule, Scoring, Sight, Turn
from rotanet.problems.wards.week import slots_of

LAST_URGENCY = 6  # In spreads: what a gap is worth to the last nurse who can fill it.
MOST_PRICES = 2  # No gap is worth more than this many times the price of a gap.


def urgency(later: int, spread: int) -> int:
    """What filling a gap is worth, with that many later nurses who could fill it instead."""
    return LAST_URGENCY * spread // (1 + later) ** 2


def ceiling(gap_price: int, penalty: int) -> int:
    return min(MOST_PRICES * gap_price, FINE * penalty)


def noise(bits: int, spread: int) -> int:
    """From four random bits. It is under a hundredth of the spread either way: enough to settle ties."""
    return (2 * (bits & 15) - 15) * spread >> 11


def weigh(turn: Turn) -> Scoring:
    ward, experience, outlook = turn.ward, turn.experience, _outlook(turn)
    dice, most = turn.stream.branch(2 * turn.place + 1), ceiling(experience.gap_price, ward.penalty)
    gains = [noise(dice.word(k // 16) >> 4 * (k % 16), experience.spread) for k in range(len(outlook[0]))]
    grades, worths = range(turn.nurse.grade, ward.grades + 1), []
    for grade in grades:
        later = sum(nurse.grade <= grade for nurse in ward.nurses[turn.place + 1 :])
        worth = min(urgency(later, experience.spread), most)
        gains = [gain + worth * (left > 0) for gain, left in zip(gains, outlook[grade - 1], strict=True)]
        worths.append(f"{worth / FINE:.1f}{f' at grade {grade}' if ward.grades > 1 else ''}")
    guide = turn.guide_words or "There is no guide yet, so it counts on no later nurse."
    return Scoring(
        bases={week: -FINE * cost for week, cost in turn.costs.items()},
        gains=gains,
        grades=list(grades),
        scale=FINE,
        seen=Sight("What the rule sees: nurses still needed, if the later ones follow the guide", outlook),
        remark=f"{guide} Here, filling a gap is worth {', '.join(worths)}.",
    )


def _outlook(turn: Turn) -> Need:
    """The need that would be left if every later nurse worked as in the guide."""
    outlook, later = [list(row) for row in turn.need], slice(turn.place + 1, None)
    if turn.guide:
        for nurse, week in zip(turn.ward.nurses[later], turn.guide.weeks[later], strict=True):
            for k in slots_of(week, turn.ward.shifts):
                for row in outlook[nurse.grade - 1 :]:
                    row[k] -= 1
    return outlook


RULE = Rule(
    number=6,
    name="Foresight",
    colour="#d55e00",
    does="fills the gaps that later nurses would leave",
    explains="Foresight supposes that the later nurses will work as in the guide, a kept roster. It scores "
    "all {weighed} possible weeks by the gaps that they would then fill, less their preference cost. "
    "A gap is worth more when few nurses are left to fill it, and a little noise settles ties.",
    weigh=weigh,
    uses_experience=True,
)
