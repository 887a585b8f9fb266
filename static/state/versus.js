/** A second run, B, is written in the link as its differences from the first: `vs.method=cp`. */

/** @import { Link } from "./link.js" */

export const VERSUS = "vs.";

/**
 * @param {Link} link
 * @param {string[]} settings
 */
export const differences = (link, settings) =>
  Object.fromEntries(settings.map((name) => [name, link.get(VERSUS + name)]).filter(([, text]) => text));

/**
 * Run B's own link, or null if there is no comparison.
 * @param {Link} link
 * @param {string[]} settings
 */
export function versusLink(link, settings) {
  const changes = differences(link, settings);
  return Object.keys(changes).length ? link.with(changes) : null;
}

/** @param {string[]} settings */
export const runParameters = (settings) => ["ward", "week", ...settings, "v"];

/**
 * What a source is asked for: run A, and run B if there is one.
 * @param {Link} link
 * @param {string[]} settings
 */
export const runQueries = (link, settings) =>
  [link, versusLink(link, settings)].flatMap((each) => each?.spell(runParameters(settings)) ?? []);

/**
 * The changes to a link that give run B these differences and no others.
 * @param {Record<string, string | number>} wanted
 * @param {string[]} settings
 */
export const comparing = (wanted, settings) =>
  Object.fromEntries(settings.map((name) => [VERSUS + name, wanted[name] ?? null]));
