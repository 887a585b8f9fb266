/** The person's own sheet, coloured by what each cell was read as. Choosing a cell explains it, and offers to correct it. */

/** @import { Asked, CellUse, MarkedLine, Proposal } from "../../protocol.js" */
/** @import { Place } from "./cells.js" */
/** @import { Pointed } from "./pointing.js" */
import { create, find, setText } from "../../lib/dom.js";
import { counted } from "../../lib/format.js";
import { addressOf, Cells, letters } from "./cells.js";
import { Pointing } from "./pointing.js";
import { offer } from "./questions.js";

const HINT = "Choose any cell to see how it was read, and to correct it.";

/** @param {CellUse} use */
const styleOf = ({ kind, is_night: isNight }) => `as-${kind}${isNight ? " night" : ""}`;

export class OwnSheet {
  #root;
  #cells;
  #pointing;
  #onAnswer;
  #shown = 0;
  /** @type {Proposal | null} */
  #latest = null;
  /** @type {Place | null} */
  #chosen = null;
  /** @type {Map<string, Asked>} The code in each cell, by its sheet, row and column. */
  #codes = new Map();
  /** @type {Set<string>} The cells that an open question is about. */
  #open = new Set();

  /**
   * @param {HTMLElement} root
   * @param {(question: {topic: string, subject: string | null}, answer: unknown) => void} onAnswer
   */
  constructor(root, onAnswer) {
    this.#root = root;
    this.#onAnswer = onAnswer;
    this.#cells = new Cells(this.#part(".cells"), {
      onCursor: (place) => this.#choose(place),
      onPick: (area, isExtending) => this.#pointing.pick(area, isExtending),
    });
    this.#pointing = new Pointing(this.#part(".pointing"), this.#cells, (pointed) =>
      onAnswer({ topic: "pointed", subject: this.#sheet.name }, pointed),
    );
    this.#select("sheet-shown").addEventListener("change", () =>
      this.#turnTo(this.#select("sheet-shown").selectedIndex, this.#pointing.isAsking),
    );
  }

  /**
   * @param {Proposal} proposal
   * @param {boolean} isNew Whether it is of other files than the last.
   */
  show(proposal, isNew) {
    this.#latest = proposal;
    const { sheets, questions, staff } = proposal;
    this.#root.hidden = !sheets.length;
    if (!sheets.length) return;
    [this.#codes, this.#open] = [new Map(), new Set()];
    for (const question of questions) {
      for (const cell of question.cells) {
        if (question.topic === "codes") this.#codes.set(cell.join(), question);
        if (question.is_open) this.#open.add(cell.join());
      }
    }
    const choice = this.#select("sheet-shown");
    choice.replaceChildren(...sheets.map(({ name }) => new Option(name)));
    choice.parentElement?.toggleAttribute("hidden", sheets.length < 2);
    this.#drawLegend();
    if (isNew) {
      const used = sheets.findIndex(({ layout }) => layout !== "unused");
      return this.#turnTo(used < 0 ? this.#fullest : used, !staff.length);
    }
    this.#draw(false);
    this.#pointing.update(this.#pointed);
  }

  startPointing() {
    this.#pointing.start();
  }

  /** @param {Asked | null} question Its cells are lit. */
  light(question) {
    const own = question?.cells.filter(([sheet]) => sheet === this.#shown) ?? [];
    if (this.#latest?.sheets.length) this.#cells.light(own.map(([, row, column]) => [row, column]));
  }

  get #proposal() {
    return /** @type {Proposal} */ (this.#latest);
  }

  get #sheet() {
    return this.#proposal.sheets[this.#shown];
  }

  get #fullest() {
    const sizes = this.#proposal.sheets.map(({ rows }) => rows.flat().filter(Boolean).length);
    return sizes.indexOf(Math.max(...sizes));
  }

  /** @returns {Pointed | undefined} Last month's, under another sheet's name, holds for the fullest. */
  get #pointed() {
    const { reading, sheets } = this.#proposal;
    const all = new Map(Object.entries(reading.pointed ?? {}));
    if (sheets.some(({ name }) => all.has(name))) return all.get(this.#sheet.name);
    return this.#shown === this.#fullest ? [...all.values()][0] : undefined;
  }

  /** @param {number} sheet */
  #turnTo(sheet, asksToPoint = false) {
    [this.#shown, this.#chosen] = [sheet, null];
    this.#draw(true);
    this.#pointing.show(this.#pointed, asksToPoint);
  }

  /** @param {boolean} isNew */
  #draw(isNew) {
    const { rows, layout, name, more_rows: more } = this.#sheet;
    const styleAt = (/** @type {Place} */ place) => {
      const use = this.#useAt(place);
      return use ? styleOf(use) + (this.#open.has(`${this.#shown},${place}`) ? " as-open" : "") : "";
    };
    this.#cells.show(rows, styleAt, isNew);
    this.#select("sheet-shown").selectedIndex = this.#shown;
    this.#bind("layout", "Layout", layout, { topic: "layouts", subject: name });
    setText(this.#part(".more-rows"), more ? `Not shown, but read: ${counted(more, "more row")}.` : "");
    this.#choose(this.#chosen);
  }

  /** Each entry has the style of its cells, and leads to the next of them. */
  #drawLegend() {
    const { counts, uses, sheets } = this.#proposal;
    /** @type {(style: string, words: string, fits: (use: CellUse) => boolean) => HTMLElement} */
    const entry = (style, words, fits) => {
      const button = create("button", { type: "button", class: style, title: "Go to the next" }, words);
      button.addEventListener("click", () => this.#goToNext(fits));
      return button;
    };
    const entries = counts.flatMap(({ kind, count, words }) => [
      entry(`as-${kind}`, `${count.toLocaleString("en")} ${words}`, (use) => use.kind === kind),
      ...(kind === "shift" && uses.some((use) => use.is_night)
        ? [entry("as-shift night", "nights among them", (use) => use.is_night)]
        : []),
    ]);
    const lead = create("span", {}, sheets.length > 1 ? "Cells of all sheets:" : "Cells:");
    const open = this.#open.size ? create("span", { class: "as-open" }, "To confirm") : "";
    this.#part(".marks").replaceChildren(entries.length ? lead : "", ...entries, open);
  }

  /** @param {(use: CellUse) => boolean} fits */
  #goToNext(fits) {
    const { sheets, uses } = this.#proposal;
    const found = sheets.flatMap((sheet, number) =>
      sheet.uses.flatMap((own, row) =>
        own.flatMap((use, column) => (use !== null && fits(uses[use]) ? [[number, row, column]] : [])),
      ),
    );
    const here = [this.#shown, ...(this.#chosen ?? [0, -1])];
    const next =
      found.find((cell) => (cell[0] - here[0] || cell[1] - here[1] || cell[2] - here[2]) > 0) ?? found[0];
    if (!next) return;
    if (next[0] !== this.#shown) this.#turnTo(next[0]);
    this.#cells.moveTo([next[1], next[2]]);
  }

  /**
   * @param {Place} place
   * @returns {CellUse | undefined}
   */
  #useAt([row, column]) {
    return this.#proposal.uses[this.#sheet.uses[row]?.[column] ?? -1];
  }

  /**
   * Where tables stand side by side, the line is that of the nearest.
   * @param {Place} place
   */
  #marks([row, column]) {
    const { lines, tables, is_turned: isTurned } = this.#sheet;
    const [number, at] = isTurned ? [column, row] : [row, column];
    const distance = (/** @type {MarkedLine} */ { span }) => Math.max(0, span[0] - at, at - span[1]);
    const line = lines
      .filter((each) => each.number === number)
      .sort((one, other) => distance(one) - distance(other))
      .at(0);
    return { line, field: tables[line?.table ?? -1]?.[at] };
  }

  /** @param {Place | null} place */
  #choose(place) {
    this.#chosen = place;
    const [row, column] = place ?? [0, 0];
    const { line, field } = place ? this.#marks(place) : { line: undefined, field: undefined };
    const axes = [
      [`Row ${row + 1} is`, "rows"],
      [`Column ${letters(column)} is`, "columns"],
    ];
    const [[lineName, lines], [fieldName, fields]] = this.#sheet.is_turned ? axes.reverse() : axes;
    this.#bind("chosen-line", lineName, line?.role, { topic: lines, subject: line?.key ?? "" });
    this.#bind("chosen-field", fieldName, field?.role, { topic: fields, subject: field?.key ?? "" });
    const code = this.#codes.get(`${this.#shown},${place}`);
    this.#bind("chosen-code", `“${code?.subject}” means`, code?.words, null);
    if (code) offer(this.#select("chosen-code"), code, (answer) => this.#onAnswer(code, answer));
    setText(this.#part(".chosen p"), place ? this.#explain(place) : HINT);
  }

  /** @param {Place} place */
  #explain(place) {
    const [use, address] = [this.#useAt(place), addressOf(place)];
    if (!use) return `${address} ${this.#sheet.rows[place[0]][place[1]] ? "was not read" : "is empty"}.`;
    if (use.kind === "unused") return `${address} was left out. ${use.reason}`;
    const words = this.#proposal.counts.find(({ kind }) => kind === use.kind)?.one;
    return `${address} was read as a ${use.is_night ? "night " : ""}${words}.`;
  }

  /**
   * @param {string} id
   * @param {string} label
   * @param {string | undefined} value Left out, the field is hidden.
   * @param {{topic: string, subject: string} | null} question
   */
  #bind(id, label, value, question) {
    const select = this.#select(id);
    select.parentElement?.toggleAttribute("hidden", value === undefined);
    setText(select.labels[0], label);
    if (!question) return;
    select.value = value ?? "";
    select.onchange = () => this.#onAnswer(question, select.value);
  }

  /** @param {string} id */
  #select(id) {
    return find(`#${id}`, HTMLSelectElement, this.#root);
  }

  /** @param {string} selector */
  #part(selector) {
    return find(selector, HTMLElement, this.#root);
  }
}
