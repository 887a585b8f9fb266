/** Two runs over many seeds, as two rows of dots. The rule's trial, the pins and the lesson share it. */

import { source } from "../../api/source.js";
/** @import { Protocol, TrialRun, TrialStart } from "../../protocol.js" */
import { setText } from "../../lib/dom.js";
import { Surface } from "../../lib/drawing/surface.js";
import { CostStrip } from "./cost-strip.js";

export class Contest {
  /** @type {TrialStart | null} */
  plan = null;
  /** @type {TrialRun[]} */
  runs = [];
  trouble = "";
  #path = "";
  #stop = () => {};
  #surfaces;
  #onNews;

  /**
   * @param {HTMLElement} root Holds a canvas for each row, and one for the axis.
   * @param {() => void} onNews
   */
  constructor(root, onNews) {
    this.#surfaces = [...root.querySelectorAll("canvas")].map((canvas) => new Surface(canvas, onNews));
    this.#onNews = onNews;
  }

  /** @param {string} path The stream's topic. If it is empty, nothing runs. */
  follow(path) {
    if (path === this.#path) return;
    this.#stop();
    [this.#path, this.plan, this.runs, this.trouble] = [path, null, [], ""];
    const wait = () => this.#receive({ type: "busy" });
    this.#stop = path
      ? source.stream(path, (/** @type {Protocol["trial"]} */ news) => this.#receive(news), wait)
      : () => {};
  }

  /** How far it has come, or what is wrong. */
  get progress() {
    return (
      this.trouble || `Running the seeds${this.plan ? `: ${this.runs.length} of ${this.plan.seeds}` : "…"}`
    );
  }

  /**
   * A screen reader is told the verdict, and not each seed.
   * @param {HTMLElement} element
   * @param {string} verdict
   */
  report(element, verdict = this.runs.at(-1)?.verdict ?? "") {
    element.setAttribute("aria-busy", String(!verdict && !this.trouble));
    setText(element, verdict || this.progress);
  }

  /** @param {number} seeds How many to show. */
  draw(seeds = this.runs.length) {
    const [first, second, axis] = this.#surfaces;
    const [everyOne, runs] = [this.runs.flatMap(({ outcomes }) => outcomes), this.runs.slice(0, seeds)];
    const strip = this.plan && new CostStrip(this.plan.optimum, everyOne);
    [first, second].forEach((surface, side) => {
      const outcomes = runs.map((run) => run.outcomes[side]);
      surface.canvas.setAttribute(
        "aria-label",
        `Final costs: ${outcomes.map(({ fitness }) => fitness).join(", ")}`,
      );
      surface.show((size) => strip?.row(size, outcomes, runs.at(-1)?.costs[side] ?? null) ?? []);
    });
    axis.show((size) => strip?.axis(size) ?? []);
  }

  /** @param {Protocol["trial"]} message */
  #receive(message) {
    // After a reconnection the same results come again from the first.
    if (message.type === "start") [this.plan, this.runs, this.trouble] = [message, [], ""];
    if (message.type === "run") this.runs.push(message);
    if (message.type === "error") this.trouble = message.message;
    if (message.type === "busy") this.trouble = "The server is busy or not answering. Trying again…";
    this.#onNews();
  }
}

/**
 * Which run is clearly cheaper: 0 for the first, 1 for the second, and 2 for neither.
 * @param {TrialRun} last
 */
export const winnerOf = ({ change }) => (change && change.low > 0 ? 0 : change && change.high < 0 ? 1 : 2);
