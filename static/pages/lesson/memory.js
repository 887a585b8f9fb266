/** A step that was answered opens as it was left, for as long as the tab lives. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { changeDetector } from "../../lib/dom.js";
import { pageAddress } from "../../lib/pages.js";
import { keep, recall } from "../../lib/storage.js";

/** @param {string | null} step */
const keyOf = (step) => `rotanet-step ${step}`;

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function stepMemory(stage) {
  const links = [...document.querySelectorAll("a")].filter(({ dataset }) => dataset.step);
  const mode = stage.link.get("mode") === "present" ? "&mode=present" : "";
  // The browser's Back can bring this page out of its cache, after other steps have been answered.
  const leadToAnswers = () => {
    for (const link of links) {
      const { step = "", fresh } = link.dataset;
      const left = fresh === undefined && recall("sessionStorage", keyOf(step));
      link.setAttribute("href", pageAddress("lesson", (left || `step=${step}`) + mode));
    }
  };
  addEventListener("pageshow", leadToAnswers);
  leadToAnswers();
  const linkChanged = changeDetector();
  return ({ link }) => {
    if (!linkChanged(link) || stage.boot.fault) return;
    const left = link.number("guess") ? String(link.with({ mode: null })) : null;
    keep("sessionStorage", keyOf(link.get("step")), left);
    leadToAnswers();
  };
}
