/** The sentence that leads a study. */

/** @import { Study } from "./study.js" */
import { find, setText } from "../../lib/dom.js";

/** @param {Study} study */
export function verdictPanel(study) {
  const element = find("#verdict", HTMLElement);
  return () => {
    const verdict = study.results.at(-1)?.verdict;
    element.hidden = study.status === "failed";
    element.classList.toggle("pending", !verdict);
    setText(element, verdict ?? "The verdict comes once every run has finished.");
  };
}
