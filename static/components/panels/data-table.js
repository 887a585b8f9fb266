/** A plain table of figures. */

import { create } from "../../lib/dom.js";

/** @typedef {string | Node} Cell */

/**
 * The first cell of each row is its heading.
 * @param {Cell[]} headings
 * @param {Cell[][]} rows
 * @param {string} caption
 */
export function dataTable(headings, rows, caption = "") {
  /** @param {Cell[]} cells */
  const row = ([first, ...rest]) =>
    create("tr", {}, create("th", { scope: "row" }, first), ...rest.map((cell) => create("td", {}, cell)));
  return create(
    "table",
    { class: "data" },
    caption && create("caption", {}, caption),
    create("thead", {}, create("tr", {}, ...headings.map((words) => create("th", { scope: "col" }, words)))),
    create("tbody", {}, ...rows.map(row)),
  );
}

/**
 * A box that scrolls, and that the keyboard can reach.
 * @param {string} name
 * @param {Node} content
 */
export const scroller = (name, content) =>
  create("div", { class: "scroller", tabindex: "0", role: "region", "aria-label": name }, content);
