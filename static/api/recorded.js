/**
 * What the engine recorded, as a source. A replay and a notebook hold their recordings, and a published site
 * keeps each in a file. app/rotanet_app/server/protocol/recordings.py writes them.
 */

/** @import { Source } from "./source.js" */
/** @import { Boot } from "../state/types.js" */
import { Refusal } from "./refusal.js";
import { unzip } from "./socket.js";

/**
 * @typedef {string[]} Parts Each is base 64 of a gzipped JSON list: of messages, or of topics with their answers.
 * @typedef {Record<string, Parts | string>} Recordings By subject: the parts, or the file that has them.
 */

const ENGINE = "install Rotanet and run “rotanet serve”.";
const INSIDE = ["generation", "building", "dispatching", "path"];
/** @type {Record<string, string>} */
const NOT_HELD = {
  run: `This run was not recorded here. To compute it, ${ENGINE}`,
  compare: `This comparison was not recorded here. To compute it, ${ENGINE}`,
  generation: `Slow motion is recorded for generations 0 to 2, and follows the first new string. For any other, ${ENGINE}`,
  building: `Building is recorded for the best string of generations 0 to 2. For any other, ${ENGINE}`,
  path: `Only the engine can cost a path of your own, and this page is a recording. To try it, ${ENGINE}`,
};
NOT_HELD.dispatching = NOT_HELD.building;
const NEEDS_ENGINE = `That needs the engine, and this page is a recording. For that, ${ENGINE}`;

// In a comparison, any other default may be given on purpose.
const IDLE_IN_A_COMPARISON = ["ward", "week", "seed", "seeds"];

/**
 * @param {Boot} boot
 * @param {Recordings} recordings
 * @returns {Source}
 */
export function recorded(boot, recordings) {
  const ofRun = ["ward", "week", "v", ...boot.settings];
  /**
   * One spelling for all the ways to write a topic.
   * @param {string} topic
   * @param {(name: string) => boolean} keeps
   */
  function keyOf(topic, keeps = () => true) {
    const [route, query] = parse(topic);
    /** @type {Record<string, string>} */
    const usual = { ...boot.defaults, ...boot.presets[query.get("preset") ?? ""], seeds: "20" };
    const isIdle = (/** @type {string} */ name) => route !== "compare" || IDLE_IN_A_COMPARISON.includes(name);
    query.sort();
    const given = [...query].filter(
      ([name, text]) => !["", name === "v" ? `${boot.engine}` : isIdle(name) && usual[name]].includes(text),
    );
    return `${route}?${new URLSearchParams(given.filter(([name]) => keeps(name)))}`;
  }
  const shelf = new Map(Object.entries(recordings).map(([subject, parts]) => [keyOf(subject), parts]));

  /** @param {string} topic */
  const excuse = (topic) => NOT_HELD[parse(topic)[0]] ?? NEEDS_ENGINE;
  /**
   * @param {string} subject
   * @param {string} topic
   */
  async function* read(subject, topic) {
    const parts = shelf.get(subject);
    if (!parts) throw new Refusal({ detail: excuse(topic) });
    for (const part of typeof parts === "string" ? await load(parts) : parts) yield* await decode(part);
  }

  /** @type {Map<string, Promise<Map<string, unknown>>>} */
  const answered = new Map();
  /** @param {string} topic */
  function answersBeside(topic) {
    const route = parse(topic)[0];
    const subject = INSIDE.includes(route)
      ? keyOf(topic.replace(route, "inside"), (name) => ofRun.includes(name))
      : keyOf(route);
    const gather = async () => {
      const answers = new Map();
      for await (const [question, answer] of read(subject, topic)) answers.set(keyOf(question), answer);
      return answers;
    };
    const answers = answered.get(subject) ?? gather();
    answered.set(subject, answers);
    answers.catch(() => answered.delete(subject));
    return answers;
  }

  const refuse = (/** @type {string} */ topic) => Promise.reject(new Refusal({ detail: excuse(topic) }));
  return {
    stream(topic, onMessage) {
      let stopped = false;
      const play = async () => {
        for await (const message of read(keyOf(topic), topic)) {
          if (stopped) return;
          onMessage(message);
        }
      };
      play().catch(({ message }) => stopped || onMessage({ type: "error", message }));
      return () => {
        stopped = true;
      };
    },
    ask: async (topic) => (await answersBeside(topic)).get(keyOf(topic)) ?? refuse(topic),
    file: refuse,
    send: refuse,
    remove: refuse,
    lacks: (topic) => (shelf.has(keyOf(topic)) ? "" : excuse(topic)),
    seedsOf(topic) {
      const unseeded = (/** @type {string} */ each) => keyOf(each, (name) => name !== "seed");
      const wanted = unseeded(topic);
      return [...shelf.keys()]
        .filter((each) => unseeded(each) === wanted)
        .map((each) => Number(parse(each)[1].get("seed") ?? boot.defaults.seed))
        .sort((a, b) => a - b);
    },
  };
}

/**
 * @param {string} topic
 * @returns {[string, URLSearchParams]}
 */
function parse(topic) {
  const [route] = topic.split("?");
  return [route, new URLSearchParams(topic.slice(route.length))];
}

/**
 * A recording's file is a script that hands over its parts. Unlike `fetch`, that works from a folder on a
 * disk, and on course platforms that keep their files at another address.
 * @param {string} file
 * @returns {Promise<Parts>}
 */
function load(file) {
  return new Promise((resolve, reject) => {
    const script = Object.assign(document.createElement("script"), { src: file });
    script.addEventListener("recorded", (event) => resolve(/** @type {CustomEvent} */ (event).detail));
    // After a script that has handed over its parts, this changes nothing.
    script.onload = script.onerror = () => {
      script.remove();
      const detail = "This recording could not be loaded. Check your connection, and load the page again.";
      reject(new Refusal({ detail }));
    };
    document.head.append(script);
  });
}

/** @param {string} part */
async function decode(part) {
  try {
    return await unzip(Uint8Array.from(atob(part), (letter) => letter.charCodeAt(0)));
  } catch {
    throw new Refusal({ detail: "This recording is damaged." });
  }
}
