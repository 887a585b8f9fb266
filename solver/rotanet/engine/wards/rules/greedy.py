"""What Cover and Contribution share. Each says what the slots are worth, and takes the best week."""

from rotanet.engine.compiler import kernel
from rotanet.engine.wards.flat import FlatWard
from rotanet.engine.wards.scans import best_option
from rotanet.engine.wards.workspace import Builder, Visit, look_up, remember, remembered


@kernel
def best_for_seen(problem: FlatWard, builder: Builder, visit: Visit, cost_weight: int) -> int:
    """The pick for the packed gains that the rule has put in `builder.seen`."""
    words = visit.shape[1]
    place, is_known = look_up(builder, visit, words)
    if not is_known:
        remember(builder, visit, words, place, best_option(problem, visit.nurse, builder.seen, cost_weight))
    return remembered(builder, place)
