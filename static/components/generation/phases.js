/** The five phases of a generation (§3.3): what each says, draws and lists. */

import { create } from "../../lib/dom.js";
import { group } from "../../lib/drawing/shapes.js";
import { capitalised, counted, percent, signed, whole } from "../../lib/format.js";
import { sum } from "../../lib/maths.js";
import { stepName } from "../../state/problem.js";
import { rowsOf, ruleLabel } from "../../state/rules.js";
/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Inside, RankedString, RuleString, Start } from "../../protocol.js" */
/** @import { Frame, Interim } from "../../state/types.js" */
import { turnTables } from "../building/turn.js";
import { read } from "../inspect/reading.js";
import { hasArcs } from "../network/layout.js";
import { dataTable } from "../panels/data-table.js";
import { networkSoFar, rankedBars, sampling, wheel } from "./figures.js";

/**
 * @typedef {RuleString & Partial<RankedString>} Row
 * @typedef {{heading: string, cell: (row: Row, place: number) => string}} Column
 * @typedef {{inside: Inside, start: Start, frame: Frame, nurse: number, interim: Interim | null}} Moment
 *
 * @typedef {object} Phase
 * @property {string} words
 * @property {(size: Size) => Shape[]} [figure]
 * @property {HTMLElement} [counts] Shown under the figure.
 * @property {HTMLElement[]} [weighing] Shown under the figure.
 * @property {Column[]} columns After the rank and cost.
 * @property {Row[]} [rows] Left out, this generation's strings.
 * @property {(row: Row) => boolean} [faded]
 * @property {Row} [followed]
 * @property {number[]} [nurses] The first and last column of the strings to mark.
 */

/** @type {Record<string, Column>} */
const COLUMNS = {
  born: { heading: "Made in", cell: ({ born }) => String(born) },
  slice: { heading: "Slice", cell: ({ share }) => `${(100 * (share ?? 0)).toFixed(1)}%` },
  drawn: { heading: "Drawn", cell: ({ drawn }) => (drawn ? `× ${drawn}` : "–") },
  fate: { heading: "Fate", cell: ({ kept }) => (kept ? "kept" : "replaced") },
};

const ENDED = { words: "The run ends with this generation, so no new strings are made.", columns: [] };

/**
 * The lowest cost among the strings still in play, or among all of them at a restart.
 * @param {Row[]} rows
 */
function lowest(rows) {
  const live = rows.filter(({ retired }) => !retired);
  return Math.min(...(live.length ? live : rows).map(({ fitness }) => fitness));
}

/** @param {number} patience */
const afresh = (patience) => ({
  words: `After ${patience} generations with no gain, the run starts afresh. No string is drawn or counted, so every chance is even again. The best roster so far is put aside, and is not lost.`,
  columns: [],
});

/** @param {Moment} moment */
function rank({ inside: { number, strings, gap_price }, start, frame }) {
  const { ward, problem } = start;
  const [best, worst] = [lowest(strings), Math.max(...strings.map(({ fitness }) => fitness))];
  const bars = strings.map(({ fitness, retired }) => ({ fitness, dark: !retired }));
  const priced =
    !ward || gap_price === ward.penalty
      ? ""
      : ` They are ranked as if the penalty for a gap were ${signed(gap_price)} and not ${whole(ward.penalty)}, so that the rules can still learn from a good roster that has a gap.`;
  const aside =
    frame.fitness < best ? ` The best of the whole run, ${whole(frame.fitness)}, has been put aside.` : "";
  const retired = strings.some((each) => each.retired) ? " The pale ones are retired, and rank last." : "";
  const made = {
    ward: `rule strings, each with a rule for every nurse. Each has built a roster${start.method.polishes ? ", and the search may have improved some" : ""}.`,
    shop: "rule strings, each with a rule for every turn on every machine. Each has built a schedule, whose cost is the time at which its last job ends.",
    string: `strings, each with a choice for all ${problem.steps} steps.`,
  }[problem.kind];
  return {
    words: `Generation ${number} has ${strings.length} ${made} The best costs ${whole(best)} and the worst ${whole(worst)}.${aside}${priced}${retired}`,
    figure: (/** @type {Size} */ size) =>
      rankedBars(size, bars, worst, `Cost of each ${problem.words.solution} (log scale)`),
    columns: [COLUMNS.born],
  };
}

