/** Many runs, as far as they have arrived. It follows the link, and redraws its panels once a frame. */

import { Address } from "../state/address.js";
/** @import { Changes } from "../state/link.js" */
/** @import { Failure, Signal } from "../protocol.js" */
/** @import { Boot } from "../state/types.js" */
import { source } from "./source.js";

/**
 * @template {{type: "start"}} Plan
 * @template {{type: "run"}} Result
 */
export class Job {
  /** @type {(() => void)[]} */
  panels = [];
  /** @type {Plan | null} */
  plan = null;
  /** @type {Result[]} */
  results = [];
  /** @type {"running" | "reconnecting" | "cancelled" | "done" | "failed"} */
  status = "running";
  fault = "";
  #route;
  #parameters;
  #query = "";
  #stop = () => {};
  #scheduled = false;

  /**
   * @param {Boot} boot
   * @param {string} route The stream's topic, without its query.
   * @param {string[]} own The page's parameters that change what is computed.
   */
  constructor(boot, route, own) {
    this.boot = boot;
    this.#route = route;
    this.#parameters = ["ward", ...own, ...boot.settings, "v"];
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

  /**
   * The address of another page, with this one's settings.
   * @param {Changes} changes
   * @param {string} page
   */
  linkTo(changes, page = "./") {
    const own = Object.fromEntries(this.boot.own.map((name) => [name, null]));
    return `${page}?${this.link.with({ ...own, carry: null, ...changes })}`;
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
    /** @param {Plan | Result | Signal | Failure} message */
    const receive = (message) => {
      this.status = message.type === "done" ? "done" : message.type === "error" ? "failed" : "running";
      if (message.type === "busy") this.status = "reconnecting";
      if (message.type === "error") this.fault = message.message;
      // After a reconnection the same results come again from the first.
      if (message.type === "run") this.results[place++] = message;
      if (message.type === "start") [this.plan, place] = [this.plan ?? message, 0];
      this.redraw();
    };
    this.#stop = source.stream(`${this.#route}?${this.#query}`, receive, () => {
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
    const query = this.link.spell(this.#parameters);
    if (query !== this.#query) {
      this.#stop();
      [this.#query, this.plan, this.results] = [query, null, []];
      this.resume();
    }
    this.redraw();
  }
}
