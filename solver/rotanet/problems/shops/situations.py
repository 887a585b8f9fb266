"""What the model `situation` sees of a half-built schedule. Each clause completes "When ..."."""

STAGES = 3
SITUATIONS = (
    *(
        f"{rivals} operations compete, in the {stage} third of the schedule"
        for stage in ("first", "middle", "last")
        for rivals in ("two", "three or more")
    ),
    "only one operation can go next, so every rule picks the same",
)
NO_CHOICE = len(SITUATIONS) - 1


def situation_of(candidates: int, started: int, operations: int) -> int:
    """The place in `SITUATIONS`, when that many candidates compete and so many operations have a start."""
    if candidates == 1:
        return NO_CHOICE
    return 2 * (STAGES * started // operations) + (candidates > 2)
