/**
 * The page's one source of data. Nothing outside this folder knows whether that is a server or a recording.
 * A topic names what is wanted, and is no address: `run?seed=2`, `building?gen=3` or `ward-file?format=csv`.
 */

import { find } from "../lib/dom.js";
import { recorded } from "./recorded.js";
import { server } from "./server.js";

/**
 * What a source cannot give, it refuses: a stream with an `error` message, and the rest by throwing a Refusal.
 * @typedef {object} Source
 * @property {Stream} stream
 * @property {(topic: string, signal?: AbortSignal) => Promise<any>} ask The answer to a question.
 * @property {(topic: string, body?: unknown) => Promise<File>} file A download or a picture, with its name.
 * @property {(topic: string, body: unknown) => Promise<any>} send Hands something in, and gives the reply.
 * @property {(topic: string) => Promise<void>} remove
 * @property {(topic: string) => string} lacks Why a stream or a file would be refused, if that is known already.
 * @property {(topic: string) => number[] | null} seedsOf The seeds that a run can have, or null for any.
 */

/**
 * Delivers messages in order, until `done` or `error`. After a drop they come again from the first.
 * @callback Stream
 * @param {string} topic
 * @param {(message: any) => void} onMessage
 * @param {() => void} onDrop
 * @returns {() => void} Stops it. Nothing is delivered afterwards.
 */

const written = (/** @type {string} */ id) => JSON.parse(find(id, HTMLScriptElement).text);

/** @type {Source} */
export const source = document.querySelector("#recordings")
  ? recorded(written("#boot"), written("#recordings"))
  : server;
