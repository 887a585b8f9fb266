"""A line of the table of models."""

from typing import NamedTuple

from rotanet.eda.protocols import Model


class ModelEntry(NamedTuple):
    title: str
    learns: str  # Completes "It learns ...".
    learn: Model
    sees_situation: bool = False  # Whether choices are made while the solution is built, and not before.
    most_nodes: int | None = None  # A limit of its own on steps times choices.
