/** The Rotanet server as a source. Its addresses are relative to the page, so they work under a path prefix. */

/** @import { Source } from "./source.js" */
import { Refusal } from "./refusal.js";
import { listen } from "./socket.js";

const BESIDE_THE_PAGES = /^(replay\.html\?|lesson\/)/;
const PASSING = [429, 502, 503, 504];

/** @type {Source} */
export const server = {
  stream: (topic, onMessage, onDrop) => listen(addressOf(topic), onMessage, onDrop),
  ask: async (topic, signal) => (await request("GET", topic, undefined, signal)).json(),
  send: async (topic, body) => (await request("POST", topic, body)).json(),
  async file(topic, body) {
    const response = await request(body ? "POST" : "GET", topic, body);
    const name = response.headers.get("Content-Disposition")?.split('"')[1] ?? topic.split("?")[0];
    const content = await response.blob();
    return new File([content], name, { type: content.type });
  },
  async remove(topic) {
    await request("DELETE", topic);
  },
  lacks: () => "",
  seedsOf: () => null,
};

/** @param {string} topic */
const addressOf = (topic) => (BESIDE_THE_PAGES.test(topic) ? topic : `api/${topic}`);

/**
 * @param {string} method
 * @param {string} topic
 * @param {unknown} [body]
 * @param {AbortSignal} [signal]
 */
async function request(method, topic, body, signal) {
  const content = body ? { headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) } : {};
  const response = await fetch(addressOf(topic), { method, signal, ...content }).catch(() => {
    const detail = "The server is not answering. Nothing is lost here: try again.";
    throw new Refusal({ detail, mayPass: true });
  });
  if (response.ok) return response;
  const answer = await response.json().catch(() => ({}));
  const detail = answer.detail ?? answer.message ?? `The server answered ${response.status}.`;
  throw new Refusal({ ...answer, detail, mayPass: PASSING.includes(response.status) });
}
