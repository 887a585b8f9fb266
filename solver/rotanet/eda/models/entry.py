"""A line of the table of models."""

from typing import Literal, NamedTuple

from rotanet.eda.protocols import Model

Dependence = Literal["nothing", "step", "previous", "parents", "situation"]
"""What a chance depends on. "parents" suits any model: it is drawn with whatever edges it has learned."""


class ModelEntry(NamedTuple):
    title: str
    learns: str  # Completes "It learns ...".
    learn: Model
    depends_on: Dependence = "parents"
    most_nodes: int | None = None  # A limit of its own on steps times choices.
