"""The API and the websocket of a room, in which the class is the population."""

import asyncio
import secrets
from collections.abc import Callable
from contextlib import aclosing
from typing import Annotated, TypeVarTuple

from fastapi import APIRouter, Depends, Request, Response, WebSocket
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import HTMLResponse
from pydantic import BaseModel, ConfigDict, Field

from rotanet_app.server.http.websocket import converse
from rotanet_app.server.jobs.feeds import Feed
from rotanet_app.server.protocol import schemas
from rotanet_app.server.protocol.links import Path
from rotanet_app.server.protocol.messages import Message, signal
from rotanet_app.server.protocol.room_schemas import RoomCode, RoomMenu
from rotanet_app.server.rooms.errors import NotNowError
from rotanet_app.server.rooms.rounds import Progress
from rotanet_app.server.rooms.store import MOST_ROUNDS
from rotanet_app.server.services import Services, Shared, read_all
from rotanet_app.server.storage import digest
from rotanet_app.server.views.replay import replay_html
from rotanet_app.server.wards.owners import owner_of, renew_owner

router = APIRouter(prefix="/api/rooms")

Arguments = TypeVarTuple("Arguments")
Number = Annotated[int, Field(ge=1, le=1_000_000)]


async def _in_capitals(code: str) -> str:
    return code.strip().upper()


Code = Annotated[str, Depends(_in_capitals)]


class _Body(BaseModel):
    """A field that is not asked for, such as a name or a cost, is refused."""

    model_config = ConfigDict(extra="forbid")


class RoomOpening(_Body):
    ward: str = Field(max_length=300, description="The id of a small bundled problem.")
    seed: int | None = Field(None, ge=0, lt=2**32, description="Left out, it is drawn at random.")


class RoomTry(_Body):
    mine: Path


class RoundEnding(_Body):
    round: Number


class RoomEntry(RoomTry, RoundEnding):
    pass


class PollOpening(_Body):
    step: Number


class PollEnding(_Body):
    poll: Number


class RoomVote(PollEnding):
    choice: Number


@router.get("")
async def list_rooms(request: Request, services: Shared, response: Response) -> RoomMenu:
    """What a room can be opened on, the lesson's guesses, and the rooms that this browser opened."""
    response.headers["Cache-Control"] = "no-store"
    return await services.desk.do(services.desk.menu, owner_of(request))


@router.post("", status_code=201)
async def open_room(body: RoomOpening, request: Request, response: Response, services: Shared) -> RoomCode:
    """Opens a room, with this browser as its lecturer."""
    seed = secrets.randbelow(2**32) if body.seed is None else body.seed
    desk = services.desk
    return {"code": await desk.do(desk.open, renew_owner(request, response), body.ward, seed)}


@router.post("/{code}/seats")
async def join_room(code: Code, request: Request, response: Response, services: Shared) -> RoomCode:
    """Gives this browser a seat, unless it has one."""
    await services.desk.do(services.desk.store.join, code, renew_owner(request, response))
    return {"code": code}


@router.post("/{code}/tries")
async def try_path(code: Code, body: RoomTry, request: Request, services: Shared) -> schemas.Drawn:
    """What a path builds in this room, without entering it."""
    return await services.desk.try_path(code, owner_of(request), body.mine)


@router.post("/{code}/entries")
async def enter_path(code: Code, body: RoomEntry, request: Request, services: Shared) -> schemas.Drawn:
    """Enters a path, in place of this phone's earlier one in that round."""
    return await services.desk.do(services.desk.enter, code, owner_of(request), body.round, body.mine)


@router.post("/{code}/votes")
async def vote(code: Code, body: RoomVote, request: Request, services: Shared) -> RoomCode:
    """Votes, in place of this phone's earlier vote."""
    await services.desk.do(services.desk.store.vote, code, owner_of(request), body.poll, body.choice)
    return {"code": code}


@router.post("/{code}/rounds")
async def end_round(code: Code, body: RoundEnding, request: Request, services: Shared) -> RoomCode:
    """The lecturer ends that round: the best are selected, and the network learns from them."""
    return await _lead(services, services.desk.store.end_round, code, request, body.round)


