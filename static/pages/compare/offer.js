/** The settings and values that apply to the problems in hand. The server says which those are. */

import { find } from "../../lib/dom.js";

/**
 * @typedef {{value: string, title: string, kinds: string[]}} Choice
 *
 * @typedef {object} Setting
 * @property {string} name
 * @property {string} title
 * @property {string} description
 * @property {string[]} kinds The kinds of problem that take it.
 * @property {Choice[]} choices Empty if its value is typed.
 * @property {string} example Typed values to start varying it with.
 * @property {boolean} varies
 */

/** @type {{settings: Setting[], kinds: Record<string, string>, rules: Record<string, string>}} */
const OFFER = JSON.parse(find("#offer", HTMLScriptElement).text);
const NUMBERED = /^(shop-|)(\d\d)(?:-(\d\d))?$/;

export const EVERY_SETTING = OFFER.settings;
export const SUGGESTED_RULES = OFFER.rules;

/** @param {string} problems As the link lists them. */
export function settingsFor(problems) {
  const kinds = idsIn(problems).map((id) => OFFER.kinds[id] ?? "ward");
  const applies = (/** @type {{kinds: string[]}} */ each) => kinds.every((kind) => each.kinds.includes(kind));
  return OFFER.settings.filter(applies).map((each) => ({ ...each, choices: each.choices.filter(applies) }));
}

/**
 * `01-03,07` is 01, 02, 03 and 07.
 * @param {string} problems
 */
export const idsIn = (problems) =>
  problems.split(",").flatMap((word) => {
    const [, prefix, first, last] = NUMBERED.exec(word.trim()) ?? [];
    if (!last) return [word.trim()];
    const length = Number(last) - Number(first) + 1;
    return Array.from({ length }, (_, place) => prefix + String(Number(first) + place).padStart(2, "0"));
  });

/** @param {string[]} ids */
export function asRanges(ids) {
  /** @type {string[][]} */
  const runs = [];
  for (const id of ids) {
    const run = runs[runs.length - 1];
    const [before, own] = [run?.at(-1) ?? "", id].map((each) => NUMBERED.exec(each));
    if (before && own && before[1] === own[1] && Number(own[2]) === Number(before[2]) + 1) run.push(id);
    else runs.push([id]);
  }
  return runs.map((run) => (run.length > 1 ? `${run[0]}-${run[run.length - 1].slice(-2)}` : run[0])).join();
}