/** @param {Moment} moment */
function draw(moment) {
  const {
    inside,
    start: { method, problem },
  } = moment;
  if (!method.learns)
    return { words: "This method draws no strings, because it learns nothing.", columns: [] };
  const { strings } = inside;
  if (!strings.some(({ drawn }) => drawn)) return afresh(method.patience);
  if (!inside.spins.length) return drawWithoutWheel(moment);
  const best = strings.find(({ fitness }) => fitness === lowest(strings)) ?? strings[0];
  const retired = strings.filter((each) => each.retired).length;
  const twins = retired
    ? ` A string that repeats a better one’s cover, or dates from before a restart, is retired and gets no slice: here, ${retired}.`
    : "";
  const slices = method.selects
    ? `Each string gets a slice of a wheel: the cheaper ${problem.kind === "string" ? "it is" : `its ${problem.words.solution}`}, the wider its slice, in proportion to 1 / (1 + cost).`
    : "With no selection, every string gets the same slice of the wheel, whatever it costs.";
  const missed = strings.filter(({ drawn }) => !drawn).length;
  return {
    words: `${slices}${twins} The wheel spins ${strings.length} times. The best string has ${(100 * (best.share ?? 0)).toFixed(1)}% of it, and is drawn ${best.drawn === 1 ? "once" : counted(best.drawn, "time")}. Never drawn: ${counted(missed, "string")}.`,
    figure: (/** @type {Size} */ size) => wheel(size, inside),
    columns: [COLUMNS.slice, COLUMNS.drawn],
    faded: (/** @type {Row} */ { drawn }) => !drawn,
  };
}

/**
 * Any other selection says for itself what it does.
 * @param {Moment} moment
 */
function drawWithoutWheel({ inside: { strings }, start: { method, problem } }) {
  const does = method.selects
    ? method.selection.does
    : "With no selection, strings are drawn at random, whatever they cost.";
  const retired = strings.filter((each) => each.retired).length;
  const twins = retired ? ` A retired string is never drawn: here, there are ${retired}.` : "";
  const [draws, missed] = [
    sum(strings.map(({ drawn }) => drawn)),
    strings.filter(({ drawn }) => !drawn).length,
  ];
  const bars = strings.map(({ fitness, drawn }) => ({ fitness, dark: drawn > 0 }));
  const worst = Math.max(...strings.map(({ fitness }) => fitness));
  return {
    words: `${does}${twins} That makes ${counted(draws, "draw")}. Never drawn: ${counted(missed, "string")}.`,
    figure: (/** @type {Size} */ size) =>
      rankedBars(size, bars, worst, `Cost of each ${problem.words.solution}: dark are drawn`),
    columns: [COLUMNS.drawn],
    faded: (/** @type {Row} */ { drawn }) => !drawn,
  };
}

/**
 * How the counts become chances, where that is not by division alone.
 * @param {Start} start
 * @param {Frame} frame
 */
function uncountedWords({ method, problem }, frame) {
  const { step } = problem.words;
  if (!frame.isExact) return "This model cannot be drawn exactly, so the edges show only these counts.";
  if (method.depends_on === "situation")
    return `The model counts each rule under the situation in which it was used, at whatever ${step}. A ${step}’s chances here are an average over situations.`;
  if (method.rate === 1) return "This model turns its counts into chances in a way of its own.";
  return `With a rate of ${method.rate}, each chance then moves only ${percent(method.rate)} of the way from what it was towards these counts.`;
}

