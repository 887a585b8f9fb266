/** A comparison's link. It is no Link, since `vary` and `variant` repeat, and a default may be given on purpose. */

import { toQuery } from "../../state/link.js";
import { VERSUS } from "../../state/versus.js";

/** @typedef {Record<string, string | string[] | null>} Changes */

export class SetUp {
  #pairs;

  /** @param {Iterable<string[]>} pairs */
  constructor(pairs) {
    this.#pairs = [...pairs].filter(([, text]) => text !== "");
  }

  /**
   * @param {import("../../state/types.js").Boot} boot
   * @param {string} query
   */
  static parse({ own, settings }, query) {
    const known = ["ward", "week", "v", ...own, ...settings, ...settings.map((name) => VERSUS + name)];
    return new SetUp([...new URLSearchParams(query)].filter(([name]) => known.includes(name)));
  }

  /** @param {string} name */
  all(name) {
    return this.#pairs.flatMap(([each, text]) => (each === name ? [text] : []));
  }

  /** @param {string} name */
  get(name) {
    return this.all(name).at(-1) ?? "";
  }

  /** The parameters that give the variants one by one, if it has any. */
  get listing() {
    return this.#pairs
      .map(([name]) => name)
      .filter((name) => name === "variant" || name === "trial" || name.startsWith(VERSUS));
  }

  /** @param {Changes} changes A list repeats its parameter, and null leaves it out. */
  with(changes) {
    const names = new Set(["ward", ...this.#pairs.map(([name]) => name), ...Object.keys(changes)]);
    const texts = (/** @type {string} */ name) =>
      name in changes ? [changes[name] ?? []].flat() : this.all(name);
    return new SetUp([...names].flatMap((name) => texts(name).map((text) => [name, text.trim()])));
  }

  toString() {
    return toQuery(this.#pairs);
  }
}
