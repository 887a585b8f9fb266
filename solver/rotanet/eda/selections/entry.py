"""A line of the table of selections."""

from typing import NamedTuple

from rotanet.eda.protocols import Selection


class SelectionEntry(NamedTuple):
    title: str
    does: str  # A whole sentence, which the page shows.
    select: Selection
