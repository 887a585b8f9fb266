/** A draft as a grid of fields. Typing changes the draft in place. */

/** @import { Understood } from "./editor.js" */
import { create, find } from "../../lib/dom.js";
import { gradesUpTo } from "../../lib/format.js";
import { LimitsForm } from "./limits.js";

/**
 * @typedef {{source: number | null, cells: Record<string, string>, beforeSick?: string[]}} Nurse
 * @typedef {{name: string, nurses: Nurse[], demand: Record<string, string[][]>, relax?: string[] | null, limits?: string | null}} Draft
 */

const FIELDS = ["name", "grade", "contract", "prefers", "last_week"].map((field) => [
  field,
  field.replace("_", " "),
]);
const SICK = "SICK";

export class Sheet {
  #form;
  #rows;
  #onChange;
  #limits;
  /** @type {Draft} */
  #draft = { name: "", nurses: [], demand: {} };
  /** @type {[string, string][]} The field of each day, and its label. */
  #days = [];

  /**
   * @param {HTMLFormElement} form
   * @param {() => void} onChange
   */
  constructor(form, onChange) {
    this.#form = form;
    this.#rows = find(".nurses", HTMLTableSectionElement, form);
    this.#onChange = onChange;
    const name = find("#ward-name", HTMLInputElement, form);
    name.addEventListener("input", () => {
      this.#draft.name = name.value;
    });
    const rules = [...find(".relax", HTMLElement, form).querySelectorAll("input")];
    find(".relax", HTMLElement, form).addEventListener("input", () => {
      this.#draft.relax = rules.flatMap(({ checked, value }) => (checked ? [value] : []));
    });
    this.#limits = new LimitsForm(find(".limits", HTMLElement, form), (text) => {
      this.#draft.limits = text;
    });
    form.addEventListener("input", onChange);
    // Enter in a cell moves down, as in a spreadsheet, and does not save half an edit.
    find(".sheet", HTMLElement, form).addEventListener("keydown", (event) => {
      if (event.key !== "Enter" || !(event.target instanceof HTMLInputElement)) return;
      event.preventDefault();
      const cell = event.target.closest("td");
      cell?.parentElement?.nextElementSibling?.children[cell.cellIndex]?.querySelector("input")?.focus();
    });
    find(".add", HTMLElement, form).addEventListener("click", () => this.#addNurse());
  }

  /** @param {Understood} understood */
  show({ draft, shifts, shift_names: names, days }) {
    [this.#draft, this.#days] = [draft, days];
    this.#showHeadings();
    this.#limits.show(draft.limits);
    const relax = find(".relax", HTMLElement, this.#form);
    relax.hidden = !draft.relax;
    for (const rule of relax.querySelectorAll("input"))
      rule.checked = draft.relax?.includes(rule.value) ?? false;
    find("#ward-name", HTMLInputElement, this.#form).value = draft.name;
    const codes = [
      "AL",
      SICK,
      "OFF",
      "off?1",
      "off?3",
      "off?5",
      ...shifts.flatMap((each) => [each, `${each}?3`, `not ${each}?3`]),
    ];
    find("#day-codes", HTMLElement).replaceChildren(...codes.map((code) => new Option(code)));
    this.#rows.replaceChildren(...draft.nurses.map((nurse) => this.#nurseRow(nurse)));
    const demand = shifts.flatMap((shift) =>
      draft.demand[shift].map((week, grade, all) => {
        const label = `${names[shift]}, ${gradesUpTo(grade + 1, all.length)}`;
        const cells = days.map(([, day], place) =>
          cell(
            { name: `demand.${shift}.${grade}.${place}`, inputmode: "numeric" },
            `${label}, ${day}`,
            week[place],
            (text) => {
              week[place] = text;
            },
          ),
        );
        return create("tr", {}, create("th", { scope: "row", colspan: "5" }, label), ...cells, create("td"));
      }),
    );
    find(".demand", HTMLElement, this.#form).replaceChildren(...demand);
  }

  #showHeadings() {
    for (const old of this.#form.querySelectorAll("th.day")) old.remove();
    for (const last of this.#form.querySelectorAll(".before-days")) {
      last.after(...this.#days.map(([, label]) => create("th", { scope: "col", class: "day" }, label)));
    }
    find(".sheet", HTMLElement, this.#form).style.setProperty("--days", String(this.#days.length));
  }

  clearFaults() {
    for (const field of this.#form.querySelectorAll("[aria-invalid]")) field.removeAttribute("aria-invalid");
  }

  /**
   * Marks a cell, and gives a line that leads to it.
   * @param {string} name As the server names it.
   * @param {string} cause
   */
  markFault(name, cause) {
    const [kind, place, field] = name.split(".");
    const inputs = (kind === "nurse" ? this.#rows.rows[Number(place)] : this.#form).querySelectorAll("input");
    const input = [...inputs].find((each) => each.name === (kind === "nurse" ? field : name));
    input?.setAttribute("aria-invalid", "true");
    const link = create("a", { href: "#editor" }, input?.getAttribute("aria-label") ?? "Name");
    link.addEventListener("click", (event) => {
      event.preventDefault();
      input?.focus();
    });
    return create("span", {}, link, `: ${cause}`);
  }

  #addNurse() {
    const { nurses } = this.#draft;
    let number = nurses.length + 1;
    while (nurses.some(({ cells }) => cells.name === `Nurse ${number}`)) number += 1;
    const { grade = "1", contract = "" } = nurses.at(-1)?.cells ?? {};
    const cells = { name: `Nurse ${number}`, grade, contract: /\d/.test(contract) ? contract : "5" };
    nurses.push({ source: null, cells });
    this.#rows
      .appendChild(this.#nurseRow(nurses[nurses.length - 1]))
      .querySelector("input")
      ?.select();
    this.#onChange();
  }

  /** @param {Nurse} nurse */
  #nurseRow(nurse) {
    const { cells } = nurse;
    const fields = [...FIELDS, ...this.#days].map(([field, label], place) => {
      const attributes = {
        name: field,
        ...(place >= FIELDS.length && { list: "day-codes", placeholder: " " }),
      };
      return cell(attributes, `${cells.name}, ${label}`, cells[field] ?? "", (text) => {
        cells[field] = text;
      });
    });
    const pressed = String(nurse.beforeSick !== undefined);
    const sick = create(
      "button",
      { type: "button", "aria-pressed": pressed, "aria-label": `Off sick: ${cells.name}` },
      "Off sick",
    );
    const remove = create("button", { type: "button", "aria-label": `Remove ${cells.name}` }, "Remove");
    const row = create("tr", {}, ...fields, create("td", {}, sick, remove));
    sick.addEventListener("click", () => {
      const days = this.#days.map(([field]) => field);
      const week = nurse.beforeSick ?? days.map(() => SICK);
      nurse.beforeSick = nurse.beforeSick ? undefined : days.map((day) => cells[day] ?? "");
      Object.assign(cells, Object.fromEntries(days.map((day, place) => [day, week[place]])));
      const fresh = this.#nurseRow(nurse);
      row.replaceWith(fresh);
      fresh.querySelector("button")?.focus();
      this.#onChange();
    });
    remove.addEventListener("click", () => {
      this.#draft.nurses.splice(this.#draft.nurses.indexOf(nurse), 1);
      (row.nextElementSibling?.querySelector("button") ?? find(".add", HTMLElement, this.#form)).focus();
      row.remove();
      this.#onChange();
    });
    return row;
  }
}

/**
 * @param {Record<string, string>} attributes
 * @param {string} label
 * @param {string} value
 * @param {(text: string) => void} onInput
 */
function cell(attributes, label, value, onInput) {
  const input = create("input", { ...attributes, "aria-label": label, value, spellcheck: "false" });
  input.addEventListener("input", () => onInput(input.value));
  return create("td", {}, input);
}
