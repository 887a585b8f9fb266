/** The buttons under the roster: spreadsheets, printing, and the way to the editor. */

import { source } from "../../api/source.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel, View } from "../../state/types.js" */
import { changeDetector, find, setText } from "../../lib/dom.js";
import { save } from "../../lib/files.js";
import { runWords } from "../../state/caption.js";
import { bestRoster } from "../../state/problem.js";

// A page holds this many rows at full size. Past twice as many, more pages are better than tiny type.
const ROWS_A_PAGE = 34;

/** @param {View} view */
const rosterOnScreen = ({ shown, link, run }) =>
  link.get("roster") === "optimal" ? run.optimum?.roster : shown && bestRoster(shown.frame);

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function rosterFiles(stage) {
  const root = find(".roster-files", HTMLElement);
  const status = find("[role=status]", HTMLElement, root);
  const buttons = [...root.querySelectorAll("button")];
  for (const button of buttons) {
    button.addEventListener("click", async () => {
      stage.seek(stage.generation);
      const [{ shown }, roster, { format }] = [stage.view, rosterOnScreen(stage.view), button.dataset];
      if (!shown?.start.ward || !roster) return;
      if (!format) return print();
      const { id: ward, penalty } = shown.start.ward;
      const title = find("#roster-title", HTMLElement).textContent;
      const from =
        roster === shown.frame.best ? `: ${runWords(shown.start)}, generation ${shown.frame.number}` : "";
      const body = { ward, penalty, format, weeks: roster.weeks, caption: `${title}${from}`.slice(0, 300) };
      try {
        setText(status, `Saved ${save(await source.file("roster-file", body))}`);
      } catch (error) {
        setText(status, error instanceof Error ? error.message : "");
      }
    });
  }
  const changed = changeDetector();
  return (view) => {
    const start = view.shown?.start;
    for (const button of buttons) button.disabled = !rosterOnScreen(view);
    if (!start?.ward || !changed(start)) return;
    const { ward, changes, period } = start;
    // A longer period is saved and printed whole, from its own page.
    find("details", HTMLElement, root).hidden = (period?.weeks.length ?? 1) > 1;
    const query = new URLSearchParams({ edit: ward.id, ...changes });
    root.querySelector("a")?.setAttribute("href", `wards?${query}`);
    const rows = ward.nurses.length + ward.shifts.length * ward.demand[ward.shifts[0]].length;
    root.parentElement?.style.setProperty(
      "--print-zoom",
      String(Math.max(0.45, Math.min(1, ROWS_A_PAGE / rows))),
    );
  };
}
