/** How many of a rota's weeks are done, and its place in the queue, while it is awaited. */

import { source } from "../../api/source.js";

/** @import { RotaProgress } from "../../protocol.js" */

const MILLISECONDS_BETWEEN = 700;

/**
 * @param {HTMLProgressElement} bar
 * @param {(place: number) => void} onPlace Gets 0 when the rota is not waiting its turn.
 * @returns {(query: string) => void} Follows that run, or hides the bar if the query is empty.
 */
export function progressBar(bar, onPlace) {
  let [followed, timer] = ["", 0];
  /** @param {string} query */
  async function look(query) {
    /** @type {RotaProgress | null} The rota's own request reports any fault. */
    const found = await source.ask(`rota-progress?${query}`).catch(() => null);
    if (query !== followed) return;
    onPlace(found?.place ?? 0);
    // The last part is for closing the gaps between weeks.
    if (found?.done) bar.value = found.done / (found.weeks + 1);
    clearTimeout(timer);
    timer = setTimeout(look, MILLISECONDS_BETWEEN, query);
  }
  return (query) => {
    if (query === followed) return;
    followed = query;
    clearTimeout(timer);
    bar.hidden = !query;
    bar.removeAttribute("value");
    if (query) timer = setTimeout(look, MILLISECONDS_BETWEEN, query);
  };
}
