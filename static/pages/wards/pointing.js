/** "The names are here, the days are here, the shifts are here": three cells or ranges, picked or typed. */

/** @import { Area, Cells, Place } from "./cells.js" */
import { find, reveal, setText } from "../../lib/dom.js";
import { addressOf } from "./cells.js";

/** @typedef {Record<string, string>} Pointed A cell or a range for each of names, days and shifts. */

const PROMPTS = [
  "Three cells show where the rota is. Choose the first nurse’s name.",
  "Now choose the heading of the first day.",
  "Now choose where that nurse and that day meet or, if names fill the grid, the first shift’s label.",
];
const DONE = "The sheet is read from these three places. To change one, choose its box and then a cell.";

/**
 * @param {string} text Such as A3 or A3:A20.
 * @returns {Area | null}
 */
function areaOf(text) {
  if (!/^[A-Z]{1,3}[1-9]\d{0,5}(:[A-Z]{1,3}[1-9]\d{0,5})?$/.test(text)) return null;
  const [from, to = from] = text.split(":").map((address) => {
    const column = [...address.replace(/\d/g, "")].reduce((so, each) => 26 * so + each.charCodeAt(0) - 64, 0);
    return /** @type {Place} */ ([Number(address.replace(/\D/g, "")) - 1, column - 1]);
  });
  return [from, to];
}

export class Pointing {
  #root;
  #cells;
  #onPoint;
  #inputs;
  /** The box that the next pick fills, or -1 for none. */
  #next = -1;
  /** The box that a pick with Shift extends. */
  #last = -1;
  /** @type {Pointed | undefined} What the reading has now. */
  #inForce;

  /**
   * @param {HTMLElement} root
   * @param {Cells} cells
   * @param {(pointed: Pointed | undefined) => void} onPoint
   */
  constructor(root, cells, onPoint) {
    this.#root = root;
    this.#cells = cells;
    this.#onPoint = onPoint;
    this.#inputs = [...root.querySelectorAll("input")];
    this.#inputs.forEach((input, step) => {
      input.addEventListener("focus", () => this.#ask(step));
      input.addEventListener("change", () => this.#fill(step, input.value.trim().toUpperCase()));
    });
    find("button", HTMLElement, root).addEventListener("click", () => {
      if (this.#next < 0) onPoint(undefined);
      else this.show(this.#inForce);
      cells.moveTo();
    });
    root.parentElement?.addEventListener(
      "keydown",
      ({ key }) => key === "Escape" && this.show(this.#inForce),
    );
  }

  get isAsking() {
    return this.#next >= 0;
  }

  /**
   * @param {Pointed | undefined} pointed
   * @param {boolean} isWanted Whether to start asking if nothing has been pointed at.
   */
  show(pointed, isWanted = false) {
    this.#inForce = pointed;
    for (const input of this.#inputs) input.value = pointed?.[input.name] ?? "";
    this.#last = -1;
    this.#ask(isWanted && !pointed ? 0 : -1);
  }

  /** @param {Pointed | undefined} pointed From a fresh reading, which must not interrupt a choice. */
  update(pointed) {
    const last = this.#last;
    if (this.isAsking) this.#inForce = pointed;
    else this.show(pointed);
    if (pointed) this.#last = last;
  }

  start() {
    for (const input of this.#inputs) input.value = "";
    this.#last = -1;
    this.#ask(0);
    this.#cells.moveTo(undefined, false);
    reveal(this.#root.parentElement ?? this.#root);
  }

  /**
   * @param {Area} area
   * @param {boolean} isExtending
   */
  pick([from, to], isExtending) {
    const before = isExtending && this.#last >= 0 && areaOf(this.#inputs[this.#last].value);
    const step = before ? this.#last : this.#next;
    const corners = [before ? before[0] : from, to].map(addressOf);
    if (step >= 0) this.#fill(step, [...new Set(corners)].join(":"));
  }

  /**
   * @param {number} step
   * @param {string} text
   */
  #fill(step, text) {
    [this.#inputs[step].value, this.#last] = [text, step];
    this.#ask(this.#inputs.findIndex(({ value }) => !areaOf(value)));
    if (!this.isAsking)
      this.#onPoint(Object.fromEntries(this.#inputs.map(({ name, value }) => [name, value])));
  }

  /** @param {number} step */
  #ask(step) {
    this.#next = step;
    this.#root.hidden = !this.isAsking && this.#inputs.every(({ value }) => !value);
    this.#root.classList.toggle("is-asking", this.isAsking);
    this.#cells.takesRanges = this.isAsking;
    const isBad = (/** @type {string} */ text) => Boolean(text) && !areaOf(text);
    this.#inputs.forEach((input, own) => {
      input.parentElement?.classList.toggle("is-next", own === step);
      input.setAttribute("aria-invalid", String(isBad(input.value)));
    });
    const typed = this.#inputs[step]?.value ?? "";
    setText(
      find("[role=status]", HTMLElement, this.#root),
      isBad(typed)
        ? `“${typed}” is not a cell such as A3, or a range such as A3:A20.`
        : (PROMPTS[step] ?? DONE),
    );
    setText(find("button", HTMLElement, this.#root), this.isAsking ? "Cancel" : "Undo pointing");
    this.#cells.outline(
      this.#inputs.flatMap(({ value }, own) => {
        const area = areaOf(value);
        return area ? [/** @type {[string, Area]} */ ([String(own + 1), area])] : [];
      }),
    );
  }
}
