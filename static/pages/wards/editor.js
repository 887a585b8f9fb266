/** Shows what was understood of a ward, lets it be changed, and saves it. The server judges every cell. */

import { source } from "../../api/source.js";
/** @import { Upload } from "./drop.js" */
/** @import { Draft } from "./sheet.js" */
import { create, find, setText } from "../../lib/dom.js";
import { counted, percent, shortageWords } from "../../lib/format.js";
import { keep, recall } from "../../lib/storage.js";
import { NO_LIMITS } from "./limits.js";
import { Sheet } from "./sheet.js";
import { reportingTrouble } from "./trouble.js";
import { goTo, startAt } from "./views.js";

/**
 * @typedef {{ward?: string, files?: Upload[], reading?: Record<string, unknown>}} Origin
 * @typedef {Omit<import("../../protocol.js").Understood, "draft"> & {draft: Draft, nurses: number}} Understood
 *   Only the draft follows the edits. The rest describes the ward as it was opened.
 */

// A reload keeps the upload, and what was typed.
const KEPT = `draft ${location.pathname}${location.search}`;

export class Editor {
  #form;
  #sheet;
  #anonymous = find("#anonymous", HTMLInputElement);
  /** @type {{origin: Origin, understood: Understood} | null} */
  #work = null;

  /** @param {HTMLFormElement} form */
  constructor(form) {
    this.#form = form;
    this.#sheet = new Sheet(form, () => this.#keep());
    find("#discard", HTMLElement).addEventListener("click", () => this.#forget());
    form.addEventListener("submit", async (event) => {
      event.preventDefault();
      const button = find("button.primary", HTMLButtonElement, form);
      button.disabled = true;
      this.#sheet.clearFaults();
      await reportingTrouble(
        () => this.#save(),
        (name, cause) => this.#sheet.markFault(name, cause),
      );
      button.disabled = false;
    });
  }

  /** @param {Origin} origin */
  async open(origin) {
    /** @type {Understood} */
    const understood = await source.send("drafts", origin);
    understood.nurses = understood.draft.nurses.length;
    if (origin.ward && !understood.draft.name.endsWith(", edited")) understood.draft.name += ", edited";
    // A copy keeps the limits that its ward has, so that it differs only by the edit.
    if (origin.files && understood.draft.limits === NO_LIMITS) understood.draft.limits = "usual";
    this.#forget();
    this.#show(origin, understood, origin.files ? goTo : startAt);
    if (origin.files) this.#keep(true);
  }

  get origin() {
    return this.#work?.origin;
  }

  /** @returns {boolean} Whether there was unsaved work. */
  restore() {
    const kept = recall("sessionStorage", KEPT);
    if (!kept?.understood.days || (kept.isUntouched && history.state !== "editor")) return false;
    this.#anonymous.checked = kept.anonymous;
    this.#show(kept.origin, kept.understood, startAt);
    return true;
  }

  /**
   * @param {Origin} origin
   * @param {Understood} understood
   * @param {typeof goTo} reveal
   */
  #show(origin, understood, reveal) {
    const { draft, shifts, legend, patterns, tightness, hopeless, notices, nurses, days, weeks } = understood;
    const part = (/** @type {string} */ selector) => find(selector, HTMLElement, this.#form);
    const grades = draft.demand[shifts[0]].length;
    this.#work = { origin, understood };
    setText(part("h2"), origin.files ? `What was understood from ${origin.files[0].name}` : "Edit a copy");
    const span = `from ${days[0][1]} to ${days[days.length - 1][1]}`;
    const size = weeks > 1 ? span : `with ${counted(patterns, "possible week")} among them`;
    const names = shifts.map((shift) => understood.shift_names[shift]).join(", ");
    setText(
      part(".understood"),
      `As opened: ${counted(nurses, "nurse")} in ${counted(grades, "grade")}, ${size}. Shifts: ${names}. ${weeks > 1 ? "In the first week, demand" : "Demand"} takes ${percent(tightness)} of the most that they can work.`,
    );
    setText(part("button.primary"), this.#endsInARota ? "Save and roster" : "Save and watch");
    part("#see-sheet").hidden = !origin.files || /\.(json|nsp|gen)$/i.test(origin.files[0].name);
    const short = hopeless.map(
      (each) => `As opened, ${shortageWords(each, understood.shift_names, grades)}, whatever the roster.`,
    );
    part(".notices").replaceChildren(
      ...[...notices, ...short.slice(0, 8)].map((words) => create("li", {}, words)),
    );
    part(".legend").replaceChildren(
      ...legend.flatMap(([code, meaning]) => [create("dt", {}, code), create("dd", {}, meaning)]),
    );
    this.#sheet.show(understood);
    reveal("editor");
    part("h2").focus();
  }

  get #endsInARota() {
    const understood = this.#work?.understood;
    return Boolean(understood && (understood.weeks > 1 || understood.has_original));
  }

  async #save() {
    const body = {
      ...this.#work?.origin,
      draft: this.#work?.understood.draft,
      anonymous: this.#anonymous.checked,
    };
    const { id } = await source.send("wards", body);
    this.#forget();
    location.assign(`${this.#endsInARota ? "roster" : "./"}?${this.#runOn(id)}`);
  }

  /**
   * The run that led here, on the new ward.
   * @param {string} ward
   */
  #runOn(ward) {
    const query = new URLSearchParams(location.search);
    query.set("ward", ward);
    query.delete("edit");
    // The old ward's id would give away the names that were just replaced.
    const before = this.#anonymous.checked ? undefined : this.#work?.origin.ward;
    if (before) query.set("before", before);
    const understood = this.#work?.understood;
    const staying = understood?.draft.nurses.filter(({ source }) => source !== null).length;
    if (staying !== understood?.nurses) query.delete("pins"); // They name nurses by their places.
    return query;
  }

  #keep(isUntouched = false) {
    keep("sessionStorage", KEPT, { ...this.#work, anonymous: this.#anonymous.checked, isUntouched });
  }

  #forget() {
    keep("sessionStorage", KEPT, null);
  }
}
