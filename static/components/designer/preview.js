/** The week that a design would pick for one nurse, and why. */

import { create, find, setText } from "../../lib/dom.js";
import { DAYS } from "../../lib/format.js";
/** @import { Preview, Ward } from "../../protocol.js" */
import { turnTables } from "../building/turn.js";
import { showShift } from "../panels/roster-table.js";

/**
 * @param {HTMLElement} root
 * @param {Preview} preview
 * @param {Ward} ward
 */
export function showPreview(root, { nurse, turn }, ward) {
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, root);
  const { name, grade } = ward.nurses[nurse - 1];
  setText(part("h3"), `Its pick for ${name}, grade ${grade}`);
  const days = [...turn.week].map((shift, day) => {
    const cell = create("span");
    showShift(cell, shift, ward);
    return create("span", {}, create("small", {}, DAYS[day]), cell);
  });
  part(".picked").replaceChildren(...days);
  setText(part(".words"), turn.words);
  part(".weighing").replaceChildren(...turnTables(turn, ward));
}
