/** The canvases as tables: each run's network, its curves, and the history of what is being inspected. */

/** @import { Place } from "../inspect/target.js" */
/** @import { Panel, Shown } from "../../state/types.js" */
import { changeDetector, find } from "../../lib/dom.js";
import { capitalised, figure, percent } from "../../lib/format.js";
import { range } from "../../lib/maths.js";
import { meanCost, stepName } from "../../state/problem.js";
import { describe, historyOf, read } from "../inspect/reading.js";
import { formatTarget, parseTarget } from "../inspect/target.js";
import { inspectedIn } from "../inspect/which-run.js";
import { hasArcs } from "../network/layout.js";
import { dataTable, scroller } from "./data-table.js";

const ROUND_GENERATIONS = [
  ...range(10),
  ...[10, 100, 1e3, 1e4].flatMap((n) => [n, 2 * n, 3 * n, 5 * n, 7 * n]),
];

/** @returns {Panel} */
export function tablesPanel() {
  const root = find("#tables", HTMLElement);
  const changed = changeDetector();
  return (view) => {
    const { shown, versus, playing, link } = view;
    if (root.hidden) return;
    find(".state", HTMLElement, root).hidden = !playing;
    const target = parseTarget(link.get("inspect"), shown?.start.problem.steps ?? 0);
    if (playing || !changed(shown?.frame, versus?.frame, formatTarget(target), link.get("run"))) return;
    const tables = [shown, versus].flatMap((each, place) => {
      const run = versus ? `Run ${"AB"[place]}: ` : "";
      if (!each?.start.method.uses_rules) return each ? [curvesTable(each, run, null)] : [];
      return [networkTable(each, run), curvesTable(each, run, inspectedIn({ ...view, target }, each))];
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
function networkTable(shown, run) {
  const { frame, start } = shown;
  const rules = range(start.rules.length);
  /** @param {Place} target */
  const cell = (target) => {
    const { count, total, chance } = read(target, frame, start);
    return start.method.learns && total ? `${share(chance)} (${count} of ${total})` : share(chance);
  };
  const { step, choice } = start.problem.words;
  /** @type {(from: number, parent: number) => string} */
  const given = (from, parent) =>
    hasArcs(start)
      ? `, given ${start.rules[from].name} for ${step} ${parent + 1}`
      : ` after ${start.rules[from].name}`;
  const rows = frame.parents.flatMap((parent, nurse) =>
    [null, ...(parent < 0 ? [] : rules.filter((row) => start.rules[row].in_use))]
      .filter((from) => !Number.isNaN(read({ nurse, from, to: 0 }, frame, start).chance))
      .map((from) => [
        `${capitalised(stepName(start.problem, nurse))}${from === null ? ", all paths" : given(from, parent)}`,
        ...rules.map((to) => cell({ nurse, from, to })),
      ]),
  );
  const name = `${run}${frame.isExact ? "Chance" : "Share"} of each ${choice} in generation ${frame.number}${bracketWords(shown)}`;
  return scroller(name, dataTable(["For", ...start.rules.map((rule) => rule.name)], rows, name));
}

/**
 * How the chances stand to the counts beside them.
 * @param {Shown} shown
 */
function bracketWords({ start: { method }, frame }) {
  if (!frame.isExact) return ", among the selected strings. The model’s own chances cannot be shown";
  if (method.depends_on === "situation")
    return ", averaged over the situations met. The brackets count its uses";
  if (!frame.isCounted)
    return ". The brackets have this generation’s counts, which the chances follow only in part";
  return method.prior ? `, with ${method.prior} added to each count in brackets` : "";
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
    figure(frames[number].fitness),
    meanCost({ ...shown, frame: frames[number] }),
    shown.start.method.uses_rules ? frames[number].uncertainty.toFixed(2) : "–",
    ...(target ? [share(historyOf(target, shown)(number))] : []),
  ]);
  const inspected = target ? [describe(target, shown).subject] : [];
  const name = `${run}The run so far`;
  return scroller(
    name,
    dataTable(
      ["Generation", "Best cost", "Mean cost", `Bits a ${shown.start.problem.words.step}`, ...inspected],
      rows,
      name,
    ),
  );
}
