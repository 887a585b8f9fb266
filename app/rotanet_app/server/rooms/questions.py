"""The lesson's guesses, read from its templates so that each is written only once."""

from functools import cache

from jinja2 import Environment, nodes

from rotanet import InputError
from rotanet.bundled.assets import asset_folder
from rotanet_app.server.protocol.room_schemas import RoomQuestion
from rotanet_app.server.views.chapters import CHAPTERS, Step


@cache
def questions() -> dict[int, RoomQuestion]:
    """By step, in the lesson's order."""
    return {step.number: _read(chapter, step) for chapter, steps in CHAPTERS.items() for step in steps}


def question_of(step: int) -> RoomQuestion:
    if step not in questions():
        raise InputError(f"The lesson has no step {step}.")
    return questions()[step]


def _read(chapter: str, step: Step) -> RoomQuestion:
    """Rendering the template would need a whole run, so only its `set` statements are read."""
    template = Environment().parse(
        (asset_folder("templates") / "lesson" / f"{step.name}.html").read_text("utf-8")
    )
    values = {
        each.target.name: each.node
        for each in template.body
        if isinstance(each, nodes.Assign) and isinstance(each.target, nodes.Name)
    }
    return RoomQuestion(
        step=step.number,
        chapter=chapter,
        title=step.title,
        question=values["question"].as_const(),
        choices=values["choices"].as_const(),
        link=f"lesson?step={step.number}",
    )
