/** How far a study has come, and the button that cancels it. */

/** @import { Ladder } from "../learned/ladder.js" */
/** @import { Study } from "./study.js" */
import { find, setText } from "../../lib/dom.js";
import { whole } from "../../lib/format.js";

const WORDS = {
  running: "",
  reconnecting: "The server is busy or not answering. Trying again…",
  cancelled: "Cancelled. The results so far are below.",
  done: "Finished.",
};

/** @param {Study | Ladder} study */
export function progressPanel(study) {
  const root = find("#study-progress", HTMLElement);
  const bar = find("progress", HTMLProgressElement, root);
  const button = find("button", HTMLButtonElement, root);
  const views = [...find(".views", HTMLElement).querySelectorAll("a")];
  button.addEventListener("click", () => (study.status === "cancelled" ? study.resume() : study.cancel()));
  return () => {
    const { progress, status } = study;
    bar.max = progress?.[1] ?? 1;
    bar.value = progress?.[0] ?? 0;
    const count = progress ? `${whole(bar.value)} of ${whole(bar.max)} runs` : "Starting the study…";
    setText(find(".count", HTMLElement, root), count);
    setText(find("[role=status]", HTMLElement, root), status === "failed" ? study.fault : WORDS[status]);
    root.classList.toggle("failed", status === "failed");
    button.hidden = status === "done" || status === "failed";
    setText(button, status === "cancelled" ? "Carry on" : "Cancel");
    for (const link of views) link.href = study.linkTo({ ward: study.onlyWard }, link.pathname);
  };
}
