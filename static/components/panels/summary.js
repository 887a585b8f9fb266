/** The line of figures under the transport. */

/** @import { Panel } from "../../state/types.js" */
import { find, setText } from "../../lib/dom.js";
import { whole } from "../../lib/format.js";
import { compare, coverWords, narrate, optimumWords } from "./narration.js";

/** @returns {Panel} */
export function summaryPanel() {
  const [best, optimum, cover, story] = ["#best-cost", "#optimum", "#cover-state", "#story"].map((selector) =>
    find(selector, HTMLElement),
  );
  return (view) => {
    const { shown, run } = view;
    if (!shown) return;
    setText(best, whole(shown.frame.fitness));
    setText(optimum, optimumWords(run.optimum));
    const isForced = run.optimum?.proven && shown.frame.best.shortfall === run.optimum.roster.shortfall;
    setText(
      cover,
      coverWords(shown.frame.best) +
        (isForced && run.optimum?.coverable === false ? ", as in the optimum" : ""),
    );
    cover.classList.toggle("short", shown.frame.best.shortfall > 0);
    setText(story, view.versus ? compare(shown, view.versus) : narrate(shown));
  };
}
