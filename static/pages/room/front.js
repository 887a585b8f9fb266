/** The view for the projector, and the lecturer's controls. An onlooker gets the view without the controls. */

/** @import { RoomState, Start } from "../../protocol.js" */
/** @import { Board } from "./board.js" */
/** @import { Room } from "./room.js" */
import { source } from "../../api/source.js";
import { announce } from "../../components/controls/announcer.js";
import { Popup } from "../../components/controls/popup.js";
import { showCode } from "../../components/controls/qr-code.js";
import { coverWords, optimumWords } from "../../components/panels/narration.js";
import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { save } from "../../lib/files.js";
import { figure, whole } from "../../lib/format.js";
import { questionList } from "./poll.js";
import { expiry, howItEnded, howItFared, howPathsWork, whatWasSelected } from "./words.js";

/** @typedef {{words: string, act: (() => Promise<unknown>) | null}} Move With no `act`, it must wait. */

const NO_SEAT = "This browser has no seat. Allow cookies for this site, and load the page again.";

/**
 * @param {Room} room
 * @param {Board} board
 */
export function frontPanel(room, board) {
  const part = (/** @type {string} */ id) => find(`#${id}`, HTMLElement);
  const [button, closing] = [part("go-on"), Popup.toggled(part("closing"))];
  let [isActing, wantsCode] = [false, false];

  /** @param {Move["act"] | undefined} act */
  async function perform(act) {
    if (!act || isActing) return;
    isActing = true;
    // Space then makes the next move, whichever control made this one.
    button.focus({ preventScroll: true });
    room.redraw();
    await act().catch((error) => room.complain(error));
    isActing = false;
    room.redraw();
  }
  function toggleCode() {
    wantsCode = !wantsCode;
    button.focus({ preventScroll: true });
    room.redraw();
  }
  const goOn = () => perform(room.state && nextMove(room, room.state)?.act);
  button.addEventListener("click", goOn);
  part("enlarge").addEventListener("click", toggleCode);
  part("put-away").addEventListener("click", () => perform(() => source.remove(`${room.topic}/poll`)));
  part("finish").addEventListener("click", () => {
    closing.show(false);
    perform(() => room.send("finish"));
  });
  const showQuestions = questionList((step) => perform(() => room.send("poll", { step })));
  document.addEventListener("keydown", (event) => {
    if (room.role !== "lecturer" || event.altKey || event.ctrlKey || event.metaKey || event.repeat) return;
    if (event.key.toLowerCase() === "q") toggleCode();
    if (event.key !== " " || document.activeElement?.matches("button")) return;
    event.preventDefault();
    goOn();
  });

  const [newsChanged, bestChanged] = [changeDetector(), changeDetector()];
  /**
   * @param {Start} start
   * @param {RoomState} state
   */
  return (start, state) => {
    const { is_finished, is_lecturer, rounds } = state;
    const poll = is_finished ? null : state.poll;
    const [headline, story] = lead(room, start, state);
    setText(part("headline"), headline);
    setText(part("story"), story);
    if (newsChanged(headline, story)) announce(`${headline} ${story}`);

    const isInviting = !is_finished && (wantsCode || !rounds.length);
    document.body.classList.toggle("inviting", isInviting);
    document.body.classList.toggle("finished", is_finished);
    part("enlarge").setAttribute("aria-pressed", String(isInviting));
    part("enlarge").hidden = !rounds.length;
    part("race").hidden = isInviting || !rounds.length;
    part("invitation").hidden = is_finished || !is_lecturer;
    if (!part("invitation").hidden) invite(part("invitation"), state.code);
    showQuestions(room.menu?.questions ?? []);

    const [shown, { solution }] = [room.recording.at(rounds.length), start.problem.words];
    const best = shown && { title: `The class’s best ${solution}`, solution: shown.frame.best };
    board.show(
      start,
      best,
      is_finished ? "" : `The class’s best ${solution} will appear here after round 1.`,
    );
    if (bestChanged(shown?.frame, room.recording.optimum)) {
      const cover = best && "weeks" in best.solution ? `${coverWords(best.solution)}, ` : "";
      const cost = shown && create("strong", { class: "figure" }, `Cost ${figure(shown.frame.fitness)}`);
      part("best").replaceChildren(...(cost ? [cost, ` ${cover}${optimumWords(shown)}`] : []));
    }

    const [count, words] = countWords(room, state);
    setText(find("#count strong", HTMLElement), count);
    setText(find("#count span", HTMLElement), words);
    const { seats, entered, voted } = room.counts;
    part("meter").style.setProperty("--share", String(seats && (poll ? voted : entered) / seats));
    const move = nextMove(room, state);
    button.hidden = !move;
    setText(find("span", HTMLElement, button), move?.words ?? "");
    button.setAttribute("aria-disabled", String(isActing || !move?.act));
    part("put-away").hidden = !(poll && is_lecturer);
    part("another").hidden = !(is_finished && is_lecturer);
  };
}

