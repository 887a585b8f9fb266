/** A study as far as it has arrived. It follows the link, and redraws its panels once a frame. */

/** @import { Changes } from "../state/link.js" */
/** @import { Boot } from "../types.js" */
import { listen } from "../run/socket.js";
import { Address } from "../state/address.js";

/**
 * @typedef {{method: string, seed: number, fitness: number, shortfall: number, proven: boolean}} Outcome
 * @typedef {{best: number | null, infeasible: number, optimal: number, near: number}} Tally
 * @typedef {{nurse: number, rules: string, seeds: number, p: number}} Pattern
 * @typedef {{seeds: number, counts: number[], probabilities: number[], patterns: Pattern[] | null,
 *   pins: string}} Summary
 * @typedef {{cells: string[], notes: string[]}} Means
 * @typedef {{ward: string, outcome: Outcome, optimum: Outcome, cells: string[], tallies: Record<string, Tally>,
 *   means: Means | null, summary: Summary | null}} Result
 * @typedef {{wards: {id: string, name: string, note: string}[], seeds: number,
 *   methods: Record<string, string>, headings: string[], command: string}} Plan
 * @typedef {({type: "start"} & Plan) | ({type: "run"} & Result) | {type: "done" | "busy"}
 *   | {type: "error", message: string}} Message
 */

export class Study {
  /** @type {(() => void)[]} */
  panels = [];
  /** @type {Plan | null} */
  plan = null;
  /** @type {Result[]} */
  results = [];
  /** @type {"running" | "reconnecting" | "cancelled" | "done" | "failed"} */
  status = "running";
  fault = "";
  #query = "";
  #stop = () => {};
  #scheduled = false;

  /** @param {Boot} boot */
  constructor(boot) {
    this.boot = boot;
    this.address = new Address(
      boot,
      () => this.#follow(),
      () => 0,
    );
    this.#follow();
  }

  get link() {
    return this.address.link;
  }

  /** The summary of the method chosen, or of the only one that learns. */
  get summary() {
    const { methods = {} } = this.plan ?? {};
    const method = [this.link.get("summary"), "eda", "drift"].find((name) => name in methods);
    const latest = this.results.findLast(({ outcome }) => outcome.method === method);
    return { method, summary: latest?.summary ?? null };
  }

  /**
   * The address of a run on the Watch page, with this study's settings.
   * @param {Changes} changes
   */
  watch(changes) {
    const own = Object.fromEntries(this.boot.own.map((name) => [name, null]));
    return `./?${this.link.with({ ...own, ward: this.plan?.wards[0].id ?? null, carry: null, ...changes })}`;
  }

  /** Leaving the socket stops the server's work. */
  cancel() {
    this.#stop();
    this.status = "cancelled";
    this.redraw();
  }

  resume() {
    this.status = "running";
    let place = 0;
    /** @param {Message} message */
    const receive = (message) => {
      this.status = message.type === "done" ? "done" : message.type === "error" ? "failed" : "running";
      if (message.type === "busy") this.status = "reconnecting";
      if (message.type === "error") this.fault = message.message;
      // After a reconnection the same results come again from the first.
      if (message.type === "run") this.results[place++] = message;
      if (message.type === "start") [this.plan, place] = [this.plan ?? message, 0];
      this.redraw();
    };
    this.#stop = listen(`api/study?${this.#query}`, receive, () => {
      this.status = "reconnecting";
      this.redraw();
    });
    this.redraw();
  }

  redraw() {
    if (this.#scheduled) return;
    this.#scheduled = true;
    requestAnimationFrame(() => {
      this.#scheduled = false;
      for (const panel of this.panels) panel();
    });
  }

  #follow() {
    const query = this.link.spell(["ward", "seeds", "methods", ...this.boot.settings, "v"]);
    if (query !== this.#query) {
      this.#stop();
      [this.#query, this.plan, this.results] = [query, null, []];
      this.resume();
    }
    this.redraw();
  }
}
