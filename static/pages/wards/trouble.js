/** The box that says what went wrong. */

import { Refusal } from "../../api/refusal.js";
import { create, find } from "../../lib/dom.js";

/**
 * @param {() => Promise<unknown>} action
 * @param {(name: string, cause: string) => Node} [describeCell]
 */
export async function reportingTrouble(action, describeCell = (_, cause) => new Text(cause)) {
  const box = find("#trouble", HTMLElement);
  try {
    await action();
    box.hidden = true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const [heading, ...lines] = error.faults.length ? error.faults : [error.message];
    const items = [
      ...lines,
      ...Object.entries(error.cells).map(([name, cause]) => describeCell(name, cause)),
    ];
    const list = create("ul", { tabindex: "0" }, ...items.map((item) => create("li", {}, item)));
    box.replaceChildren(create("p", {}, heading), items.length ? list : "");
    box.hidden = false;
    box.focus();
  }
}
