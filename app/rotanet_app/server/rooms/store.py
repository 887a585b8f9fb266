"""What is stored of a room, and who may change it when. Each check is in the transaction that it guards."""

import secrets
import sqlite3
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from rotanet import InputError
from rotanet_app.server.rooms.database import Database
from rotanet_app.server.rooms.errors import NotNowError, NotYoursError, UnknownRoomError
from rotanet_app.server.rooms.questions import question_of
from rotanet_app.server.storage import StoreError, digest

MOST_SEATS = 500
MOST_ROUNDS = 20
MOST_ROOMS = 200
MOST_OWN_ROOMS = 10
DAYS_KEPT = 14

CODE_LENGTH = 6
_LETTERS = "BCDFGHJKLMNPQRSTVWXZ"  # With no vowels, a code spells no word.


class Room(NamedTuple):
    code: str
    owner: str  # A digest.
    problem: str
    seed: int
    expires: int
    ended: int  # How many rounds have.
    is_finished: int
    poll: int  # How many there have been.
    step: int | None  # Of the lesson, while its guess is put to the room.
    is_tallied: int
    revision: int  # It rises with every change that a socket tells of.
    tries: int

    @property
    def round(self) -> int:
        return max(1, self.ended) if self.is_finished else self.ended + 1


class Entry(NamedTuple):
    seat: int
    path: str
    cost: int
    twin: str
    twin_cost: int


class Seat(NamedTuple):
    number: int
    vote: int | None
    entered: str | None


