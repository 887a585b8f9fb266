/** Which of the page's views is shown. Each is a step in the history, so that Back returns to the last. */

import { find } from "../../lib/dom.js";

/** @typedef {"lists" | "reading" | "editor"} View */

/** Those that have something to show. After a reload the history may name one that has not. */
const ready = new Set(["lists"]);
/** @type {View} */
let first = "lists";

/** @param {View} view */
function reveal(view) {
  for (const id of ["lists", "reading", "editor"]) find(`#${id}`, HTMLElement).hidden = id !== view;
}

/** @param {View} view */
export function goTo(view) {
  ready.add(view);
  if (history.state !== view) history.pushState(view, "");
  reveal(view);
}

/**
 * For a view that the page opens with.
 * @param {View} view
 */
export function startAt(view) {
  ready.add(view);
  if (history.state === null) first = view;
  reveal(view);
}

/**
 * For a view that has been restored after a reload. It is shown only if the history is at it.
 * @param {View} view
 */
export function resume(view) {
  ready.add(view);
  if (history.state === view) reveal(view);
}

export function followHistory() {
  addEventListener("popstate", ({ state }) => reveal(ready.has(state) ? state : first));
}