/** @param {Moment} moment */
function count({ start, frame, nurse, interim }) {
  if (!start.method.learns)
    return { words: "This method counts nothing: the chances never change.", columns: [] };
  const { method, problem } = start;
  const { step, choice } = problem.words;
  if (frame.restarted === frame.number) return afresh(method.patience);
  const rules = start.rules.flatMap((rule, row) => (rule.in_use ? [row] : []));
  const parent = frame.parents[nurse];
  const [hasParent, isPooled] = [parent >= 0, method.depends_on === "nothing"];
  const rows = (hasParent ? rules : [null]).map((from) => {
    const readings = rules.map((to) => read({ nurse, from, to }, frame, start));
    const cells = readings.map(({ count, chance }) =>
      create(
        "span",
        {},
        create("b", {}, String(count)),
        create("small", {}, chance > 0 && !interim ? percent(chance) : ""),
      ),
    );
    return [
      from === null ? "All" : ruleLabel(start.rules[from]),
      ...cells,
      `${readings[0].total}${method.prior && frame.isCounted ? ` + ${+(method.prior * rules.length).toFixed(2)}` : ""}`,
    ];
  });
  const own = nurse
    ? `${step} ${nurse + 1}’s ${choice}s, whatever came before`
    : `the first ${step}’s ${choice}s`;
  const pairs = hasParent
    ? `which ${choice} ${step} ${nurse + 1} has ${hasArcs(start) ? "with" : "after"} each ${choice} for ${step} ${parent + 1}`
    : !isPooled
      ? own
      : interim
        ? `this ${step}’s ${choice}s until the last string has landed, and then adds those of all free ${step}s`
        : `the ${choice}s of all free ${step}s together`;
  const chosen =
    hasArcs(start) && frame.isExact
      ? `The model first gives ${step} ${nurse + 1} ${hasParent ? `a parent, ${step} ${parent + 1}` : "no parent"}. `
      : "";
  const prior = method.prior
    ? ` The prior then adds ${method.prior} to every count, and so ${+(method.prior * rules.length).toFixed(2)} to each total.`
    : "";
  return {
    words: !frame.isCounted
      ? `${chosen}The table counts ${pairs}. ${uncountedWords(start, frame)} So the strings are not shown landing one by one.`
      : `${chosen}Learning is counting. The edges start even, and each drawn string darkens its own as it lands; a string drawn three times lands three times. The table counts ${pairs}.${prior} Each count over its row’s total is a chance, and the grey of an edge.${start.method.floor ? ` This preset then lifts every chance to at least ${percent(start.method.floor)}.` : ""}`,
    figure: (/** @type {Size} */ size) => networkSoFar(size, frame, start, interim?.path ?? null, nurse),
    counts: dataTable(
      [
        hasParent ? `${capitalised(step)} ${parent + 1}` : "Strings",
        ...rules.map((row) => ruleLabel(start.rules[row])),
        "Total",
      ],
      rows,
      `${capitalised(choice)} for ${stepName(problem, nurse)}`,
    ),
    weighing: frame.advice.map((sentence) => create("p", {}, sentence)),
    columns: [COLUMNS.drawn],
    faded: (/** @type {Row} */ { drawn }) => !drawn,
    nurses: isPooled
      ? [0, start.problem.steps - 1]
      : [hasParent && parent === nurse - 1 ? parent : nurse, nurse],
  };
}

