/** Guess, then watch, then read why. */

/** @import { Recording } from "../../api/recording.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel, View } from "../../state/types.js" */
import { changeDetector, create, find, reveal, setText } from "../../lib/dom.js";
import { Link } from "../../state/link.js";
import { VERSUS } from "../../state/versus.js";

/**
 * @typedef {object} Outcome What really happened.
 * @property {number} right The choice that it bears out, from 0.
 * @property {string} words
 * @property {Record<string, boolean>} [findings] They choose the words of the step's explanation.
 *
 * @typedef {object} Figure
 * @property {(view: View, isGuessed: boolean) => Outcome | null} show Null until it has played.
 * @property {() => void} [play]
 * @property {() => void} [again]
 * @property {() => string} [fault]
 * @property {boolean} [followsLink] Whether it shows the link's run, which may not be the step's.
 */

/**
 * @param {Stage} stage
 * @param {Figure} figure
 * @returns {Panel}
 */
export function guessPanel(stage, figure) {
  const [root, answer] = [find(".lesson", HTMLElement), find("#answer", HTMLElement)];
  const form = find("#guess", HTMLFormElement);
  const choices = [...form.querySelectorAll("input")];
  const status = find("#trouble", HTMLElement);
  let [nudge, wantsFocus] = ["", false];
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    const guess = choices.find(({ checked }) => checked)?.value;
    nudge = guess ? "" : "Make a guess first.";
    stage.redraw();
    if (!guess) return;
    wantsFocus = true;
    stage.address.amend({ guess });
    figure.play?.();
  });
  form.addEventListener("change", () => {
    nudge = "";
    stage.redraw();
  });
  answer.querySelector(".again")?.addEventListener("click", () => {
    wantsFocus = true;
    figure.again?.();
  });

  const settings = stage.boot.settings.flatMap((name) => (name === "seed" ? [] : [name, VERSUS + name]));
  const described = ["ward", ...(figure.followsLink ? settings : [])];
  const opening = Link.parse(stage.boot, stage.boot.opening);
  const why = find(".why", HTMLElement, answer);
  const [guessChanged, outcomeChanged] = [changeDetector(), changeDetector()];
  return (view) => {
    const guess = choices.find(({ value }) => value === view.link.get("guess"));
    const outcome = figure.show(view, guess !== undefined);
    root.dataset.state = guess ? (outcome ? "answered" : "playing") : "asking";
    const isOtherRun = view.link.spell(described) !== opening.spell(described);
    find("#other-run", HTMLElement).hidden = !isOtherRun;
    // The explanation is of the step's own settings. Of any others, only what happened is told.
    why.hidden = isOtherRun;
    setText(status, troubleOf(view.run) || troubleOf(view.versusRun) || figure.fault?.() || nudge);
    if (guessChanged(guess)) {
      for (const choice of choices) choice.checked = choice === guess;
      for (const part of form.querySelectorAll("fieldset, button")) part.toggleAttribute("disabled", !!guess);
    }
    form.hidden = Boolean(guess && outcome);
    answer.hidden = !form.hidden;
    if (!outcomeChanged(guess, JSON.stringify(outcome)) || !guess || !outcome) return;
    const [said, truth] = [guess, choices[outcome.right]].map((each) => each?.parentElement?.textContent);
    const isRight = said === truth;
    answer.dataset.right = String(isRight);
    find(".marking", HTMLElement, answer).replaceChildren(
      create("strong", {}, isRight ? "You were right: " : "It turned out: "),
      `“${truth}”.${isRight ? "" : ` You guessed “${said}”.`}`,
    );
    setText(find(".outcome", HTMLElement, answer), outcome.words);
    explain(why, outcome.findings ?? {});
    if (wantsFocus) {
      answer.focus({ preventScroll: true });
      reveal(answer);
    }
    wantsFocus = false;
  };
}

/**
 * Shows the words that this run bears out.
 * @param {HTMLElement} why
 * @param {Record<string, boolean>} findings
 */
function explain(why, findings) {
  for (const part of why.querySelectorAll("[data-if], [data-unless]")) {
    const name = part.getAttribute("data-if") ?? part.getAttribute("data-unless") ?? "";
    if (!(name in findings)) throw new Error(`The outcome has no finding called ${name}`);
    part.toggleAttribute("hidden", findings[name] !== part.hasAttribute("data-if"));
  }
}

/**
 * Why a run is not arriving, if it is not.
 * @param {Recording | null} run
 */
export function troubleOf(run) {
  const isWaiting = run?.status === "busy" || run?.status === "reconnecting";
  return isWaiting ? "The server is busy or not answering. Trying again…" : (run?.fault ?? "");
}
