"""A room at one moment, as its sockets tell of it."""

from datetime import UTC, datetime

from rotanet_app.server.protocol.messages import as_text
from rotanet_app.server.protocol.room_schemas import RoomCounts, RoomPoll, RoomSeat, RoomState
from rotanet_app.server.rooms.questions import as_put
from rotanet_app.server.rooms.rounds import Progress
from rotanet_app.server.rooms.store import MOST_ROUNDS, Room, Seat


class Scene:
    """What every browser is told is encoded once."""

    def __init__(self, room: Room, seats: dict[str, Seat], progress: Progress) -> None:
        self.room, self.progress, self._seats = room, progress, seats
        self._votes = [seat.vote for seat in seats.values() if seat.vote and room.step]
        self._states = {role: as_text(self._state(role)) for role in (False, True)}
        entered = sum(seat.entered is not None for seat in seats.values())
        self._counts = as_text(
            RoomCounts(type="counts", seats=len(seats), entered=entered, voted=len(self._votes))
        )

    def messages(self, browser_digest: str) -> list[str]:
        """A phone learns of its new path before it learns of the new round."""
        shared = [self._states[browser_digest == self.room.owner], self._counts]
        if (seat := self._seats.get(browser_digest)) is None:
            return shared
        own = RoomSeat(
            type="seat",
            round=self.room.round,
            offered=self.progress.offered[seat.number],
            entered=seat.entered,
            before=self.progress.results.get(seat.number),
            vote=seat.vote if self.room.step else None,
        )
        return [as_text(own), *shared]

    def _state(self, is_lecturer: bool) -> RoomState:
        room = self.room
        return RoomState(
            type="room",
            code=room.code,
            is_lecturer=is_lecturer,
            round=room.round,
            last_round=MOST_ROUNDS,
            is_finished=bool(room.is_finished),
            expires=expiry_of(room),
            rounds=list(self.progress.rounds),
            caveat=self.progress.caveat,
            poll=self._poll(),
        )

    def _poll(self) -> RoomPoll | None:
        if self.room.step is None:
            return None
        question = as_put(self.room.step, self.room.seed, self.room.poll)
        if not self.room.is_tallied:
            return RoomPoll(number=self.room.poll, question=question, tally=None, answer=None)
        tally = [self._votes.count(choice) for choice in range(1, len(question["choices"]) + 1)]
        guess = f"&guess={tally.index(max(tally)) + 1}" if tally.count(max(tally)) == 1 else ""
        return RoomPoll(
            number=self.room.poll, question=question, tally=tally, answer=question["link"] + guess
        )


def expiry_of(room: Room) -> str:
    return datetime.fromtimestamp(room.expires, UTC).isoformat()
