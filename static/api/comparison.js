/** A comparison as far as it has arrived. */

/** @import { ComparisonResult, ComparisonRun, ComparisonStart, Protocol, Standing } from "../protocol.js" */
import { placeInWords } from "./queue.js";
import { source } from "./source.js";

const TROUBLES = {
  busy: "The server is busy. This will start as soon as it has room.",
  gone: "The server is not answering. Trying again…",
};

export class Comparison {
  /** @type {ComparisonStart | null} */
  plan = null;
  /**
   * Each is one seed on one problem, with a cost for each variant.
   * @type {ComparisonRun[]}
   */
  runs = [];
  /** @type {Standing | null} */
  standing = null;
  /** @type {ComparisonResult | null} */
  result = null;
  /** @type {"running" | "busy" | "gone" | "stopped" | "done" | "refused"} */
  status = "running";
  /** Its place in the server's queue, or 0 if it is not waiting. */
  #place = 0;
  #fault = "";
  #query = "";
  #leave = () => {};
  #onNews;

  /** @param {() => void} onNews */
  constructor(onNews) {
    this.#onNews = onNews;
  }

  /** @param {string} query As in the link of the Compare page. If it is empty, nothing runs. */
  follow(query) {
    if (query === this.#query) return;
    [this.#query, this.plan, this.runs, this.standing, this.result] = [query, null, [], null, null];
    this.resume();
  }

  /** Leaving stops the server's work. */
  stop() {
    this.#leave();
    this.#become("stopped");
  }

  resume() {
    this.#leave();
    this.#place = 0;
    // After a drop or a stop, the same messages come again from the first.
    let place = 0;
    /** @param {Protocol["compare"]} message */
    const receive = (message) => {
      if (message.type === "start") [this.plan, place] = [this.plan ?? message, 0];
      if (message.type === "run") this.runs[place++] = message;
      if (message.type === "standing" && place === this.runs.length) this.standing = message;
      if (message.type === "result") this.result = message;
      if (message.type === "queued") this.#place = message.place;
      if (message.type === "error") this.#fault = message.message;
      const { type } = message;
      this.#become(type === "done" || type === "busy" ? type : type === "error" ? "refused" : "running");
    };
    if (this.#query)
      this.#leave = source.stream(`compare?${this.#query}`, receive, () => this.#become("gone"));
    this.#become("running");
  }

  get isQueued() {
    return this.#place > 0;
  }

  /** What is wrong or holds it up, in a sentence, if anything does. */
  get trouble() {
    const { status } = this;
    if (this.isQueued) return placeInWords(this.#place);
    return status === "refused"
      ? this.#fault
      : status === "busy" || status === "gone"
        ? TROUBLES[status]
        : "";
  }

  /** Which of two variants is clearly cheaper: 0 for the first, 1 for the second, and 2 for neither. */
  get winner() {
    const change = this.result?.changes[1];
    return change && change.low > 0 ? 0 : change && change.high < 0 ? 1 : 2;
  }

  /** @param {Comparison["status"]} status */
  #become(status) {
    this.status = status;
    if (status !== "running") this.#place = 0;
    this.#onNews();
  }
}
