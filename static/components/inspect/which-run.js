/** With two runs on screen, which of them is being looked into. */

/** @import { Shown, View } from "../../state/types.js" */
/** @import { Place } from "./target.js" */
import { placeOf } from "./target.js";

/**
 * The run that slow motion and building open. `where` names it, if there are two.
 * @param {View} view
 */
export function openedRun({ link, run, shown, versusRun, versus }) {
  return versusRun && link.get("run") === "b"
    ? { run: versusRun, shown: versus, where: ", in B" }
    : { run, shown, where: versusRun ? ", in A" : "" };
}

/** @typedef {{shown: Shown, place: Place, letter: string}} Inspected `letter` is empty if there is one run. */

/**
 * The run in which the target was chosen, and then the other if it has the same rules, by whatever numbers.
 * @param {View} view
 * @returns {Inspected[]}
 */
export function inspected({ link, shown, versus, versusRun, target }) {
  const runs = [shown, versus].map((each, place) =>
    each?.start.method.uses_rules ? { shown: each, letter: versusRun ? "AB"[place] : "" } : null,
  );
  if ((target?.run ?? link.get("run")) === "b" && versusRun) {
    if (!versus) return [];
    runs.reverse();
  }
  const own = runs.find((run) => run && placeOf(target, run.shown.start.rules));
  const place = own && placeOf(target, own.shown.start.rules);
  if (!place) return [];
  return runs.flatMap((run) => {
    if (!run) return [];
    /** @param {number} row */
    const same = (row) =>
      run.shown.start.rules.findIndex(({ name }) => name === own.shown.start.rules[row].name);
    const [from, to] = [place.from === null ? null : same(place.from), same(place.to)];
    return from === -1 || to === -1 ? [] : [{ ...run, place: { nurse: place.nurse, from, to } }];
  });
}

/**
 * Where the target lies in one run's network, if it has it.
 * @param {View} view
 * @param {Shown} shown
 */
export const inspectedIn = (view, { run }) =>
  inspected(view).find(({ shown }) => shown.run === run)?.place ?? null;
