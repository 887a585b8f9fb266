/** The comparison's table with its notes, and the paper's Table 1 where that applies. */

/** @import { Page } from "./page.js" */
import { dataTable, scroller } from "../../components/panels/data-table.js";
import { changeDetector, create, find, setText } from "../../lib/dom.js";

/** @param {Page} page */
export function tablesPanel({ comparison }) {
  const [root, paperRoot] = [find("#table", HTMLElement), find("#paper", HTMLDetailsElement)];
  const changed = changeDetector();
  return () => {
    const { plan, result } = comparison;
    if (!plan || !result || !changed(result)) return;
    const [headings, ...rows] = result.table;
    const table = dataTable(headings, rows);
    // On a phone a row becomes a short list, in which each figure carries its heading.
    for (const { cells } of table.tBodies[0].rows)
      for (const cell of cells) {
        const heading = headings[cell.cellIndex];
        cell.dataset.heading = heading;
        cell.classList.toggle("name", heading === "Problem" || heading === "Variant");
      }
    table.classList.toggle("by-problem", headings[0] === "Problem");
    find(".rows", HTMLElement, root).replaceChildren(scroller("The variants", table));
    setText(find(".note", HTMLElement, root), result.notes.join(" "));

    const { paper } = result;
    paperRoot.hidden = !paper;
    if (!paper) return;
    // Most of its columns are empty unless most of the paper's methods ran.
    paperRoot.open = plan.variants.length > 2;
    const both = paper.headings.map(([ours, theirs]) =>
      create("span", {}, ours, " ", create("b", {}, theirs)),
    );
    find(".rows", HTMLElement, paperRoot).replaceChildren(scroller("Table 1", dataTable(both, paper.rows)));
    setText(find(".notes", HTMLElement, paperRoot), paper.notes.join(" "));
  };
}
