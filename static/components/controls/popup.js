/** A panel that opens over the page. The popover attribute would do, but Safari 16 lacks it. */

import { find } from "../../lib/dom.js";

export class Popup {
  #panel;
  #opener;

  /**
   * @param {HTMLElement} panel
   * @param {HTMLElement} opener
   */
  constructor(panel, opener) {
    this.#panel = panel;
    this.#opener = opener;
    for (const type of ["pointerdown", "focusin"]) {
      document.addEventListener(type, ({ target }) => {
        const isInside = target instanceof Node && (panel.contains(target) || opener.contains(target));
        if (!isInside) this.show(false);
      });
    }
    document.addEventListener("keydown", ({ key }) => key === "Escape" && this.show(false));
  }

  /**
   * The panel that a button names in `aria-controls`. Pressing the button opens and closes it.
   * @param {HTMLElement} panel
   */
  static toggled(panel) {
    const opener = find(`[aria-controls="${panel.id}"]`, HTMLElement);
    const popup = new Popup(panel, opener);
    opener.addEventListener("click", () => popup.show(panel.hasAttribute("hidden")));
    return popup;
  }

  /** @param {boolean} isOpen */
  show(isOpen) {
    if (!isOpen && this.#panel.contains(document.activeElement)) this.#opener.focus();
    this.#panel.hidden = !isOpen;
    this.#opener.setAttribute("aria-expanded", String(isOpen));
  }
}
