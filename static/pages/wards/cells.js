/** A sheet's cells as a grid. One cell has the cursor, and a cell or a range can be picked. */

import { create, find } from "../../lib/dom.js";
import { clamp, range } from "../../lib/maths.js";

/**
 * @typedef {[row: number, column: number]} Place From 0.
 * @typedef {[from: Place, to: Place]} Area
 * @typedef {object} Listener
 * @property {(place: Place) => void} onCursor
 * @property {(area: Area, isExtending: boolean) => void} onPick
 */

/** @type {Record<string, Place>} */
const STEPS = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  PageUp: [-15, 0],
  PageDown: [15, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};
// A browser takes about a second to lay out 25,000 cells, so rows are drawn as they are scrolled to.
const CELLS_AT_ONCE = 6000;
const LEAST_ROWS_AT_ONCE = 24;
const NEAR_THE_END = 200;
const LONG_TEXT = 12;

/**
 * @param {number} column From 0.
 * @returns {string}
 */
export const letters = (column) =>
  (column >= 26 ? letters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

/** @param {Place} place */
export const addressOf = ([row, column]) => `${letters(column)}${row + 1}`;

export class Cells {
  #frame;
  #table;
  #listener;
  /** @type {string[][]} */
  #rows = [];
  #width = 1;
  /** @type {(place: Place) => string} */
  #styleOf = () => "";
  /** @type {Place} */
  #cursor = [0, 0];
  /** @type {Place | null} Where a drag, or a move with Shift held, began. */
  #anchor = null;
  #isDragging = false;
  /** @type {[label: string, area: Area][]} */
  #outlined = [];
  /** Whether a range is shown while it is being chosen. */
  takesRanges = false;

  /**
   * @param {HTMLElement} frame It scrolls.
   * @param {Listener} listener
   */
  constructor(frame, listener) {
    this.#frame = frame;
    this.#listener = listener;
    this.#table = find("table", HTMLTableElement, frame);
    // A tap gives these mouse events too, and a finger that scrolls does not.
    this.#table.addEventListener("mousedown", (event) => {
      const place = placeOf(event.target);
      if (!place || event.button) return;
      event.preventDefault();
      [this.#anchor, this.#isDragging] = [place, true];
      this.moveTo(place, false);
    });
    this.#table.addEventListener("mouseover", ({ target }) => {
      const place = placeOf(target);
      if (place && this.#isDragging && this.takesRanges) this.moveTo(place);
    });
    addEventListener("mouseup", ({ shiftKey }) => this.#isDragging && this.#pick(shiftKey));
    this.#table.addEventListener("focusin", ({ target }) => {
      const place = placeOf(target);
      if (place) this.#select(place);
    });
    this.#table.addEventListener("keydown", (event) => this.#onKey(event));
    frame.addEventListener("scroll", () => this.#fill());
    new ResizeObserver(() => {
      this.#fill();
      this.#drawOutlines();
    }).observe(this.#table);
  }

  /**
   * The same texts again are only restyled, which is quick and keeps the focus.
   * @param {string[][]} rows
   * @param {(place: Place) => string} styleOf
   * @param {boolean} isNew
   */
  show(rows, styleOf, isNew) {
    [this.#rows, this.#styleOf] = [rows, styleOf];
    if (isNew) return this.#start();
    for (const row of range(this.#body.rows.length)) {
      [...this.#body.rows[row].cells].slice(1).forEach((cell, column) => {
        const style = this.#classOf([row, column]);
        if (cell.className !== style) cell.className = style;
      });
    }
  }

  /** @param {Place[]} places */
  light(places) {
    for (const cell of this.#table.querySelectorAll(".lit")) cell.classList.remove("lit");
    for (const place of places) this.#cell(place)?.classList.add("lit");
  }

  /** @param {[label: string, area: Area][]} areas */
  outline(areas) {
    this.#outlined = areas;
    this.#drawOutlines();
  }

  /** @param {Place} place */
  moveTo(place = this.#cursor, scrolls = true) {
    this.#drawUpTo(place[0] + 1);
    const cell = this.#cell(place);
    cell?.setAttribute("tabindex", "0");
    cell?.focus({ preventScroll: true });
    if (scrolls) cell?.scrollIntoView({ block: "nearest", inline: "nearest" });
    this.#drawOutlines();
  }

  #start() {
    this.#width = Math.max(1, ...this.#rows.map((row) => row.length));
    [this.#cursor, this.#anchor] = [[0, 0], null];
    const headings = range(this.#width).map((column) => create("th", { scope: "col" }, letters(column)));
    this.#table.replaceChildren(
      create("thead", {}, create("tr", {}, create("td"), ...headings)),
      create("tbody"),
    );
    this.#table.setAttribute("aria-rowcount", String(this.#rows.length + 1));
    this.#drawUpTo(1);
    this.#cell([0, 0])?.setAttribute("tabindex", "0");
    this.#frame.scrollTo(0, 0);
  }

  #fill() {
    const { scrollTop, clientHeight, scrollHeight } = this.#frame;
    if (clientHeight && scrollHeight - scrollTop - clientHeight < NEAR_THE_END)
      this.#drawUpTo(this.#body.rows.length + 1);
  }

  /** @param {number} wanted How many rows, at least. */
  #drawUpTo(wanted) {
    const drawn = this.#body.rows.length;
    if (wanted <= drawn) return;
    const batch = Math.max(LEAST_ROWS_AT_ONCE, Math.floor(CELLS_AT_ONCE / this.#width));
    const lines = this.#rows.slice(drawn, wanted + batch).map((texts, offset) => {
      const row = drawn + offset;
      const cells = range(this.#width).map((column) => {
        const text = texts[column] ?? "";
        const attributes = {
          class: this.#classOf([row, column]),
          ...(text.length > LONG_TEXT && { title: text }),
        };
        return create("td", attributes, text);
      });
      return create("tr", {}, create("th", { scope: "row" }, String(row + 1)), ...cells);
    });
    this.#body.append(...lines);
  }

  /** @param {Place} place */
  #classOf(place) {
    const [text = "", next] = this.#rows[place[0]]?.slice(place[1], place[1] + 2) ?? [];
    return this.#styleOf(place) + (text.length > LONG_TEXT && !next ? " runs-on" : "");
  }

  /** @param {KeyboardEvent} event */
  #onKey(event) {
    const step = STEPS[event.key];
    if (step) {
      const [row, column] = this.#cursor;
      this.#anchor = event.shiftKey ? (this.#anchor ?? this.#cursor) : null;
      this.moveTo([
        clamp(row + step[0], 0, this.#rows.length - 1),
        clamp(column + step[1], 0, this.#width - 1),
      ]);
    } else if (event.key === "Enter" || event.key === " ") this.#pick(event.shiftKey && !this.#anchor);
    else return;
    event.preventDefault();
  }

  /** @param {boolean} isExtending */
  #pick(isExtending) {
    const from = this.#anchor ?? this.#cursor;
    [this.#anchor, this.#isDragging] = [null, false];
    this.#listener.onPick([from, this.#cursor], isExtending);
    this.#drawOutlines();
  }

  /** @param {Place} place */
  #select(place) {
    const [old, cell] = [this.#cell(this.#cursor), this.#cell(place)];
    if (old !== cell) for (const name of ["tabindex", "aria-selected"]) old?.removeAttribute(name);
    cell?.setAttribute("aria-selected", "true");
    this.#cursor = place;
    this.#listener.onCursor(place);
  }

  #drawOutlines() {
    const areas = [...this.#outlined];
    if (this.#anchor && this.takesRanges) areas.push(["", [this.#anchor, this.#cursor]]);
    const boxes = areas.flatMap(([label, area]) => {
      const [first, last] = [Math.min, Math.max].map((end) =>
        this.#cell([
          Math.min(end(area[0][0], area[1][0]), this.#body.rows.length - 1),
          Math.min(end(area[0][1], area[1][1]), this.#width - 1),
        ]),
      );
      if (!first || !last) return [];
      const box = create("div", {}, label && create("b", {}, label));
      Object.assign(box.style, {
        left: `${first.offsetLeft}px`,
        top: `${first.offsetTop}px`,
        width: `${last.offsetLeft + last.offsetWidth - first.offsetLeft}px`,
        height: `${last.offsetTop + last.offsetHeight - first.offsetTop}px`,
      });
      return [box];
    });
    find(".outlines", HTMLElement, this.#frame).replaceChildren(...boxes);
  }

  get #body() {
    return this.#table.tBodies[0];
  }

  /** @param {Place} place */
  #cell([row, column]) {
    return this.#body.rows[row]?.cells[column + 1];
  }
}

/**
 * @param {EventTarget | null} target
 * @returns {Place | null}
 */
function placeOf(target) {
  if (!(target instanceof HTMLTableCellElement && target.matches("tbody td"))) return null;
  return [/** @type {HTMLTableRowElement} */ (target.parentElement).sectionRowIndex, target.cellIndex - 1];
}
