/** A run, named in words. */

/** @import { Start } from "../protocol.js" */

/**
 * "Paper EDA, seed 7, population 100"
 * @param {Start} start
 * @param {Start} [rival] A run beside it. Where that one leaves a default, this one's value is given too.
 */
export function runWords({ method, settings, changes, designs }, rival) {
  const usual = Object.entries(settings).filter(([name]) => name in (rival?.changes ?? {}));
  const others = Object.entries({ ...Object.fromEntries(usual), ...changes }).filter(
    ([name, value]) =>
      !["seed", "method", "preset", "model", "own", "generations"].includes(name) &&
      String(value ?? "") !== "",
  );
  const own = designs.length ? [`with ${designs.map(({ name }) => name).join(" and ")}`] : [];
  return [method.name, `seed ${settings.seed}`, ...own, ...others.map((pair) => pair.join(" "))].join(", ");
}

/**
 * Every setting, for a figure that leaves the page.
 * @param {Start} start
 */
export function settingsWords({ settings, ward, engine }) {
  const { seed, method, generations, ...rest } = { ...settings, penalty: ward.penalty };
  const pairs = Object.entries(rest).filter(([, value]) => !["", "none"].includes(String(value ?? "")));
  return `${pairs.map((pair) => pair.join(" ")).join(" · ")} · Rotanet engine ${engine}`;
}
