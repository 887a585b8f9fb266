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
  return ({ link, shown, versus, versusRun, playing, position }) => {
    const restingAt = !playing && shown?.frame.number === position ? shown.frame : null;
    if (!changed(restingAt, versus?.frame) || !restingAt) return;
    const inB = versus ? `, ${versus.frame.fitness} in B` : "";
    const costs = `${restingAt.fitness}${versusRun ? ` in A${inB}` : ""}`;
    const cost = link.get("labels") === "hidden" ? "" : ` Best cost ${costs}.`;
    announce(`Generation ${position}.${cost}`);
  };
}
