/** The canvases as tables: each run's network, its curves, and the history of what is being inspected. */

/** @import { Place } from "../inspect/target.js" */
/** @import { Panel, Shown } from "../../state/types.js" */
import { changeDetector, find } from "../../lib/dom.js";
import { percent, whole } from "../../lib/format.js";
import { range } from "../../lib/maths.js";
import { describe, read } from "../inspect/reading.js";
import { formatTarget, parseTarget, placeOf } from "../inspect/target.js";
import { dataTable, scroller } from "./data-table.js";

const ROUND_GENERATIONS = [
  ...range(10),
  ...[10, 100, 1e3, 1e4].flatMap((n) => [n, 2 * n, 3 * n, 5 * n, 7 * n]),
];

/** @returns {Panel} */
export function tablesPanel() {
  const root = find("#tables", HTMLElement);
  const changed = changeDetector();
  return ({ shown, versus, playing, link }) => {
    if (root.hidden) return;
    find(".state", HTMLElement, root).hidden = !playing;
    const target = parseTarget(link.get("inspect"), shown?.start.ward.nurses.length ?? 0);
    if (playing || !changed(shown?.frame, versus?.frame, formatTarget(target))) return;
    const tables = [shown, versus].flatMap((each, place) => {
      const run = versus ? `Run ${"AB"[place]}: ` : "";
      if (!each?.start.method.uses_rules) return each ? [curvesTable(each, run, null)] : [];
      return [networkTable(each, run), curvesTable(each, run, placeOf(target, each.start.rules))];
    });
    find(".contents", HTMLElement, root).replaceChildren(...tables);
  };
}

/** @param {number} chance */
const share = (chance) => (Number.isNaN(chance) ? "–" : percent(chance));

/**
 * @param {Shown} shown
 * @param {string} run
 */
function networkTable({ frame, start }, run) {
  const rules = range(start.rules.length);
  /** @param {Place} target */
  const cell = (target) => {
    const { count, total, chance } = read(target, frame, start);
    return start.method.learns && total ? `${share(chance)} (${count} of ${total})` : share(chance);
  };
  const rows = start.ward.nurses.flatMap((_, nurse) =>
    [null, ...(nurse && start.method.by_previous ? rules.filter((row) => start.rules[row].in_use) : [])]
      .filter((from) => !Number.isNaN(read({ nurse, from, to: 0 }, frame, start).chance))
      .map((from) => [
        `Nurse ${nurse + 1}${from === null ? ", all paths" : ` after ${start.rules[from].name}`}`,
        ...rules.map((to) => cell({ nurse, from, to })),
      ]),
  );
  const { prior } = start.method;
  const name = `${run}Chance of each rule in generation ${frame.number}${prior ? `, with ${prior} added to each count in brackets` : ""}`;
  return scroller(name, dataTable(["For", ...start.rules.map((rule) => rule.name)], rows, name));
}

/**
 * @param {Shown} shown
 * @param {string} run
 * @param {Place | null} target
 */
function curvesTable(shown, run, target) {
  const { frames } = shown.run;
  const generations = new Set([
    ...ROUND_GENERATIONS.filter((n) => n < shown.frame.number),
    shown.frame.number,
  ]);
  const rows = [...generations].map((number) => [
    String(number),
    whole(frames[number].fitness),
    whole(frames[number].meanFitness),
    shown.start.method.uses_rules ? frames[number].uncertainty.toFixed(2) : "–",
    ...(target ? [share(read(target, frames[number], shown.start).chance)] : []),
  ]);
  const inspected = target ? [describe(target, shown).subject] : [];
  const name = `${run}The run so far`;
  return scroller(
    name,
    dataTable(["Generation", "Best cost", "Mean cost", "Bits a nurse", ...inspected], rows, name),
  );
}
