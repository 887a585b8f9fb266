/** The person's own sheet, with the reading marked on it. Pointing at a cell offers to correct it. */

/** @import { Asked, Proposal } from "../../protocol.js" */
/** @import { Shift } from "./questions.js" */
import { create, find, setText } from "../../lib/dom.js";
import { counted } from "../../lib/format.js";
import { clamp, range } from "../../lib/maths.js";
import { offer } from "./questions.js";

/** @type {Record<string, number[]>} */
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

/**
 * @param {number} column From 0.
 * @returns {string}
 */
const letters = (column) =>
  (column >= 26 ? letters(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

export class OwnSheet {
  #root;
  #table;
  #onAnswer;
  #shown = 0;
  /** @type {Proposal | null} */
  #proposal = null;
  /** @type {number[] | null} */
  #pointed = null;
  /** @type {Map<string, Asked>} */
  #asked = new Map();

  /**
   * @param {HTMLElement} root
   * @param {(question: {topic: string, subject: string | null}, answer: unknown) => void} onAnswer
   */
  constructor(root, onAnswer) {
    this.#root = root;
    this.#onAnswer = onAnswer;
    this.#table = find("table", HTMLTableElement, root);
    this.#select("sheet-shown").addEventListener("change", () =>
      this.#turnTo(this.#select("sheet-shown").selectedIndex),
    );
    this.#table.addEventListener("focusin", ({ target }) => {
      if (!(target instanceof HTMLTableCellElement && target.parentElement instanceof HTMLTableRowElement))
        return;
      this.#pointed = [target.parentElement.sectionRowIndex, target.cellIndex - 1];
      this.#showPointed();
    });
    this.#table.addEventListener("keydown", (event) => {
      const [step, rows] = [STEPS[event.key], this.#table.tBodies[0].rows];
      if (!step || !this.#pointed) return;
      event.preventDefault();
      const [row, column] = this.#pointed.map((place, axis) => place + step[axis]);
      this.#cell(clamp(row, 0, rows.length - 1), clamp(column, 0, rows[0].cells.length - 2))?.focus();
    });
  }

  /**
   * @param {Proposal} proposal
   * @param {boolean} isNew Whether it is of other files than the last.
   */
  show(proposal, isNew) {
    this.#proposal = proposal;
    const { sheets } = proposal;
    const choice = this.#select("sheet-shown");
    choice.replaceChildren(...sheets.map(({ name }) => new Option(name)));
    choice.parentElement?.toggleAttribute("hidden", sheets.length < 2);
    if (isNew)
      this.#turnTo(
        Math.max(
          0,
          sheets.findIndex(({ layout }) => layout !== "unused"),
        ),
      );
    else this.#draw();
  }

  /** @param {Asked | null} question Its cells are lit. */
  light(question) {
    for (const cell of this.#table.querySelectorAll(".lit")) cell.classList.remove("lit");
    for (const [sheet, row, column] of question?.cells ?? []) {
      if (sheet === this.#shown) this.#cell(row, column)?.classList.add("lit");
    }
  }

  /** @param {number} sheet */
  #turnTo(sheet) {
    [this.#shown, this.#pointed] = [sheet, null];
    this.#draw();
  }

  get #sheet() {
    return /** @type {Proposal} */ (this.#proposal).sheets[this.#shown];
  }

  #draw() {
    const { rows, layout, name, more_rows: more } = this.#sheet;
    const questions = this.#proposal?.questions ?? [];
    // A cell's own code comes before any other question that touches it.
    const ordered = [
      ...questions.filter(({ topic }) => topic !== "codes"),
      ...questions.filter(({ topic }) => topic === "codes"),
    ];
    this.#asked = new Map(
      ordered.flatMap((question) => question.cells.map((cell) => [cell.join(), question])),
    );
    const columns = range(Math.max(1, ...rows.map((row) => row.length)));
    const lines = rows.map((texts, row) => {
      const cells = columns.map((column) => {
        const text = texts[column] ?? "";
        const style =
          this.#styleOf(row, column) +
          (text && !texts[column + 1] && text.length > 12 && /unused|key/.test(this.#styleOf(row, column))
            ? " runs-on"
            : "");
        return create("td", { class: style, tabindex: "-1", ...(text.length > 12 && { title: text }) }, text);
      });
      return create("tr", {}, create("th", { scope: "row" }, String(row + 1)), ...cells);
    });
    const headings = columns.map((column) => create("th", { scope: "col" }, letters(column)));
    this.#table.replaceChildren(
      create("thead", {}, create("tr", {}, create("td"), ...headings)),
      create("tbody", {}, ...lines),
    );
    this.#select("sheet-shown").selectedIndex = this.#shown;
    this.#bind("layout", "Layout", layout, { topic: "layouts", subject: name });
    setText(
      find(".more-rows", HTMLElement, this.#root),
      more ? `${counted(more, "more row")} were read, and are not shown.` : "",
    );
    this.#showPointed();
  }

  /**
   * @param {number} row
   * @param {number} column
   */
  #marks(row, column) {
    const { lines, tables, is_turned: isTurned } = this.#sheet;
    const line = lines.find(({ number }) => number === (isTurned ? column : row));
    return { line, field: tables[line?.table ?? -1]?.[isTurned ? row : column] };
  }

  /**
   * @param {number} row
   * @param {number} column
   */
  #styleOf(row, column) {
    const { line, field } = this.#marks(row, column);
    const question = this.#asked.get([this.#shown, row, column].join());
    const open = question?.is_open ? " as-open" : "";
    if (question?.topic === "codes") return this.#styleOfCode(String(question.answer)) + open;
    if (line?.role === "key") return "as-key";
    if (!line || !field || line.role === "unused" || field.role === "unused") return `as-unused${open}`;
    if (line.role !== "nurse") return `as-${line.role}${open}`;
    return field.role === "day" ? "" : `as-field${open}`;
  }

  /** @param {string} meaning */
  #styleOfCode(meaning) {
    const shifts = /** @type {Shift[]} */ (
      this.#proposal?.questions.find(({ topic }) => topic === "shifts")?.answer ?? []
    );
    const place = shifts.findIndex(({ letter }) => letter === meaning);
    if (place >= 0) return `as-shift ${shifts[place].night ? "night" : place % 2 ? "second" : ""}`;
    return meaning === "OFF" ? "as-off" : meaning ? "as-away" : "as-unused";
  }

  #showPointed() {
    const [row, column] = this.#pointed ?? [0, 0];
    for (const cell of this.#table.querySelectorAll("[tabindex='0']")) {
      cell.setAttribute("tabindex", "-1");
      cell.removeAttribute("aria-selected");
    }
    this.#cell(row, column)?.setAttribute("tabindex", "0");
    if (this.#pointed) this.#cell(row, column)?.setAttribute("aria-selected", "true");
    const { line, field } = this.#pointed ? this.#marks(row, column) : { line: undefined, field: undefined };
    const order = this.#sheet.is_turned ? [1, 0] : [0, 1];
    const [lineName, fieldName] = order.map(
      (axis) => [`Row ${row + 1} is`, `Column ${letters(column)} is`][axis],
    );
    const [lines, fields] = order.map((axis) => ["rows", "columns"][axis]);
    this.#bind("pointed-line", lineName, line?.role, { topic: lines, subject: line?.key ?? "" });
    this.#bind("pointed-field", fieldName, field?.role, { topic: fields, subject: field?.key ?? "" });
    const question = this.#pointed ? this.#asked.get([this.#shown, row, column].join()) : undefined;
    const code = question?.topic === "codes" ? question : undefined;
    this.#bind("pointed-code", `“${code?.subject}” means`, code?.words, null);
    if (code) offer(this.#select("pointed-code"), code, (answer) => this.#onAnswer(code, answer));
    find(".pointed .note", HTMLElement, this.#root).hidden = Boolean(line);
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

  /**
   * @param {number} row
   * @param {number} column
   */
  #cell(row, column) {
    return this.#table.tBodies[0]?.rows[row]?.cells[column + 1];
  }
}
