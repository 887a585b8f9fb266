/** Fits the page to the kind of problem: its words, and the parts and settings that apply to it. */

/** @import { Panel } from "../../state/types.js" */
import { changeDetector, setText } from "../../lib/dom.js";
import { WARD_WORDS } from "../../state/problem.js";

/**
 * CSS hides whatever has `data-only` for another kind. An element with `data-word` holds one of the
 * problem's words.
 * @returns {Panel}
 */
export function problemPanel() {
  const changed = changeDetector();
  return ({ run }) => {
    // After a fault the whole form shows, since any field may be the cause.
    if (!(run.start || run.fault) || !changed(run.start)) return;
    const problem = run.start?.problem;
    document.body.dataset.kind = problem?.kind ?? "ward";
    // Safari shows an option that CSS hides.
    for (const option of document.querySelectorAll("option[data-only]"))
      option.toggleAttribute(
        "disabled",
        (option.getAttribute("data-only") === "ward") === (document.body.dataset.kind !== "ward"),
      );
    for (const [name, word] of Object.entries(problem?.words ?? WARD_WORDS))
      for (const element of document.querySelectorAll(`[data-word=${name}]`)) setText(element, word);
  };
}
