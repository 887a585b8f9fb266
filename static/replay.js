/** A run saved as one HTML file. Its messages are in the page, so it needs no server. */

import { unzip } from "./api/socket.js";
/** @import { Source } from "./api/channel.js" */
import { assemble } from "./components/assemble.js";
import { find } from "./lib/dom.js";

/**
 * @param {string[]} messages JSON, or base 64 of gzipped JSON.
 * @returns {Source}
 */
const fromFile = (messages) => (_query, onMessage) => {
  let stopped = false;
  (async () => {
    for (const text of messages) {
      const isPlain = text.startsWith("{");
      const message = await (isPlain
        ? JSON.parse(text)
        : unzip(Uint8Array.from(atob(text), (c) => c.charCodeAt(0))));
      if (!stopped) onMessage(message);
    }
  })();
  return () => {
    stopped = true;
  };
};

const [first, second = []] = JSON.parse(find("#recordings", HTMLScriptElement).text);
assemble([], fromFile(first), fromFile(second));

// In a notebook, the frame fits its content.
const frame = /** @type {HTMLElement | null} */ (frameElement);
if (frame && document.body.dataset.mode === "notebook") {
  new ResizeObserver(() => {
    frame.style.height = `${Math.ceil(document.body.getBoundingClientRect().height)}px`;
  }).observe(document.body);
}
