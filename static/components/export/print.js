/** Fits the roster to a printed page, whether Share or the browser's own menu prints it. */

/** @import { Panel } from "../../state/types.js" */
import { changeDetector } from "../../lib/dom.js";
import { clamp } from "../../lib/maths.js";

// A page holds this many rows at full size. Past twice as many, more pages are better than tiny type.
const ROWS_A_PAGE = 34;

/** @returns {Panel} */
export function printFit() {
  const changed = changeDetector();
  return ({ run }) => {
    const ward = run.start?.ward;
    if (!ward || !changed(ward)) return;
    const rows = ward.nurses.length + ward.shifts.length * ward.demand[ward.shifts[0]].length;
    document.body.style.setProperty("--print-zoom", String(clamp(ROWS_A_PAGE / rows, 0.45, 1)));
  };
}
