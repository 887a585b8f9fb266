/** Shows what was understood of a ward, lets it be changed, and saves it. The server judges every cell. */

/** @import { Shortage } from "../protocol.js" */
/** @import { Upload } from "./drop.js" */
/** @import { Draft } from "./sheet.js" */
import { create, find, setText } from "../dom.js";
import { request } from "../requests.js";
import { counted, percent, shiftName, shortageWords } from "../words.js";
import { Sheet } from "./sheet.js";
import { reportingTrouble } from "./trouble.js";

/**
 * @typedef {{ward?: string, files?: Upload[]}} Origin
 * @typedef {Omit<import("../protocol.js").Understood, "draft"> & {draft: Draft, nurses: number}} Understood
 *   Only the draft follows the edits. The rest describes the ward as it was opened.
 */

// A reload keeps what was typed.
const KEPT = `draft ${location.pathname}${location.search}`;
// A file's preview is a step in the history, so that Back returns to the lists.
const EDITING = "editing";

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
    addEventListener("popstate", ({ state }) => {
      if (this.#work?.origin.files) this.#reveal(state === EDITING);
    });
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
    const understood = await (await request("POST", "api/drafts", origin)).json();
    understood.nurses = understood.draft.nurses.length;
    if (origin.files) {
      this.#forget();
      history.pushState(EDITING, "");
    }
    if (origin.ward && !understood.draft.name.endsWith(", edited")) understood.draft.name += ", edited";
    this.#show(origin, understood);
  }

  /** @returns {boolean} Whether there was unsaved work. */
  restore() {
    const kept = JSON.parse(attempt(() => sessionStorage.getItem(KEPT)) ?? "null");
    if (!kept) return false;
    this.#anonymous.checked = kept.anonymous;
    this.#show(kept.origin, kept.understood);
    return true;
  }

  /**
   * @param {Origin} origin
   * @param {Understood} understood
   */
  #show(origin, understood) {
    const { draft, shifts, nights, legend, patterns, tightness, hopeless, notices, nurses } = understood;
    const part = (/** @type {string} */ selector) => find(selector, HTMLElement, this.#form);
    const grades = draft.demand[shifts[0]].length;
    this.#work = { origin, understood };
    setText(part("h2"), origin.files ? `What was understood from ${origin.files[0].name}` : "Edit a copy");
    const names = shifts.map((shift) => shiftName(shift, nights)).join(", ");
    setText(
      part(".understood"),
      `As opened: ${counted(nurses, "nurse")} in ${counted(grades, "grade")}, with ${counted(patterns, "possible week")} among them. Shifts: ${names}. Demand takes ${percent(tightness)} of the most that they can work.`,
    );
    const short = hopeless.map(
      (each) => `As opened, ${shortageWords(each, nights, grades)}, whatever the roster.`,
    );
    part(".notices").replaceChildren(
      ...[...notices, ...short.slice(0, 8)].map((words) => create("li", {}, words)),
    );
    part(".legend").replaceChildren(
      ...legend.flatMap(([code, meaning]) => [create("dt", {}, code), create("dd", {}, meaning)]),
    );
    this.#sheet.show(draft, shifts, nights);
    this.#reveal(true);
    part("h2").focus();
  }

  /** @param {boolean} isShown */
  #reveal(isShown) {
    find("#lists", HTMLElement).hidden = isShown;
    this.#form.hidden = !isShown;
  }

  async #save() {
    const body = {
      ...this.#work?.origin,
      draft: this.#work?.understood.draft,
      anonymous: this.#anonymous.checked,
    };
    const { id } = await (await request("POST", "api/wards", body)).json();
    this.#forget();
    location.assign(`./?${this.#runOn(id)}`);
  }

  /**
   * The run that led here, on the new ward.
   * @param {string} ward
   */
  #runOn(ward) {
    const query = new URLSearchParams(location.search);
    query.set("ward", ward);
    query.delete("edit");
    const understood = this.#work?.understood;
    const staying = understood?.draft.nurses.filter(({ source }) => source !== null).length;
    if (staying !== understood?.nurses) query.delete("pins"); // They name nurses by their places.
    return query;
  }

  #keep() {
    attempt(() =>
      sessionStorage.setItem(KEPT, JSON.stringify({ ...this.#work, anonymous: this.#anonymous.checked })),
    );
  }

  #forget() {
    attempt(() => sessionStorage.removeItem(KEPT));
  }
}

/**
 * Storage may be switched off or full, and the editor works without it.
 * @template Value
 * @param {() => Value} use
 */
function attempt(use) {
  try {
    return use();
  } catch {
    return null;
  }
}
