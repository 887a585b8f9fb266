/** One question to the source at a time. The last answer stays on screen until the next arrives. */

import { Refusal } from "./refusal.js";
import { source } from "./source.js";

const RETRY = 2_000;

/** @template Answer */
export class Lookup {
  /** @type {Answer | null} */
  answer = null;
  fault = "";
  pending = false;
  #topic = "";
  #request = new AbortController();
  #onNews;

  /** @param {() => void} onNews */
  constructor(onNews) {
    this.#onNews = onNews;
  }

  /** @param {string} topic */
  ask(topic) {
    if (topic === this.#topic) return;
    this.#request.abort();
    this.#request = new AbortController();
    this.#topic = topic;
    this.pending = true;
    this.#put(this.#request.signal);
  }

  forget() {
    this.#request.abort();
    this.#topic = "";
    this.answer = null;
    this.fault = "";
  }

  /** @param {AbortSignal} signal */
  async #put(signal) {
    try {
      const answer = await source.ask(this.#topic, signal);
      if (signal.aborted) return;
      [this.answer, this.fault, this.pending] = [answer, "", false];
    } catch (error) {
      if (signal.aborted) return;
      if (error instanceof Refusal && !error.mayPass) [this.fault, this.pending] = [error.message, false];
      else {
        this.fault = "The server is busy or not answering. Trying again…";
        setTimeout(() => signal.aborted || this.#put(signal), RETRY);
      }
    }
    this.#onNews();
  }
}
