/** Guess, then watch, then read why. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel, View } from "../../state/types.js" */
import { changeDetector, create, find, reveal, setText } from "../../lib/dom.js";
import { Link } from "../../state/link.js";
import { VERSUS } from "../../state/versus.js";

/**
 * @typedef {object} Outcome What really happened.
 * @property {number} right The choice that it bears out, from 0.
 * @property {string} words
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
  const status = find("[role=status]", HTMLElement, form);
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

  const described = [
    "ward",
    ...stage.boot.settings.flatMap((name) => (name === "seed" ? [] : [name, VERSUS + name])),
  ];
  const opening = Link.parse(stage.boot, stage.boot.opening).spell(described);
  const [guessChanged, outcomeChanged] = [changeDetector(), changeDetector()];
  return (view) => {
    const guess = choices.find(({ value }) => value === view.link.get("guess"));
    const outcome = figure.show(view, guess !== undefined);
    root.dataset.state = guess ? (outcome ? "answered" : "playing") : "asking";
    find("#other-run", HTMLElement).hidden = !figure.followsLink || view.link.spell(described) === opening;
    setText(status, view.run.fault || figure.fault?.() || nudge);
    if (guessChanged(guess)) {
      for (const choice of choices) choice.checked = choice === guess;
      for (const part of form.querySelectorAll("fieldset, button")) part.toggleAttribute("disabled", !!guess);
    }
    form.hidden = Boolean(guess && outcome);
    answer.hidden = !form.hidden;
    if (!outcomeChanged(guess, outcome?.words) || !guess || !outcome) return;
    const [said, truth] = [guess, choices[outcome.right]].map((each) => each?.parentElement?.textContent);
    const isRight = said === truth;
    answer.dataset.right = String(isRight);
    find(".marking", HTMLElement, answer).replaceChildren(
      create("strong", {}, isRight ? "You were right: " : "It turned out: "),
      `“${truth}”.${isRight ? "" : ` You guessed “${said}”.`}`,
    );
    setText(find(".outcome", HTMLElement, answer), outcome.words);
    if (wantsFocus) {
      answer.focus({ preventScroll: true });
      reveal(answer);
    }
    wantsFocus = false;
  };
}
