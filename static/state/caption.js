/** A run, named in words. */

/** @import { Rule, Start } from "../protocol.js" */
import { listed } from "../lib/format.js";

/**
 * "Paper EDA, seed 7, population 100"
 * @param {Start} start
 * @param {Start} [rival] A run beside it. Where that one leaves a default, this one's value is given too.
 */
export function runWords({ method, settings, changes, designs, rules, problem }, rival) {
  const usual = Object.entries(settings).filter(([name]) => name in (rival?.changes ?? {}));
  const others = Object.entries({ ...Object.fromEntries(usual), ...changes }).filter(
    ([name, value]) =>
      !["seed", "method", "preset", "model", "selection", "rate", "own", "generations"].includes(name) &&
      (name === "pins" || String(value ?? "") !== ""),
  );
  /** @param {[string, unknown]} setting */
  const spell = ([name, value]) =>
    name === "pins" ? pinWords(String(value), rules, problem.words.step) : `${name} ${value}`;
  const own = designs.length ? [`with ${designs.map(({ name }) => name).join(" and ")}`] : [];
  return [method.name, `seed ${settings.seed}`, ...own, ...others.map(spell)].join(", ");
}

/**
 * "nurses 2 and 5 pinned to Cover; nurse 3 to Random"
 * @param {string} pins As a link writes them.
 * @param {Rule[]} rules
 */
export function pinWords(pins, rules, step = "nurse") {
  const pairs = pins.split(",").map((pin) => pin.split(":"));
  const groups = rules
    .map(({ number, name }) => ({
      name,
      nurses: pairs.flatMap(([nurse, rule]) => (+rule === number ? nurse : [])),
    }))
    .filter(({ nurses }) => nurses.length);
  const phrases = groups.map(
    ({ name, nurses }, place) =>
      `${step}${nurses.length > 1 ? "s" : ""} ${listed(nurses)} ${place ? "" : "pinned "}to ${name}`,
  );
  return phrases.join("; ") || "no pins";
}

/**
 * A ward's name and its note. The note of an edited copy need not say again what its name does.
 * @param {{name: string, note: string}} ward
 */
export function wardWords({ name, note }) {
  const news = /\bedited$/i.test(name) ? note.replace(/^Edited\. /, "") : note;
  return news ? `${name.replace(/\.$/, "")}. ${news}` : name;
}

/**
 * Every setting, for a figure that leaves the page.
 * @param {Start} start
 */
export function settingsWords({ settings, problem, ward, engine }) {
  const { seed, method, generations, ...rest } = { ...settings, penalty: ward?.penalty };
  const pairs = Object.entries(rest).filter(
    ([name, value]) => !problem.inapplicable.includes(name) && !["", "none"].includes(String(value ?? "")),
  );
  return `${pairs.map((pair) => pair.join(" ")).join(" · ")} · Rotanet engine ${engine}`;
}
