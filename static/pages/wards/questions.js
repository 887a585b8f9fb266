/** A question about a sheet, with the control that suits its answer. */

/** @import { Asked } from "../../protocol.js" */
import { create } from "../../lib/dom.js";

/**
 * @typedef {{letter: string, name: string, night: boolean}} Shift
 * @typedef {(answer: any) => void} OnAnswer
 */

/** @param {{topic: string, subject: string | null}} question */
export const idOf = ({ topic, subject }) => `ask-${topic}-${encodeURIComponent(subject ?? "")}`;

/**
 * @param {Asked} question
 * @param {OnAnswer} onAnswer
 */
export function questionElement(question, onAnswer) {
  const [id, style] = [idOf(question), { class: question.is_open ? "question is-open" : "question" }];
  if (question.topic === "shifts" || question.topic === "grades") {
    const items = (question.topic === "shifts" ? shiftItems : gradeItems)(
      id,
      /** @type {any} */ (question.answer),
      onAnswer,
    );
    return create("fieldset", style, create("legend", {}, question.text), ...items);
  }
  const control = question.options.length
    ? create("select", { id })
    : create("input", { id, value: String(question.answer) });
  if (control instanceof HTMLSelectElement) offer(control, question, onAnswer);
  else control.addEventListener("change", () => onAnswer(control.value.trim()));
  return create("div", style, create("label", { for: id }, question.text), control);
}

/**
 * @param {HTMLSelectElement} select
 * @param {Asked} question
 * @param {OnAnswer} onAnswer
 */
export function offer(select, { options, answer }, onAnswer) {
  select.replaceChildren(
    ...options.map(([value, words]) => new Option(words, String(value), false, value === answer)),
  );
  select.onchange = () => onAnswer(options[select.selectedIndex][0]);
}

/**
 * @param {string} id
 * @param {Shift[]} shifts
 * @param {OnAnswer} onAnswer
 */
function shiftItems(id, shifts, onAnswer) {
  return shifts.map((shift, place) => {
    /** @param {Partial<Shift>} change */
    const change = (change) => onAnswer(shifts.with(place, { ...shift, ...change }));
    const own = `${id}-${shift.letter}`;
    const name = create("input", {
      id: own,
      value: shift.name,
      "aria-label": `Name of shift ${shift.letter}`,
    });
    const night = create("input", {
      id: `${own}-night`,
      type: "checkbox",
      "aria-label": `${shift.name} is a night`,
    });
    const earlier = create(
      "button",
      { id: `${own}-up`, type: "button", "aria-label": `Earlier: ${shift.name}` },
      "Earlier",
    );
    night.checked = shift.night;
    earlier.disabled = place === 0;
    name.addEventListener("change", () => change({ name: name.value.trim() || shift.name }));
    night.addEventListener("change", () => change({ night: night.checked }));
    earlier.addEventListener("click", () =>
      onAnswer(shifts.with(place, shifts[place - 1]).with(place - 1, shift)),
    );
    return create(
      "div",
      { class: "item" },
      name,
      create("b", {}, shift.letter),
      create("label", { class: "tick" }, night, "Night"),
      earlier,
    );
  });
}

/**
 * @param {string} id
 * @param {string[][]} groups From the most senior.
 * @param {OnAnswer} onAnswer
 */
function gradeItems(id, groups, onAnswer) {
  // Half steps put a role between two others.
  const steps = groups.flatMap((_, place) => [place - 0.5, place]).concat(groups.length - 0.5);
  return groups.flatMap((roles, place) =>
    roles.map((role) => {
      const words = (/** @type {number} */ step) =>
        step % 1 ? (step < 0 ? "Above all" : `Just below ${step + 0.5}`) : `Grade ${step + 1}`;
      const select = create("select", { id: `${id}-${encodeURIComponent(role)}` });
      select.append(...steps.map((step) => new Option(words(step), String(step), false, step === place)));
      select.addEventListener("change", () => {
        const others = steps.map((step) => (groups[step] ?? []).filter((each) => each !== role));
        others[select.selectedIndex].push(role);
        onAnswer(others.filter((each) => each.length));
      });
      return create("div", { class: "item" }, create("label", { for: select.id }, role), select);
    }),
  );
}
