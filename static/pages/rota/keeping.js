/** What a ward's owner can do with its rota: keep it, and mend it when someone is away. */

import { source } from "../../api/source.js";
/** @import { Rota } from "../../protocol.js" */
import { find, setText } from "../../lib/dom.js";

const REPLACING = "Keep this rota in place of the other? Any absences that were marked on that one are lost.";

export class Keeping {
  #panel = find("#keeping", HTMLElement);
  #absence = find("#absence", HTMLDetailsElement);
  #message = find("[role=status]", HTMLElement, this.#panel);
  #fields = ["nurse", "first", "last", "kind"].map((name) => find(`#absent-${name}`, HTMLSelectElement));
  #onChange;
  #isAwaitingCover = false;
  #shown = { ward: "", run: "", hasKept: false };

  /** @param {(isNewlyKept: boolean) => void} onChange Called once the kept rota has changed. */
  constructor(onChange) {
    this.#onChange = onChange;
    const [nurse, first, last, kind] = this.#fields;
    first.addEventListener("change", () => {
      last.selectedIndex = Math.max(last.selectedIndex, first.selectedIndex);
    });
    this.#absence.addEventListener("submit", (event) => {
      event.preventDefault();
      const [place, from, to] = [nurse, first, last].map(({ value }) => Number(value));
      const body = { nurse: place, first: from, last: to, kind: kind.value };
      this.#isAwaitingCover = true;
      this.#change("Finding cover…", () => source.send(`wards/${this.#shown.ward}/absences`, body));
    });
    find("#undo", HTMLElement).addEventListener("click", () =>
      this.#change("Taking it back…", () => source.remove(`wards/${this.#shown.ward}/absences/latest`)),
    );
    find("#keep", HTMLElement).addEventListener("click", () => {
      if (!this.#shown.hasKept || confirm(REPLACING)) this.#keep();
    });
  }

  /**
   * @param {Rota} rota
   * @param {string} ward
   * @param {string} run The query that gives this rota's run.
   */
  show({ keeping, mended, nurses, days, weeks, compared }, ward, run) {
    const { is_kept: isKept, has_kept: hasKept, may_change: mayChange } = keeping;
    this.#shown = { ward, run, hasKept };
    this.#panel.hidden = !(hasKept || mayChange);
    setText(find(".standing", HTMLElement, this.#panel), standing(keeping));
    setText(this.#message, "");
    const link = find("#open-kept", HTMLAnchorElement);
    [link.href, link.hidden] = [`rota?ward=${ward}`, isKept || !hasKept];
    find("#keep", HTMLElement).hidden = isKept || !mayChange;
    find("#undo", HTMLElement).hidden = !(mayChange && mended?.can_undo);
    this.#absence.hidden = !(isKept && mayChange && keeping.can_mend);
    this.#absence.open = false;
    if (this.#isAwaitingCover) find("#mended-title", HTMLElement).focus();
    this.#isAwaitingCover = false;
    const [nurse, first, last] = this.#fields;
    const choose = new Option("Choose a nurse", "");
    nurse.replaceChildren(choose, ...nurses.map(({ name }, place) => new Option(name, String(place))));
    for (const field of [first, last])
      field.replaceChildren(...days.map(({ label }, day) => new Option(label, String(day))));
    // A single week is mostly for watching, so it is kept only when asked.
    if (mayChange && !hasKept && (weeks.length > 1 || compared?.is_edit === false)) this.#keep();
  }

  #keep() {
    const { run, hasKept } = this.#shown;
    this.#change("Keeping this rota…", () => source.send(`kept-rota?${run}`, { replace: hasKept }), true);
  }

  /**
   * @param {string} words
   * @param {() => Promise<unknown>} send
   */
  async #change(words, send, isNewlyKept = false) {
    const [buttons, shown] = [this.#panel.querySelectorAll("button"), this.#shown];
    for (const button of buttons) button.disabled = true;
    setText(this.#message, words);
    try {
      await send();
      if (shown === this.#shown) this.#onChange(isNewlyKept);
    } catch (error) {
      setText(this.#message, error instanceof Error ? error.message : String(error));
    }
    for (const button of buttons) button.disabled = false;
  }
}

/** @param {Rota["keeping"]} keeping */
function standing({ is_kept: isKept, has_kept: hasKept, may_change: mayChange }) {
  if (!isKept)
    return hasKept ? "This is a fresh run, and not the ward’s kept rota." : "This rota is not kept yet.";
  const others = mayChange ? "" : " Only the browser that saved the ward can change it.";
  return `This rota is kept, and its link always opens it.${others}`;
}
