/** The line of figures under the transport, and the notice that covers the network when there is none. */

/** @import { Panel, View } from "../types.js" */
import { find, setText } from "../dom.js";
import { whole } from "../words.js";
import { compare, coverWords, narrate, optimumWords } from "./narration.js";

/** @returns {Panel} */
export function summaryPanel() {
  const [best, optimum, cover, story, notice, noticeText] = [
    "#best-cost",
    "#optimum",
    "#cover-state",
    "#story",
    "#notice",
    "#notice p",
  ].map((selector) => find(selector, HTMLElement));
  return (view) => {
    const { shown, run } = view;
    document.body.classList.toggle("empty", !shown);
    notice.dataset.status = run.status;
    setText(noticeText, noticeFor(view));
    notice.classList.toggle("quiet", !noticeText.textContent);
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

/** @param {View} view */
function noticeFor({ run, shown, position, timeline }) {
  if (run.status === "failed") return run.fault;
  if (run.status === "warming")
    return "Preparing the engine. The first time, this takes up to half a minute.";
  if (run.status === "busy")
    return "The server is busy, retrying. This run will start by itself as soon as there is room.";
  if (run.status === "reconnecting" && (run.frames.length <= timeline.last || !run.optimum)) {
    return "The server is not answering. Trying again; if it has stopped, start it and this page will carry on.";
  }
  if (!shown) return "Starting the run…";
  return shown.frame.number < Math.round(position)
    ? `Computing up to generation ${Math.round(position)}…`
    : "";
}
