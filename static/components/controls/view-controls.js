/** Controls that edit the link, and the parts of the page that follow it. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { changeDetector, reducedMotion } from "../../lib/dom.js";

const [PANEL_HEIGHT, TRANSPORT_HEIGHT] = [420, 100];

/**
 * A field marked `data-view` edits the parameter of its name. A button with `data-go` applies that query.
 * @param {Stage} stage
 * @returns {Panel}
 */
export function viewControls(stage) {
  const fields = [...document.querySelectorAll("input"), ...document.querySelectorAll("select")].filter(
    (field) => field.hasAttribute("data-view"),
  );
  for (const field of fields) {
    field.addEventListener("change", () => {
      const isOff = field instanceof HTMLInputElement && !field.checked;
      const looksInside = field.name === "panel" && field.value !== "progress";
      if (looksInside) stage.seek(stage.generation);
      stage.address.go({ [field.name]: isOff ? null : field.value });
      if (looksInside) requestAnimationFrame(() => revealPanel(field));
    });
  }
  document.addEventListener("click", ({ target }) => {
    const query = target instanceof Element && target.closest("[data-go]")?.getAttribute("data-go");
    if (query) stage.address.go(Object.fromEntries(new URLSearchParams(query)));
  });

  const sections = [...document.querySelectorAll("[data-panel]")];
  const linkChanged = changeDetector();
  return ({ link }) => {
    if (!linkChanged(link)) return;
    for (const field of fields) {
      if (field instanceof HTMLSelectElement) field.value = link.get(field.name);
      else field.checked = field.value === link.get(field.name);
    }
    for (const section of sections) {
      section.toggleAttribute("hidden", section.getAttribute("data-panel") !== link.get("panel"));
    }
  };
}

/**
 * On a small screen the panel opens below the fold. This scrolls no further than it must.
 * @param {HTMLElement} tab
 */
export function revealPanel(tab) {
  const { top } = tab.getBoundingClientRect();
  const hidden = Math.min(top + PANEL_HEIGHT - innerHeight, top - TRANSPORT_HEIGHT);
  if (hidden > 0) scrollBy({ top: hidden, behavior: reducedMotion.matches ? "instant" : "smooth" });
}
