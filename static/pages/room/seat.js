/** The student's view: a path to draw over the class's network, what it builds, and the button that enters it. */

/** @import { Drawn, RoomSeat, RoomState, Start } from "../../protocol.js" */
/** @import { Board } from "./board.js" */
/** @import { Room } from "./room.js" */
import { PathCanvas } from "../../components/beat/path-canvas.js";
import { announce } from "../../components/controls/announcer.js";
import { coverWords } from "../../components/panels/narration.js";
import { changeDetector, find, setText } from "../../lib/dom.js";
import { capitalised, figure } from "../../lib/format.js";
import { stepName } from "../../state/problem.js";
import { rowsOf } from "../../state/rules.js";
import { Draft } from "./draft.js";
import { howItFared, howPathsWork } from "./words.js";

/**
 * @param {Room} room
 * @param {Board} board
 */
export function seatPanel(room, board) {
  const part = (/** @type {string} */ id) => find(`#${id}`, HTMLElement);
  const [draft, sheet] = [new Draft(room), find("#my-path", HTMLCanvasElement)];
  let keyed = "";
  /** @type {Drawn["solution"] | undefined} It stays on screen, faded, until the next is built. */
  let latest;
  const canvas = new PathCanvas(sheet, {
    onDraw: (path) => draft.draw(path.map((row) => room.recording.start?.rules[row].number).join("")),
    onKey(step, row) {
      const { start } = room.recording;
      if (start) keyed = `${capitalised(stepName(start.problem, step))}: ${start.rules[row].name}. `;
    },
    onScroll(first) {
      board.first = first;
      room.redraw();
    },
    onStale: () => room.redraw(),
  });
  /** The path that the second button brings back: this round's entry, or else the student's path before. */
  const ownPath = () => room.seat?.entered ?? draft.kept.earlier;
  sheet.addEventListener("keydown", ({ key }) => key === "Enter" && draft.enter());
  part("enter").addEventListener("click", () => draft.enter());
  part("to-offered").addEventListener("click", () => draft.draw(room.seat?.offered ?? draft.kept.mine));
  part("to-earlier").addEventListener("click", () => draft.draw(ownPath() ?? draft.kept.mine));

  const [leadChanged, newsChanged] = [changeDetector(), changeDetector()];
  /**
   * @param {Start} start
   * @param {RoomState} state
   * @param {RoomSeat} seat
   */
  return (start, state, seat) => {
    draft.follow(seat);
    const { solution, kept } = draft;
    const { mine, sending } = kept;
    const [headline, story] = lead(start, state, seat);
    setText(part("headline"), headline);
    setText(part("story"), story);
    part("story").classList.toggle("selected", !state.poll && Boolean(seat.before?.is_selected));

    latest = solution ?? latest;
    const below = latest && { title: `Your ${start.problem.words.solution}`, solution: latest };
    canvas.show(board.show(start, below ?? null, "Building…"), rowsOf(start.rules, mine));
    document.body.classList.toggle("awaiting-path", !solution);
    const roster = latest && "weeks" in latest ? latest : null;
    setText(part("my-cost"), latest ? figure(latest.fitness) : "–");
    setText(part("my-cover"), roster ? coverWords(roster) : "lower is better");
    part("my-cover").classList.toggle("short", Boolean(roster?.shortfall));

    const isHandedIn = mine === (sending ?? seat.entered);
    const invitation = seat.entered ? "Enter this instead" : "Enter this path";
    setText(part("enter"), isHandedIn ? (sending ? "Sending…" : "Entered ✓") : invitation);
    part("enter").setAttribute("aria-disabled", String(isHandedIn));
    const status = entryWords(seat, mine);
    setText(part("entry-status"), status);
    setText(part("to-offered"), seat.round > 1 ? "The sampled path" : "Start again");
    part("to-offered").setAttribute("aria-disabled", String(mine === seat.offered));
    setText(part("to-earlier"), seat.entered || seat.round === 1 ? "The path I entered" : "My last path");
    part("to-earlier").setAttribute("aria-disabled", String(mine === (ownPath() ?? mine)));

    if (!solution && !state.poll) return;
    const news = solution && !state.poll ? `Your path costs ${figure(solution.fitness)}. ${status}` : "";
    const [isNewLead, isNews] = [leadChanged(headline, story), newsChanged(news)];
    if (isNewLead || isNews || keyed) announce(`${isNewLead ? `${headline} ${story} ` : keyed}${news}`);
    keyed = "";
  };
}

/**
 * @param {Start} start
 * @param {RoomState} state
 * @param {RoomSeat} seat
 */
function lead(start, { poll }, { round, before }) {
  if (poll) return ["The lecturer asks for your guess.", "Your path is safe, and comes back afterwards."];
  const task = `Round ${round}: draw a path that costs little.`;
  if (round === 1) return [task, `${howPathsWork(start)} Drag across the dots, or tap one.`];
  const sampled = "This one was sampled from the class’s network";
  if (!before) return [task, `${howPathsWork(start)} ${sampled}. Drag to change it.`];
  return [`Round ${round}: keep this path, or change it.`, `${howItFared(before)} ${sampled}.`];
}

/**
 * @param {RoomSeat} seat
 * @param {string} mine
 */
function entryWords({ entered }, mine) {
  if (!entered) return "You have not entered a path in this round yet.";
  if (entered === mine) return "Your path is in. You can change it until the round ends.";
  return "This change counts only if you enter it.";
}
