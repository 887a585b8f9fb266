/** A guess of the lesson, put to the room: buttons on a phone, and then the tally as bars on every screen. */

/** @import { RoomQuestion, RoomState } from "../../protocol.js" */
/** @import { Room } from "./room.js" */
import { Popup } from "../../components/controls/popup.js";
import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { percent, whole } from "../../lib/format.js";
import { sum } from "../../lib/maths.js";

/** @param {Room} room */
export function pollPanel(room) {
  const root = find("#poll", HTMLElement);
  const [list, status] = [".choices", "#poll-status"].map((part) => find(part, HTMLElement, root));
  /** @type {{poll: number, choice: number} | null} The vote that is on its way. */
  let sending = null;

  /**
   * @param {number} poll
   * @param {number} choice
   */
  async function vote(poll, choice) {
    const mine = { poll, choice };
    sending = mine;
    room.redraw();
    await room.send("votes", mine, () => sending === mine).catch((error) => room.complain(error));
    if (sending === mine) sending = null;
    room.redraw();
  }

  const pollChanged = changeDetector();
  return (/** @type {RoomState} */ state) => {
    const [poll, isStudent] = [state.is_finished ? null : state.poll, room.role === "student"];
    root.hidden = !poll;
    document.body.classList.toggle("polling", Boolean(poll));
    if (!poll) return;
    const { number, question, tally } = poll;
    if (pollChanged(number, isStudent)) {
      setText(find(".topic", HTMLElement, root), `From the lesson: ${question.title}`);
      setText(find("h2", HTMLElement, root), question.question);
      find("#figure", HTMLAnchorElement).href = question.link + (state.is_lecturer ? "&mode=present" : "");
      const choices = question.choices.map((words, place) => {
        const parts = [words, create("span", { class: "votes" })];
        const choice = create(isStudent ? "button" : "p", { class: "choice" }, ...parts);
        if (isStudent) choice.addEventListener("click", () => vote(number, place + 1));
        return choice;
      });
      list.replaceChildren(...choices);
    }
    const chosen = sending?.poll === number ? sending.choice : room.seat?.vote;
    for (const [place, choice] of [...list.children].entries()) {
      const share = tally ? tally[place] / (sum(tally) || 1) : 0;
      /** @type {HTMLElement} */ (choice).style.setProperty("--share", String(share));
      setText(find(".votes", HTMLElement, choice), tally ? `${whole(tally[place])} · ${percent(share)}` : "");
      if (!isStudent) continue;
      choice.setAttribute("aria-pressed", String(chosen === place + 1));
      choice.toggleAttribute("disabled", Boolean(tally));
    }
    setText(status, isStudent ? voteWords(Boolean(tally), Boolean(sending), Boolean(chosen)) : "");
  };
}

/**
 * @param {boolean} isOver
 * @param {boolean} isSending
 * @param {boolean} hasVoted
 */
function voteWords(isOver, isSending, hasVoted) {
  if (isOver) return "The voting has ended. The lecturer will show the answer.";
  if (isSending) return "Sending your guess…";
  return hasVoted ? "Your guess is in. You can change it until the tally is shown." : "Choose one.";
}

/**
 * The lecturer's list of the lesson's guesses, by chapter.
 * @param {(step: number) => void} onChoose
 */
export function questionList(onChoose) {
  const root = find("#questions", HTMLElement);
  const [popup, changed] = [Popup.toggled(root), changeDetector()];
  return (/** @type {RoomQuestion[]} */ questions) => {
    if (!changed(questions.length)) return;
    const parts = questions.flatMap(({ step, chapter, title, question }, place) => {
      const button = create("button", { type: "button" }, create("strong", {}, title), " ", question);
      button.addEventListener("click", () => {
        popup.show(false);
        onChoose(step);
      });
      return chapter === questions[place - 1]?.chapter ? [button] : [create("h2", {}, chapter), button];
    });
    root.replaceChildren(...parts);
  };
}
