/** A run saved as one HTML file. Its messages are in the page, so it needs no server. */

import { recorded } from "./api/recorded.js";
import { useSource } from "./api/source.js";
import { assemble } from "./components/assemble.js";
import { find } from "./lib/dom.js";
import { Link } from "./state/link.js";
import { runQueries } from "./state/versus.js";

const [boot, runs] = ["#boot", "#recordings"].map((id) => JSON.parse(find(id, HTMLScriptElement).text));
const queries = runQueries(Link.parse(boot, boot.opening), boot.settings);
useSource(recorded(new Map(queries.map((query, place) => [`run?${query}`, runs[place]]))));
assemble([]);

// In a notebook, the frame fits its content.
const frame = /** @type {HTMLElement | null} */ (frameElement);
if (frame && document.body.dataset.mode === "notebook") {
  new ResizeObserver(() => {
    frame.style.height = `${Math.ceil(document.body.getBoundingClientRect().height)}px`;
  }).observe(document.body);
}
