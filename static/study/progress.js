/** How far a study has come, and the button that cancels it. */

/** @import { Study } from "./study.js" */
import { find, setText } from "../dom.js";
import { whole } from "../words.js";

const WORDS = {
  running: "",
  reconnecting: "The server is busy or not answering. Trying again…",
  cancelled: "Cancelled. The results so far are below.",
  done: "Finished.",
};

/** @param {Study} study */
export function progressPanel(study) {
  const root = find("#study-progress", HTMLElement);
  const bar = find("progress", HTMLProgressElement, root);
  const button = find("button", HTMLButtonElement, root);
  button.addEventListener("click", () => (study.status === "cancelled" ? study.resume() : study.cancel()));
  return () => {
    const { plan, results, status } = study;
    bar.max = plan ? plan.wards.length * plan.seeds * Object.keys(plan.methods).length : 1;
    bar.value = results.length;
    const count = plan ? `${whole(results.length)} of ${whole(bar.max)} runs` : "Starting the study…";
    setText(find(".count", HTMLElement, root), count);
    setText(find("[role=status]", HTMLElement, root), status === "failed" ? study.fault : WORDS[status]);
    root.classList.toggle("failed", status === "failed");
    button.hidden = status === "done" || status === "failed";
    setText(button, status === "cancelled" ? "Carry on" : "Cancel");
    find("#one-ward", HTMLElement).hidden = plan?.wards.length !== 1;
    find("#table-one", HTMLElement).hidden = !plan;
  };
}