/**
 * What the one large button does now.
 * @param {Room} room
 * @param {RoomState} state
 * @returns {Move | null}
 */
function nextMove(room, { is_finished, is_lecturer, round, last_round, rounds, poll }) {
  const saveReplay = async () => save(await source.file(`${room.topic}/replay`));
  if (is_finished) return rounds.length ? { words: "Save the replay", act: saveReplay } : null;
  if (!is_lecturer) return null;
  // The lesson plays the answer. It opens in a tab of its own, so that the room stays as it is.
  if (poll?.answer) return { words: "Show the answer", act: async () => open(`${poll.answer}&mode=present`) };
  if (poll) return { words: "Show the tally", act: () => room.send("tally", { poll: poll.number }) };
  const words = round === last_round ? "Select the best, and close" : "Select the best";
  return { words, act: room.counts.entered ? () => room.send("rounds", { round }) : null };
}

/**
 * @param {Room} room
 * @param {Start} start
 * @param {RoomState} state
 */
function lead({ seat, unseated }, start, state) {
  const last = state.rounds.at(-1);
  const selected = last ? whatWasSelected(last) : "";
  if (state.is_finished) return [howItEnded(state), seat?.before ? howItFared(seat.before) : selected];
  if (!state.is_lecturer) return [`You are watching round ${state.round}.`, unseated || NO_SEAT];
  if (state.poll?.tally) {
    const { tally } = state.poll;
    const isTied = tally.filter((votes) => votes === Math.max(...tally)).length > 1;
    const casting = isTied ? "No guess won, so choose one yourself on the page that shows the answer. " : "";
    return ["This is what the class guessed.", `${casting}Round ${state.round} waits until you go back.`];
  }
  if (state.poll) return ["Make your guess on your phone.", "The tally stays hidden until the voting ends."];
  if (last) return [`Round ${state.round}: keep or change the new path on your phone.`, selected];
  const task = `Round 1: draw the path that builds the cheapest ${start.problem.words.solution}.`;
  return [task, `${howPathsWork(start)} All edges start even.`];
}

/**
 * @param {Room} room
 * @param {RoomState} state
 */
function countWords({ counts: { seats, entered, voted } }, { is_finished, poll, expires }) {
  if (is_finished) return ["", `This room is kept until ${expiry(expires)}.`];
  if (!seats) return ["", "Nobody has joined yet. Scan the code to be the first."];
  const [count, verb] = poll ? [voted, "voted"] : [entered, "entered"];
  return [`${whole(count)} of ${whole(seats)}`, `${count === 1 ? "has" : "have"} ${verb}`];
}

/**
 * @param {HTMLElement} root
 * @param {string} code
 */
function invite(root, code) {
  const page = new URL("room", location.href);
  setText(find("#address", HTMLElement), page.host + page.pathname);
  setText(find("#room-code", HTMLElement), code);
  showCode(root, `${page}?code=${code}`);
}
