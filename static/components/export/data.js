/** A run's figures as files. */

/** @import { Schedule, Solution, Start } from "../../protocol.js" */
/** @import { Frame, Shown } from "../../state/types.js" */
import { csvFile, SHEET } from "../../lib/files.js";
import { range } from "../../lib/maths.js";
import { bestRoster, groupOfEachStep } from "../../state/problem.js";
import { countBehind, ownChances } from "../network/edges.js";
import { hasArcs } from "../network/layout.js";

/** @param {number} chance Sent to four places, and held in 32 bits. */
const asSent = (chance) => Math.round(chance * 1e4) / 1e4;

/** @typedef {{first: number, last: number}} Part Some generations. */

/**
 * In a comparison, a last column says which run a row is from.
 * @param {Shown[]} runs
 * @param {string} head
 * @param {(frame: Frame, start: Start) => (string | number)[][]} rowsOf
 * @param {(shown: Shown) => Frame[]} framesOf
 */
function csvOf(runs, head, rowsOf, framesOf = ({ run }) => run.ownFrames) {
  const tag = (/** @type {string} */ words) => (runs.length > 1 ? [words] : []);
  function* rows() {
    yield [...head.split(","), ...tag("run")];
    for (const [place, shown] of runs.entries())
      for (const frame of framesOf(shown))
        for (const cells of rowsOf(frame, shown.start)) yield [...cells, ...tag("AB"[place])];
  }
  return csvFile(rows());
}

/** @param {Shown[]} runs */
export const adviceCsv = (runs) =>
  csvOf(
    runs,
    "generation,advice",
    ({ number, advice }) => advice.map((sentence) => [number, sentence]),
    ({ frame }) => [frame],
  );

/**
 * A job shop's schedule or a string. The table counts from 1, as the page does.
 * @param {Start} start
 * @param {Schedule | Solution} found
 * @param {string} format csv or json.
 */
export function solutionFile(start, found, format) {
  const { problem } = start;
  if (format === "json")
    return new Blob([`${JSON.stringify({ problem, ...found })}\n`], { type: "application/json" });
  if ("starts" in found) {
    const rows = (problem.jobs ?? []).flatMap((operations, job) =>
      operations.map(([machine, time], place) => {
        const begins = found.starts[job][place];
        return [job + 1, place + 1, machine + 1, begins, begins + time];
      }),
    );
    return csvFile([["job", "operation", "machine", "start", "end"], ...rows]);
  }
  const traps = groupOfEachStep(start);
  const rows = found.string.map((choice, step) => [step + 1, choice, ...(traps ? [traps[step] + 1] : [])]);
  return csvFile([["step", "choice", ...(traps ? ["trap"] : [])], ...rows]);
}

/**
 * The generations, in as few parts as let each part's edges fit in one sheet.
 * @param {Shown[]} runs
 * @returns {Part[]}
 */
export function edgeParts(runs) {
  const recorded = runs.map(({ run }) => run.ownFrames);
  const parts = [{ first: 0, last: 0 }];
  let rows = 1;
  for (const number of range(Math.max(...recorded.map(({ length }) => length)))) {
    let edges = 0;
    for (const frames of recorded)
      for (const chance of frames[number]?.probabilities ?? []) if (chance) edges++;
    if (rows + edges > SHEET.rows) {
      parts.push({ first: number, last: number });
      rows = 1;
    }
    rows += edges;
    parts[parts.length - 1].last = number;
  }
  return parts;
}

/** @param {Shown[]} runs */
export const costsCsv = (runs) =>
  csvOf(runs, "generation,best_fitness,best_cost,best_shortfall,mean_fitness,uncertainty_bits", (frame) => {
    const { number, fitness, meanFitness, uncertainty } = frame;
    const { cost, shortfall } = bestRoster(frame) ?? { cost: fitness, shortfall: "" };
    return [[number, fitness, cost, shortfall, meanFitness, Number.isNaN(uncertainty) ? "" : uncertainty]];
  });

/**
 * A row for each edge that has a chance, with its count as the model pools it. The first nurse has no rule
 * before. If a model chooses the parents, a column names each, and "before" means the parent's.
 * @param {Shown[]} runs
 * @param {Part} part
 */
export function edgesCsv(runs, { first, last }) {
  const { step, choice } = runs[0].start.problem.words;
  const namesParents = runs.some(({ start }) => hasArcs(start));
  const head = `generation,${step},${choice}_before,${choice},count,probability${namesParents ? ",parent" : ""}`;
  /** @type {(frame: Frame, start: Start) => (string | number)[][]} */
  const rowsOf = (frame, start) => {
    const [{ number, probabilities, parents }, { rules }] = [frame, start];
    const size = rules.length;
    return range(start.method.uses_rules ? probabilities.length : 0).flatMap((edge) => {
      const [nurse, from, to] = [Math.floor(edge / size ** 2), Math.floor(edge / size) % size, edge % size];
      const isRoot = hasArcs(start) ? parents[nurse] < 0 : nurse === 0;
      const chance = !isRoot ? probabilities[edge] : from ? 0 : ownChances(probabilities, size, nurse)[to];
      if (!chance) return [];
      const cells = [number, nurse + 1, isRoot ? "" : rules[from].number, rules[to].number];
      const parent = namesParents ? [parents[nurse] + 1 || ""] : [];
      return [[...cells, countBehind(frame, size, nurse, from, to), asSent(chance), ...parent]];
    });
  };
  return csvOf(runs, head, rowsOf, ({ run }) => run.ownFrames.slice(first, last + 1));
}

/**
 * Run B, if there is one, has the same shape under `versus`.
 * @param {Shown[]} runs
 */
export function runJson([first, second]) {
  const versus = second ? [',"versus":', ...jsonParts(second), "}"] : [];
  return new Blob([...jsonParts(first), ...versus, "}\n"], { type: "application/json" });
}

/**
 * A run's object without its closing brace, in pieces, since it may be too long for one string.
 * @param {Shown} shown
 */
function jsonParts({ run, start }) {
  const { engine, command, problem, ward, settings, rules } = start;
  const generations = run.ownFrames.map((frame) =>
    JSON.stringify({
      generation: frame.number,
      fitness: frame.fitness,
      mean_fitness: frame.meanFitness,
      uncertainty: frame.uncertainty,
      best: frame.best,
      counts: [...frame.counts],
      probabilities: [...frame.probabilities].map(asSent),
      ...(frame.evidence !== frame.counts && { evidence: [...frame.evidence] }),
      ...(hasArcs(start) && { parents: frame.parents, is_exact: frame.isExact }),
      ...(frame.advice.length > 0 && { advice: frame.advice }),
    }),
  );
  const { proven, bound, coverable, roster, solution } = run.optimum ?? {};
  const head = JSON.stringify({
    engine,
    command,
    problem,
    ward,
    settings,
    rules,
    optimum: run.optimum && { proven, bound, coverable, roster, solution },
  });
  const lines = generations.map((line, place) => (place ? ",\n" : "\n") + line);
  return [head.slice(0, -1), ',"generations":[', ...lines, "\n]"];
}
