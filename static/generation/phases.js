/** The five phases of a generation (§3.3): what each says, draws and lists. */

/** @import { Shape, Size } from "../drawing/shapes.js" */
/** @import { Frame, Start } from "../types.js" */
import { create } from "../dom.js";
import { group } from "../drawing/shapes.js";
import { read } from "../inspect/reading.js";
import { sum } from "../maths.js";
import { dataTable } from "../panels/data-table.js";
import { RULES, ruleLabel } from "../rules.js";
import { counted, percent, whole } from "../words.js";
import { rankedBars, sampling, wheel } from "./figures.js";

/**
 * @typedef {{rules: string, fitness: number, born: number, index: number,
 *   share?: number, drawn?: number, kept?: boolean}} Row
 * @typedef {{strings: Row[], sample: {rank: number, spins: number[]}}} Next
 * @typedef {{number: number, strings: Required<Row>[], spins: number[], next: Next | null}} Inside
 * @typedef {{heading: string, cell: (row: Row, place: number) => string}} Column
 * @typedef {{inside: Inside, start: Start, frame: Frame, nurse: number}} Moment
 *
 * @typedef {object} Phase
 * @property {string} words
 * @property {(size: Size) => Shape[]} [figure]
 * @property {HTMLElement} [counts] Shown in place of a figure.
 * @property {Column[]} columns After the rank and cost.
 * @property {Row[]} [rows] Left out, this generation's strings.
 * @property {(row: Row) => boolean} [faded]
 * @property {Row} [followed]
 * @property {number[]} [nurses] The first and last column of the strings to mark.
 */

/** @type {Record<string, Column>} */
const COLUMNS = {
  born: { heading: "Made in", cell: ({ born }) => String(born) },
  slice: { heading: "Slice", cell: ({ share = 0 }) => `${(100 * share).toFixed(1)}%` },
  drawn: { heading: "Drawn", cell: ({ drawn }) => (drawn ? `× ${drawn}` : "–") },
  fate: { heading: "Fate", cell: ({ kept }) => (kept ? "kept" : "replaced") },
};

const ENDED = { words: "The run ends with this generation, so no new strings are made.", columns: [] };

/** @param {Moment} moment */
function rank({ inside: { number, strings }, start }) {
  const [best, worst] = [strings[0].fitness, strings[strings.length - 1].fitness];
  const bars = strings.map(({ fitness }) => ({ fitness, dark: true }));
  return {
    words: `Generation ${number} has ${strings.length} rule strings, each with a rule for every nurse. Each has built a roster${start.method.polishes ? ", and the local search may have improved some" : ""}. The best costs ${whole(best)} and the worst ${whole(worst)}.`,
    figure: (/** @type {Size} */ size) =>
      rankedBars(size, bars, worst, "Cost of each string’s roster (log scale)"),
    columns: [COLUMNS.born],
  };
}

/** @param {Moment} moment */
function draw({ inside, start: { method } }) {
  if (!method.learns)
    return { words: "This method draws no strings, because it learns nothing.", columns: [] };
  const { strings } = inside;
  const slices = method.selects
    ? "Each string gets a slice of a wheel: the cheaper its roster, the wider its slice, in proportion to 1 / (1 + cost)."
    : "With no selection, every string gets the same slice of the wheel, whatever it costs.";
  const missed = strings.filter(({ drawn }) => !drawn).length;
  return {
    words: `${slices} The wheel spins ${strings.length} times. The best string has ${(100 * strings[0].share).toFixed(1)}% of it, and is drawn ${counted(strings[0].drawn, "time")}. Never drawn: ${counted(missed, "string")}.`,
    figure: (/** @type {Size} */ size) => wheel(size, inside),
    columns: [COLUMNS.slice, COLUMNS.drawn],
    faded: (/** @type {Row} */ { drawn }) => !drawn,
  };
}

/** @param {Moment} moment */
function count({ start, frame, nurse }) {
  if (!start.method.learns)
    return { words: "This method counts nothing: the chances never change.", columns: [] };
  const rules = start.settings.rules.map((rule) => rule - 1);
  const rows = (nurse ? rules : [null]).map((from) => {
    const readings = rules.map((to) => read({ nurse, from, to }, frame, start));
    const cells = readings.map(({ count, chance }) =>
      create(
        "span",
        {},
        create("b", {}, String(count)),
        create("small", {}, chance > 0 ? percent(chance) : ""),
      ),
    );
    return [from === null ? "All" : ruleLabel(from), ...cells, String(readings[0].total)];
  });
  const pairs = nurse
    ? `which rule nurse ${nurse + 1} has after each rule for nurse ${nurse}`
    : "the first nurse’s rules";
  return {
    words: `Learning is counting. In the marked part of the drawn strings, count ${pairs}; a string drawn three times counts three times. Each count over its row’s total is a chance, and the grey of an edge.${start.method.floor ? ` This preset then lifts every chance to at least ${percent(start.method.floor)}.` : ""}`,
    counts: dataTable(
      [nurse ? `Nurse ${nurse}` : "Strings", ...rules.map(ruleLabel), "Total"],
      rows,
      `Rule for nurse ${nurse + 1}`,
    ),
    columns: [COLUMNS.drawn],
    faded: (/** @type {Row} */ { drawn }) => !drawn,
    nurses: [Math.max(nurse - 1, 0), nurse],
  };
}

/** @param {Moment} moment */
function sample({ inside: { next }, frame, nurse }) {
  if (!next) return ENDED;
  const followed = next.strings[next.sample.rank - 1];
  const rules = [...followed.rules.slice(0, nurse + 1)].map((digit) => Number(digit) - 1);
  const after = nurse ? `After ${RULES[rules[nurse - 1]].name}, the` : "The";
  return {
    words: `A new string walks the network from left to right. ${after} chances for nurse ${nurse + 1} share out the bar, and a random spin lands on ${RULES[rules[nurse]].name}. The finished string’s roster costs ${whole(followed.fitness)}, and ranks ${next.sample.rank} in the next generation.`,
    figure: (/** @type {Size} */ size) => sampling(size, frame, rules, next.sample.spins[nurse]),
    columns: [COLUMNS.born],
    rows: next.strings,
    followed,
    nurses: [0, nurse],
  };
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
  const peak = Math.max(...[...strings, ...next.strings].map(({ fitness }) => fitness));
  const mean = (/** @type {Row[]} */ rows) => whole(sum(rows.map(({ fitness }) => fitness)) / rows.length);
  const before = strings.map(({ fitness, kept }) => ({ fitness, dark: kept }));
  const after = next.strings.map(({ fitness, born }) => ({ fitness, dark: born <= number }));
  const kept = method.selects
    ? `The best ${settings.keep} live on.`
    : `${settings.keep} live on, picked at random.`;
  return {
    words: `${kept} The other ${strings.length - settings.keep} make way for the new strings. The best cost ${change(whole(strings[0].fitness), whole(next.strings[0].fitness))}, and the mean ${change(mean(strings), mean(next.strings))}.`,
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
