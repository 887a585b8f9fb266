/** The page's state: one immutable object that round-trips through the address. */

/** @typedef {Record<string, string | number | null>} Changes Null puts a parameter back to its default. */

/**
 * Every known parameter, in the order that links write them, and the defaults that depend on the preset.
 * @typedef {Pick<import("./types.js").Boot, "defaults" | "presets">} Defaults
 */

export class Link {
  #defaults;
  #values;

  /**
   * @param {Defaults} defaults
   * @param {Record<string, string>} values
   */
  constructor(defaults, values = {}) {
    this.#defaults = defaults;
    this.#values = values;
  }

  /**
   * @param {Defaults} defaults
   * @param {string} query
   */
  static parse(defaults, query) {
    return new Link(defaults).with(Object.fromEntries(new URLSearchParams(query)));
  }

  /** @param {string} name */
  get(name) {
    return this.#values[name] ?? this.usual(name);
  }

  /**
   * A parameter's default.
   * @param {string} name
   * @param {string} preset
   * @returns {string}
   */
  usual(name, preset = this.#values.preset) {
    return this.#defaults.presets[preset]?.[name] ?? this.#defaults.defaults[name] ?? "";
  }

  /**
   * Null if the parameter is absent or is no number.
   * @param {string} name
   */
  number(name) {
    const value = Number.parseFloat(this.get(name));
    return Number.isFinite(value) ? value : null;
  }

  /** @param {Changes} changes */
  with(changes) {
    const merged = { ...this.#values, ...changes };
    const kept = Object.keys(this.#defaults.defaults).flatMap((name) => {
      const text = String(merged[name] ?? "").trim();
      return text === "" || text === this.usual(name, String(merged.preset)) ? [] : [[name, text]];
    });
    return new Link(this.#defaults, Object.fromEntries(kept));
  }

  /**
   * These parameters with their values, defaults included.
   * @param {string[]} names
   */
  spell(names) {
    return toQuery(names.map((name) => [name, this.get(name)]).filter(([, text]) => text !== ""));
  }

  /** The parameters that differ from their defaults. */
  toString() {
    return toQuery(Object.entries(this.#values));
  }
}

/**
 * Commas, colons, slashes, semicolons, at signs and equals signs are legal in a query, and easier to read unescaped.
 * @param {string[][]} pairs
 */
export const toQuery = (pairs) =>
  String(new URLSearchParams(pairs)).replace(/%2C|%2F|%40|%3A|%3B|%3D/g, decodeURIComponent);
