/** Holds the recording of one run at a time. */

/** @import { Message } from "../state/types.js" */
import { Recording } from "./recording.js";
import { source } from "./source.js";

export class Channel {
  recording = new Recording();
  #query = "";
  #stop = () => {};
  #onNews;

  /** @param {() => void} onNews */
  constructor(onNews) {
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
    return source.stream(`run?${this.#query}`, onMessage, () => {
      recording.status = "reconnecting";
      this.#onNews();
    });
  }
}