class RoomStore:
    """`browser` is always the value of a cookie, and empty if there is none."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def open(self, browser: str, problem: str, seed: int) -> str:
        with self._database.transaction(writes=True) as database:
            database.execute("DELETE FROM rooms WHERE expires <= ?", (time.time(),))
            owners = dict(database.execute("SELECT code, owner FROM rooms"))
            if list(owners.values()).count(digest(browser)) >= MOST_OWN_ROOMS:
                raise NotNowError(f"This browser already has {MOST_OWN_ROOMS} rooms. Delete one of them.")
            if len(owners) >= MOST_ROOMS:
                raise StoreError(
                    f"This server has its {MOST_ROOMS} rooms. Delete one of yours, or wait until one expires."
                )
            while (code := "".join(secrets.choice(_LETTERS) for _ in range(CODE_LENGTH))) in owners:
                pass
            database.execute(
                "INSERT INTO rooms (code, owner, problem, seed, expires) VALUES (?, ?, ?, ?, ?)",
                (code, digest(browser), problem, seed, _expiry()),
            )
        return code

    def owned_by(self, browser: str) -> list[Room]:
        if not (browser and self._database.exists):
            return []
        with self._database.transaction() as database:
            query = "SELECT * FROM rooms WHERE owner = ? AND expires > ? ORDER BY rowid DESC"
            return [Room(*row) for row in database.execute(query, (digest(browser), time.time()))]

    def room(self, code: str) -> Room:
        with self._within(code) as (_, room):
            return room

    def room_and_seat(self, code: str, browser: str) -> tuple[Room, int | None]:
        with self._within(code) as (database, room):
            return room, _seat_of(database, code, browser)

    def room_and_seats(self, code: str) -> tuple[Room, dict[str, Seat]]:
        """The seats are by their browsers' digests."""
        with self._within(code) as (database, room):
            rows = database.execute(
                """SELECT phone, seats.seat, vote, path FROM seats LEFT JOIN entries
                   ON (entries.code, round, entries.seat) = (seats.code, ?, seats.seat)
                   WHERE seats.code = ?""",
                (room.round, code),
            )
            return room, {phone: Seat(*rest) for phone, *rest in rows}

    def ended_round(self, code: str, number: int) -> tuple[list[Entry], int]:
        """Its entries, and the room's tries until then. Neither ever changes."""
        with self._within(code) as (database, _):
            which = "WHERE code = ? AND round = ?"
            (tries,) = database.execute(f"SELECT tries FROM rounds {which}", (code, number)).fetchone()
            query = f"SELECT seat, path, cost, twin, twin_cost FROM entries {which} ORDER BY seat"
            return [Entry(*row) for row in database.execute(query, (code, number))], tries

    def join(self, code: str, browser: str) -> None:
        with self._within(code, writes=True) as (database, room):
            if room.is_finished or _seat_of(database, code, browser) is not None:
                return
            (taken,) = database.execute("SELECT count(*) FROM seats WHERE code = ?", (code,)).fetchone()
            if taken >= MOST_SEATS:
                raise NotNowError(f"This room is full: it takes {MOST_SEATS} phones. Share a neighbour's.")
            database.execute("INSERT INTO seats VALUES (?, ?, ?, NULL)", (code, digest(browser), taken))
            _revise(database, room)

    def count_try(self, code: str) -> None:
        with self._database.transaction(writes=True, is_durable=False) as database:
            database.execute("UPDATE rooms SET tries = tries + 1 WHERE code = ? AND NOT is_finished", (code,))

    def enter(self, code: str, number: int, entry: Entry) -> None:
        with self._within(code, writes=True) as (database, room):
            query = "SELECT path FROM entries WHERE code = ? AND round = ? AND seat = ?"
            if database.execute(query, (code, number, entry.seat)).fetchone() == (entry.path,):
                return  # It did arrive, though its answer may have been lost.
            _check_open(room)
            if number != room.round:
                raise NotNowError(
                    f"Round {number} ended before that path arrived. Enter one for round {room.round}."
                )
            database.execute("REPLACE INTO entries VALUES (?, ?, ?, ?, ?, ?, ?)", (code, number, *entry))
            _revise(database, room)

    def vote(self, code: str, browser: str, poll: int, choice: int) -> None:
        with self._within(code, writes=True) as (database, room):
            require_seat(_seat_of(database, code, browser))
            if room.step is None or room.poll != poll or room.is_tallied:
                raise NotNowError("The voting on that question is closed.")
            if not 1 <= choice <= (choices := len(question_of(room.step)["choices"])):
                raise InputError(f"That question has the choices 1 to {choices}, and no choice {choice}.")
            query = "UPDATE seats SET vote = ? WHERE code = ? AND phone = ?"
            database.execute(query, (choice, code, digest(browser)))
            _revise(database, room)

    def end_round(self, code: str, browser: str, number: int) -> None:
        with self._as_lecturer(code, browser) as (database, room):
            if number <= room.ended:
                return  # A second press must not end the next round too.
            _check_open(room)
            if number != room.round:
                raise NotNowError(f"The room is in round {room.round}, and not yet in round {number}.")
            if not _close_round(database, room):
                raise NotNowError("Nobody has entered a path in this round yet.")
            if number == MOST_ROUNDS:
                _revise(database, room, is_finished=1, step=None)

    def finish(self, code: str, browser: str) -> None:
        with self._as_lecturer(code, browser) as (database, room):
            if not room.is_finished:
                _close_round(database, room)
                _revise(database, room, is_finished=1, step=None)

    def put_question(self, code: str, browser: str, step: int) -> None:
        with self._as_lecturer(code, browser) as (database, room):
            _check_open(room)
            question_of(step)
            if room.step != step or room.is_tallied:
                database.execute("UPDATE seats SET vote = NULL WHERE code = ?", (code,))
                _revise(database, room, poll=room.poll + 1, step=step, is_tallied=0)

    def tally(self, code: str, browser: str, poll: int) -> None:
        with self._as_lecturer(code, browser) as (database, room):
            if room.step is None or room.poll != poll:
                raise NotNowError("That question is no longer before the room.")
            _revise(database, room, is_tallied=1)

    def put_poll_away(self, code: str, browser: str) -> None:
        with self._as_lecturer(code, browser) as (database, room):
            _revise(database, room, step=None)

    def delete(self, code: str, browser: str) -> None:
        with self._as_lecturer(code, browser) as (database, _):
            database.execute("DELETE FROM rooms WHERE code = ?", (code,))

    @contextmanager
    def _within(self, code: str, writes: bool = False) -> Iterator[tuple[sqlite3.Connection, Room]]:
        if not self._database.exists:  # A server on which nobody opens a room writes nothing.
            raise UnknownRoomError
        with self._database.transaction(writes) as database:
            query = "SELECT * FROM rooms WHERE code = ? AND expires > ?"
            if not (row := database.execute(query, (code, time.time())).fetchone()):
                raise UnknownRoomError
            yield database, Room(*row)

    @contextmanager
    def _as_lecturer(self, code: str, browser: str) -> Iterator[tuple[sqlite3.Connection, Room]]:
        with self._within(code, writes=True) as (database, room):
            if digest(browser) != room.owner:
                raise NotYoursError("Only the browser that opened this room can do that.")
            _revise(database, room, expires=_expiry())
            yield database, room


def require_seat(seat: int | None) -> int:
    if seat is None:
        raise NotYoursError("This browser has not joined the room. Allow cookies, and reload the page.")
    return seat


def _seat_of(database: sqlite3.Connection, code: str, browser: str) -> int | None:
    query = "SELECT seat FROM seats WHERE code = ? AND phone = ?"
    row = database.execute(query, (code, digest(browser))).fetchone()
    return int(row[0]) if row else None


def _check_open(room: Room) -> None:
    if room.is_finished:
        raise NotNowError("This room has finished.")


def _close_round(database: sqlite3.Connection, room: Room) -> bool:
    """False if it has no entries, and so stays open."""
    which = room.code, room.round
    if not database.execute("SELECT 1 FROM entries WHERE code = ? AND round = ?", which).fetchone():
        return False
    database.execute("INSERT INTO rounds VALUES (?, ?, ?)", (*which, room.tries))
    _revise(database, room, ended=room.round)
    return True


def _revise(database: sqlite3.Connection, room: Room, **columns: int | None) -> None:
    changes = "".join(f", {name} = :{name}" for name in columns)
    query = f"UPDATE rooms SET revision = revision + 1{changes} WHERE code = :code"
    database.execute(query, {**columns, "code": room.code})


def _expiry() -> int:
    return int(time.time()) + DAYS_KEPT * 24 * 3600
