/** One question to the server at a time. The last answer stays on screen until the next arrives. */

const RETRY = 2_000;

/** @template Answer */
export class Lookup {
  /** @type {Answer | null} */
  answer = null;
  fault = "";
  pending = false;
  #path = "";
  #request = new AbortController();
  #onNews;

  /** @param {() => void} onNews */
  constructor(onNews) {
    this.#onNews = onNews;
  }

  /** @param {string} path */
  ask(path) {
    if (path === this.#path) return;
    this.#request.abort();
    this.#request = new AbortController();
    this.#path = path;
    this.pending = true;
    this.#fetch(this.#request.signal);
  }

  forget() {
    this.#request.abort();
    this.#path = "";
    this.answer = null;
    this.fault = "";
  }

  /** @param {AbortSignal} signal */
  async #fetch(signal) {
    try {
      const response = await fetch(this.#path, { signal });
      if ([429, 503].includes(response.status)) throw new Error("Busy");
      const body = await response.json();
      if (signal.aborted) return;
      this.answer = response.ok ? body : this.answer;
      this.fault = response.ok ? "" : (body.detail ?? body.message);
      this.pending = false;
    } catch {
      if (signal.aborted) return;
      this.fault = "The server is busy or not answering. Trying again…";
      setTimeout(() => signal.aborted || this.#fetch(signal), RETRY);
    }
    this.#onNews();
  }
}
