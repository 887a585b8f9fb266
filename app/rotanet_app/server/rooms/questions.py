"""The lesson's guesses, read from its templates so that each is written only once."""

from functools import cache

from rotanet import InputError
from rotanet_app.server.protocol.room_schemas import RoomQuestion
from rotanet_app.server.views.chapters import CHAPTERS, Step, settings_of


@cache
def questions() -> dict[int, RoomQuestion]:
    """By step, in the lesson's order."""
    return {step.number: _read(chapter, step) for chapter, steps in CHAPTERS.items() for step in steps}


def question_of(step: int) -> RoomQuestion:
    if step not in questions():
        raise InputError(f"The lesson has no step {step}.")
    return questions()[step]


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
