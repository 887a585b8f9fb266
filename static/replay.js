/** A run saved as one HTML file. Its messages are in the page, so it needs no server. */

import { assemble } from "./components/assemble.js";

assemble([]);

// In a notebook, the frame fits its content.
const frame = /** @type {HTMLElement | null} */ (frameElement);
if (frame && document.body.dataset.mode === "notebook") {
  new ResizeObserver(() => {
    frame.style.height = `${Math.ceil(document.body.getBoundingClientRect().height)}px`;
  }).observe(document.body);
}
