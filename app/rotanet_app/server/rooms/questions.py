"""The lesson's guesses, read from its templates so that each is written only once."""

from functools import cache
from random import Random

from rotanet import InputError
from rotanet_app.server.protocol.room_schemas import RoomQuestion
from rotanet_app.server.views.chapters import CHAPTERS, STEPS, Step, settings_of

_BLIND_SEEDS = 1_000_000


@cache
def questions() -> dict[int, RoomQuestion]:
    """By step, in the lesson's order."""
    return {step.number: _read(chapter, step) for chapter, steps in CHAPTERS.items() for step in steps}


def question_of(step: int) -> RoomQuestion:
    if step not in questions():
        raise InputError(f"The lesson has no step {step}.")
    return questions()[step]


def as_put(step: int, seed: int, poll: int) -> RoomQuestion:
    """The blind test draws its own networks unless its link names them, and a room must all see one pair."""
    question = question_of(step)
    if STEPS[step].name != "blind":
        return question
    draws = Random(f"{seed} {poll}")
    first, second = (1 + int(_BLIND_SEEDS * draws.random()) for _ in range(2))
    return {**question, "link": f"{question['link']}&pair={first},{second}"}


def _read(chapter: str, step: Step) -> RoomQuestion:
    values = settings_of(step)
    return RoomQuestion(
        step=step.number,
        chapter=chapter,
        title=step.title,
        question=values["question"],
        choices=values["choices"],
        link=f"lesson?step={step.number}",
    )
