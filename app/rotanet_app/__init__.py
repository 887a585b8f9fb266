"""Rotanet's server, command line and notebook view. Only `show` is part of the Python interface."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rotanet_app.notebook import show

__all__ = ["show"]


def __getattr__(name: str) -> object:
    """Import on first use, so that the command line does not wait for the server's modules."""
    if name != "show":
        raise AttributeError(f"module 'rotanet_app' has no attribute {name!r}")
    from rotanet_app.notebook import show

    return show