/** @param {Moment} moment */
function sample({ inside: { next }, start, frame, nurse }) {
  if (!next) return ENDED;
  const { ward, problem } = start;
  const { step, choice, solution } = problem.words;
  const followed = next.strings[next.sample.rank - 1];
  const [string, parent] = [rowsOf(start.rules, followed.rules), frame.parents[nurse]];
  const rules = hasArcs(start) ? withAncestors(string, frame.parents, nurse) : string.slice(0, nurse + 1);
  const [turn, name] = [next.sample.turns?.[nurse], start.rules[string[nurse]].name];
  const given = start.rules[string[parent]]?.name;
  const after =
    parent < 0
      ? "The"
      : hasArcs(start)
        ? `Given ${given} for ${step} ${parent + 1}, the`
        : `After ${given}, the`;
  const order = hasArcs(start)
    ? `gives each ${step} a ${choice} once ${ward ? "her" : "its"} parent has one`
    : "walks the network from left to right";
  // The chances that were spun for are then not those of the picture.
  const unseen = !frame.isExact
    ? "This model samples in a way of its own"
    : start.method.depends_on === "situation"
      ? `Each rule is drawn while the ${solution} is built, from the chances for the situation at that turn`
      : "";
  const how = unseen
    ? `${unseen}, so the spin is not shown. ${capitalised(stepName(problem, nurse))} got ${name}.`
    : `A new string ${order}. ${after} chances for ${stepName(problem, nurse)} share out the bar, and a random spin lands on ${name}.`;
  return {
    words: `${how} The finished string${problem.kind === "string" ? "" : `’s ${solution}`} costs ${whole(followed.fitness)}, and ranks ${next.sample.rank} in the next generation${followed.retired ? ", among the retired" : ""}.`,
    figure: (/** @type {Size} */ size) =>
      unseen
        ? networkSoFar(size, frame, start, rules, nurse)
        : sampling(size, frame, start, rules, nurse, next.sample.spins[nurse]),
    columns: [COLUMNS.born],
    weighing: turn && ward ? [create("p", {}, turn.words), ...turnTables(turn, ward)] : [],
    rows: next.strings,
    followed,
    faded: (/** @type {Row} */ { retired }) => retired,
    nurses: [hasArcs(start) ? nurse : 0, nurse],
  };
}

/**
 * The string, with only that nurse and those whom she depends on.
 * @param {number[]} string
 * @param {number[]} parents
 * @param {number} nurse
 */
function withAncestors(string, parents, nurse) {
  const part = [];
  for (let each = nurse; each >= 0; each = parents[each]) part[each] = string[each];
  return part;
}

/**
 * @param {string} before
 * @param {string} after
 */
const change = (before, after) =>
  before === after ? `stays at ${after}` : `goes from ${before} to ${after}`;

/** @param {Moment} moment */
function replace({ inside: { number, strings, next }, start: { method, settings } }) {
  if (!next) return ENDED;
  if (strings.every(({ retired }) => retired)) return afresh(method.patience);
  const peak = Math.max(...[...strings, ...next.strings].map(({ fitness }) => fitness));
  const mean = (/** @type {Row[]} */ rows) => whole(sum(rows.map(({ fitness }) => fitness)) / rows.length);
  const before = strings.map(({ fitness, kept }) => ({ fitness, dark: kept }));
  const after = next.strings.map(({ fitness, born }) => ({ fitness, dark: born <= number }));
  const kept = method.selects
    ? `The ${method.patience ? "first" : "best"} ${settings.keep} live on.`
    : `${settings.keep} live on, picked at random.`;
  return {
    words: `${kept} The other ${strings.length - settings.keep} make way for the new strings. The best cost${method.patience ? " in the population" : ""} ${change(whole(lowest(strings)), whole(lowest(next.strings)))}, and the mean ${change(mean(strings), mean(next.strings))}.`,
    figure: (/** @type {Size} */ { width, height }) => {
      const half = { width, height: height / 2 - 4 };
      return [
        ...rankedBars(half, before, peak, `Generation ${number}: dark are kept, pale are replaced`),
        group(0, height / 2 + 4, rankedBars(half, after, peak, `Generation ${number + 1}: pale are new`)),
      ];
    },
    columns: [COLUMNS.fate],
    faded: (/** @type {Row} */ { kept }) => !kept,
  };
}

/** @type {Record<string, (moment: Moment) => Phase>} */
export const PHASES = { rank, draw, count, sample, replace };
