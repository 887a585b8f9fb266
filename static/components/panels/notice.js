/** The notice that covers the network while there is nothing to show. */

/** @import { Panel, View } from "../../state/types.js" */
import { find, setText } from "../../lib/dom.js";

/** @returns {Panel} */
export function noticePanel() {
  const [notice, words] = [find("#notice", HTMLElement), find("#notice p", HTMLElement)];
  return (view) => {
    document.body.classList.toggle("empty", !view.shown);
    notice.dataset.status = view.run.status;
    setText(words, noticeFor(view));
    notice.classList.toggle("quiet", !words.textContent);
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
    return "The server is not answering. If it has stopped, start it again, and this page will carry on by itself.";
  }
  if (!shown) return "Starting the run…";
  return shown.frame.number < Math.round(position)
    ? `Computing up to generation ${Math.round(position)}…`
    : "";
}
