/** A run's figures as files. The CSV files hold numbers only, so a spreadsheet finds nothing to run. */

/** @import { Start } from "../../protocol.js" */
/** @import { Frame, Shown } from "../../state/types.js" */
import { range } from "../../lib/maths.js";
import { evidenceIn } from "../network/edges.js";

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
  csvOf(
    runs,
    "generation,best_fitness,best_cost,best_shortfall,mean_fitness,uncertainty_bits",
    ({ number, fitness, best, meanFitness, uncertainty }) => [
      [number, fitness, best.cost, best.shortfall, meanFitness, Number.isNaN(uncertainty) ? "" : uncertainty],
    ],
  );

/**
 * A row for each edge that has a chance, with its count as the model pools it. The first nurse has no rule before.
 * @param {Shown[]} runs
 */
export const edgesCsv = (runs) =>
  csvOf(runs, "generation,nurse,rule_before,rule,count,probability", (frame, start) => {
    const [{ number, probabilities }, { rules }, evidence] = [frame, start, evidenceIn(frame, start)];
    const size = rules.length;
    return range(start.method.uses_rules ? probabilities.length : 0)
      .filter((edge) => probabilities[edge] > 0)
      .map((edge) => {
        const [nurse, from, to] = [Math.floor(edge / size ** 2), Math.floor(edge / size) % size, edge % size];
        const before = nurse ? rules[from].number : "";
        return [
          number,
          nurse + 1,
          before,
          rules[to].number,
          evidence(nurse, from, to),
          asSent(probabilities[edge]),
        ];
      });
  });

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
function jsonParts({ run, start: { engine, command, ward, settings, rules } }) {
  const generations = run.ownFrames.map((frame) =>
    JSON.stringify({
      generation: frame.number,
      fitness: frame.fitness,
      mean_fitness: frame.meanFitness,
      uncertainty: frame.uncertainty,
      best: frame.best,
      counts: [...frame.counts],
      probabilities: [...frame.probabilities].map(asSent),
    }),
  );
  const { proven, bound, coverable, roster } = run.optimum ?? {};
  const head = JSON.stringify({
    engine,
    command,
    ward,
    settings,
    rules,
    optimum: roster ? { proven, bound, coverable, roster } : null,
  });
  const lines = generations.map((line, place) => (place ? ",\n" : "\n") + line);
  return [head.slice(0, -1), ',"generations":[', ...lines, "\n]"];
}
