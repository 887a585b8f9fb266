/** A step that was answered opens as it was left, for as long as the tab lives. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { changeDetector } from "../../lib/dom.js";
import { keep, recall } from "../../lib/storage.js";

/** @param {string | null} step */
const keyOf = (step) => `rotanet-step ${step}`;

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function stepMemory(stage) {
  const links = [...document.querySelectorAll("a")].filter((each) =>
    each.matches(":is(.onward, #contents) a[href^='lesson?']"),
  );
  const plain = links.map(({ search }) => new URLSearchParams(search));
  // The browser's Back can bring this page out of its cache, after other steps have been answered.
  const leadToAnswers = () => {
    for (const [place, query] of plain.entries()) {
      const left = recall("sessionStorage", keyOf(query.get("step")));
      const mode = query.has("mode") ? `&mode=${query.get("mode")}` : "";
      links[place].setAttribute("href", `lesson?${left ? left + mode : query}`);
    }
  };
  addEventListener("pageshow", leadToAnswers);
  const linkChanged = changeDetector();
  return ({ link }) => {
    if (!linkChanged(link) || stage.boot.fault) return;
    const left = link.number("guess") ? String(link.with({ mode: null })) : null;
    keep("sessionStorage", keyOf(link.get("step")), left);
    leadToAnswers();
  };
}
