/** Holds the recording of one run at a time. */

/** @import { Message } from "../state/types.js" */
import { Recording } from "./recording.js";
import { listen } from "./socket.js";

/**
 * Where a run's messages come from. It returns a function that stops them.
 * @typedef {(query: string, onMessage: (message: Message) => void, onDrop: () => void) => () => void} Source
 */

/** @type {Source} */
export const fromServer = (query, onMessage, onDrop) => listen(`api/run?${query}`, onMessage, onDrop);

export class Channel {
  recording = new Recording();
  #query = "";
  #stop = () => {};
  #source;
  #onNews;

  /**
   * @param {Source} source
   * @param {() => void} onNews
   */
  constructor(source, onNews) {
    this.#source = source;
    this.#onNews = onNews;
  }

  /**
   * Leaves the present run, which stops its work on the server. An empty query joins no other.
   * @param {string} query
   * @returns {boolean} Whether that is a change.
   */
  tune(query) {
    if (query === this.#query) return false;
    this.#stop();
    this.#query = query;
    this.recording = new Recording();
    if (query) this.#stop = this.#record(this.recording);
    return true;
  }

  /** @param {Recording} recording */
  #record(recording) {
    /** @param {Message} message */
    const onMessage = (message) => {
      recording.receive(message);
      this.#onNews();
    };
    return this.#source(this.#query, onMessage, () => {
      recording.status = "reconnecting";
      this.#onNews();
    });
  }
}
