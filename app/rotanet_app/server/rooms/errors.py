"""Why a room refuses. Each class has its own HTTP status."""

from rotanet import InputError


class UnknownRoomError(InputError):
    def __init__(self) -> None:
        super().__init__("There is no room with that code. It may be mistyped, or the room may have expired.")


class NotYoursError(InputError):
    """Only the lecturer may do that, or only a phone that has joined."""


class NotNowError(InputError):
    """The request is sound, but it comes too early or too late, or there is no space."""
