/** What a screen reader is told. Playback says nothing; a pause gets one sentence. */

/** @import { Panel } from "../../state/types.js" */
import { changeDetector, find } from "../../lib/dom.js";

// Holding an arrow key announces only where it stops.
const QUIET = 400;
let timer = 0;

/** @param {string} words */
export function announce(words) {
  clearTimeout(timer);
  timer = setTimeout(() => {
    find("#announcer", HTMLElement).textContent = words;
  }, QUIET);
}

/** @returns {Panel} */
export function pauseAnnouncer() {
  const changed = changeDetector();
  return ({ link, shown, playing, position }) => {
    const restingAt = !playing && shown?.frame.number === position ? shown.frame : null;
    if (!changed(restingAt) || !restingAt) return;
    const cost = link.get("labels") === "hidden" ? "" : ` Best cost ${restingAt.fitness}.`;
    announce(`Generation ${position}.${cost}`);
  };
}
