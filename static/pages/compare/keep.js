/** The command that repeats a comparison, and its tables as files. */

/** @import { Page } from "./page.js" */
import { comparisonStem } from "../../components/export/names.js";
import { changeDetector, create, find } from "../../lib/dom.js";
import { save } from "../../lib/files.js";

// Without it, Excel garbles any name that is not ASCII.
const BYTE_ORDER_MARK = "\uFEFF";

/** @type {Record<string, string>} */
const TITLES = {
  "table.csv": "Table",
  "runs.csv": "Every run",
  "curves.csv": "Curves",
  "table-1.csv": "Table 1",
};

/** @param {Page} page */
export function keepPanel({ comparison }) {
  const root = find("#keep", HTMLElement);
  const changed = changeDetector();
  return () => {
    const { plan, result } = comparison;
    if (!plan || !result || !changed(result)) return;
    for (const part of root.querySelectorAll(".in-terminal")) part.toggleAttribute("hidden", !plan.command);
    // A line must not break inside a flag.
    const words = plan.command.split(" ").flatMap((word) => [" ", create("span", {}, word)]);
    find("code", HTMLElement, root).replaceChildren(...words.slice(1));
    const buttons = Object.entries(result.files).map(([name, content]) => {
      const button = create("button", { type: "button" }, `${TITLES[name]} (CSV)`);
      const file = new Blob([BYTE_ORDER_MARK, content], { type: "text/csv" });
      button.addEventListener("click", () => save(file, `${comparisonStem(plan)}-${name}`));
      return button;
    });
    find(".files", HTMLElement, root).replaceChildren(...buttons);
  };
}
