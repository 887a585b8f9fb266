/** A run's figures as files. The CSV files hold numbers only, so a spreadsheet finds nothing to run. */

/** @import { Start } from "../../protocol.js" */
/** @import { Frame, Shown } from "../../state/types.js" */
import { range } from "../../lib/maths.js";
import { bestRoster } from "../../state/problem.js";
import { countBehind, ownChances } from "../network/edges.js";
import { hasArcs } from "../network/layout.js";

/** @param {number} chance Sent to four places, and held in 32 bits. */
const asSent = (chance) => Math.round(chance * 1e4) / 1e4;

/** @param {(string | number)[]} cells */
const row = (cells) => `${cells.join()}\r\n`;

/**
 * In a comparison, a last column says which run a row is from.
 * @param {Shown[]} runs
 * @param {string} head
 * @param {(frame: Frame, start: Start) => (string | number)[][]} rowsOf
 */
function csvOf(runs, head, rowsOf) {
  const tag = (/** @type {string} */ words) => (runs.length > 1 ? [words] : []);
  const generations = runs.flatMap(({ run, start }, place) =>
    run.ownFrames.map((frame) =>
      rowsOf(frame, start)
        .map((cells) => row([...cells, ...tag("AB"[place])]))
        .join(""),
    ),
  );
  return new Blob([row([head, ...tag("run")]), ...generations], { type: "text/csv" });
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
 */
export function edgesCsv(runs) {
  const { step, choice } = runs[0].start.problem.words;
  const namesParents = runs.some(({ start }) => hasArcs(start));
  const head = `generation,${step},${choice}_before,${choice},count,probability${namesParents ? ",parent" : ""}`;
  return csvOf(runs, head, (frame, start) => {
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
  });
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
