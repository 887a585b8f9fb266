/** A room, in which the class is the population. With no code in the address, the page opens or joins one. */

import { warnIfLocal } from "./components/controls/sharing.js";
import { changeDetector, find, setText } from "./lib/dom.js";
import { Board } from "./pages/room/board.js";
import { doorPanel } from "./pages/room/door.js";
import { frontPanel } from "./pages/room/front.js";
import { pollPanel } from "./pages/room/poll.js";
import { racePanel } from "./pages/room/race.js";
import { Room } from "./pages/room/room.js";
import { seatPanel } from "./pages/room/seat.js";

const code = (new URLSearchParams(location.search).get("code") ?? "").replace(/[\s-]/g, "").toUpperCase();
const room = new Room(code, draw);
const board = new Board(room);
const [showDoor, showFront, showSeat] = [doorPanel(room), frontPanel(room, board), seatPanel(room, board)];
const [showPoll, showRace, roleChanged] = [pollPanel(room), racePanel(room), changeDetector()];

function draw() {
  const { role, state, seat, recording } = room;
  if (roleChanged(role)) {
    document.body.dataset.role = role;
    for (const part of document.querySelectorAll("[data-for]"))
      part.toggleAttribute("hidden", !part.getAttribute("data-for")?.split(" ").includes(role));
  }
  setText(find("#trouble", HTMLElement), room.trouble);
  if (role === "visitor") return showDoor();
  if (!state || !recording.start) return;
  setText(find("#room-name", HTMLElement), `Room ${state.code}`);
  showPoll(state);
  if (role === "student" && seat) return showSeat(recording.start, state, seat);
  showFront(recording.start, state);
  showRace(state);
}

warnIfLocal();
room.enter();
