/** The line of figures under the transport. */

/** @import { Panel } from "../../state/types.js" */
import { find, setText } from "../../lib/dom.js";
import { figure } from "../../lib/format.js";
import { bestRoster } from "../../state/problem.js";
import { compare, coverWords, narrate, optimumWords } from "./narration.js";

/** @returns {Panel} */
export function summaryPanel() {
  const [best, optimum, cover, story] = ["#best-cost", "#optimum", "#cover-state", "#story"].map((selector) =>
    find(selector, HTMLElement),
  );
  return (view) => {
    const { shown, run } = view;
    if (!shown) return;
    setText(best, figure(shown.frame.fitness));
    setText(optimum, optimumWords(shown));
    setText(story, view.versus ? compare(shown, view.versus) : narrate(shown));
    const roster = bestRoster(shown.frame);
    if (!roster) return setText(cover, "");
    const isForced = run.optimum?.proven && roster.shortfall === run.optimum.roster?.shortfall;
    setText(
      cover,
      coverWords(roster) + (isForced && run.optimum?.coverable === false ? ", as in the optimum" : ""),
    );
    cover.classList.toggle("short", roster.shortfall > 0);
  };
}
