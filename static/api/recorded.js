/** Streams that were recorded into the page, as a source. A replay and a notebook need no server. */

/** @import { Source } from "./source.js" */
import { Refusal } from "./refusal.js";
import { unzip } from "./socket.js";

const NOT_HELD = "This saved page does not hold that. Run “rotanet serve” and open the run there.";

/**
 * @param {Map<string, string[]>} streams The messages of each topic: JSON, or base 64 of gzipped JSON.
 * @returns {Source}
 */
export function recorded(streams) {
  const refuse = () => Promise.reject(new Refusal({ detail: NOT_HELD }));
  return {
    stream(topic, onMessage) {
      let stopped = false;
      const deliver = (/** @type {unknown} */ message) => stopped || onMessage(message);
      const play = async () => {
        for (const text of streams.get(topic) ?? (await refuse())) deliver(await decode(text));
      };
      play().catch((error) => {
        const message = error instanceof Refusal ? error.message : "This saved page is damaged.";
        deliver({ type: "error", message });
      });
      return () => {
        stopped = true;
      };
    },
    ask: refuse,
    file: refuse,
    send: refuse,
    remove: refuse,
  };
}

/** @param {string} text */
const decode = async (text) =>
  text.startsWith("{") ? JSON.parse(text) : unzip(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)));