@router.post("/{code}/poll")
async def put_question(code: Code, body: PollOpening, request: Request, services: Shared) -> RoomCode:
    """The lecturer puts the guess of that step of the lesson to the room."""
    return await _lead(services, services.desk.store.put_question, code, request, body.step)


@router.post("/{code}/tally")
async def show_tally(code: Code, body: PollEnding, request: Request, services: Shared) -> RoomCode:
    """The lecturer ends the voting, and shows the tally."""
    return await _lead(services, services.desk.store.tally, code, request, body.poll)


@router.delete("/{code}/poll", status_code=204)
async def put_poll_away(code: Code, request: Request, services: Shared) -> None:
    """The lecturer puts the poll away."""
    await _lead(services, services.desk.store.put_poll_away, code, request)


@router.post("/{code}/finish")
async def finish_room(code: Code, request: Request, services: Shared) -> RoomCode:
    """The lecturer closes the room. If the open round has entries, it is ended first."""
    return await _lead(services, services.desk.store.finish, code, request)


@router.delete("/{code}", status_code=204)
async def delete_room(code: Code, request: Request, services: Shared) -> None:
    """The lecturer deletes the room, with all its entries."""
    await _lead(services, services.desk.store.delete, code, request)


@router.get("/{code}/replay", response_class=HTMLResponse)
async def save_room(code: Code, request: Request, services: Shared) -> HTMLResponse:
    """A finished room as one HTML file, with the class's rounds beside the EDA's."""
    scene = await services.desk.do(services.desk.scene, code)
    if not (scene.room.is_finished and scene.progress.rounds):
        raise NotNowError("A room can be saved once it has played a round and is closed.")
    with services.join_optimum(scene.progress.task.spec) as optimum:
        known = await read_all(request, [optimum])
        page = await run_in_threadpool(_replay_of, scene.progress, known if optimum.complete else [])
    return HTMLResponse(
        page, headers={"Content-Disposition": f'attachment; filename="rotanet-room-{code}.html"'}
    )


def _replay_of(progress: Progress, optimum: list[Message]) -> str:
    task, rounds = progress.task, len(progress.rounds)
    sides = (progress.people, progress.eda)
    runs = [[*optimum, task.start(rounds), *side.generations, signal("done")] for side in sides]
    # The second seed only tells the two recordings apart.
    link = f"generations={rounds - 1}&vs.seed=2&axis=linear&speed=0.25"
    caption = f"a class on {task.outline.name}. Generation 0 is its first round"
    return replay_html(runs, link, caption, run_names=["The class", "The EDA"], caveat=progress.caveat)


@router.websocket("/{code}")
async def stream_room(code: Code, socket: WebSocket, services: Shared) -> None:
    await converse(socket, _send_room(code, socket, services))


async def _lead(
    services: Services,
    act: Callable[[str, str, *Arguments], None],
    code: str,
    request: Request,
    *arguments: *Arguments,
) -> RoomCode:
    await services.desk.do(act, code, owner_of(request), *arguments)
    services.watching.nudge(code)
    return {"code": code}


async def _send_optimum(socket: WebSocket, optimum: Feed) -> None:
    """A room goes on without it, so a proof's error is not passed on."""
    messages = [message async for message in optimum]
    if optimum.complete:
        await socket.send_text(str(messages[0]))


async def _send_room(code: str, socket: WebSocket, services: Services) -> None:
    browser, told, generations = digest(owner_of(socket)), list[str](), 0
    async with aclosing(services.watching.scenes(code)) as scenes:
        scene = await anext(scenes)
        task = scene.progress.task
        with services.join_optimum(task.spec) as optimum:
            await socket.send_text(task.start(MOST_ROUNDS))
            proof = asyncio.create_task(_send_optimum(socket, optimum))
            try:
                while True:
                    for generation in scene.progress.people.generations[generations:]:
                        await socket.send_bytes(generation)
                    messages = scene.messages(browser)
                    for message in messages:
                        if message not in told:
                            await socket.send_text(message)
                    told, generations = messages, len(scene.progress.rounds)
                    scene = await anext(scenes)
            finally:
                proof.cancel()
