/** A run's figures as files. The CSV files hold numbers only, so a spreadsheet finds nothing to run. */

/** @import { Shown } from "../types.js" */
import { range } from "../maths.js";
import { evidenceIn } from "../network/edges.js";

/** @param {number} chance Sent to four places, and held in 32 bits. */
const asSent = (chance) => Math.round(chance * 1e4) / 1e4;

/** @param {(string | number)[]} cells */
const row = (cells) => `${cells.join()}\r\n`;

/** @param {Shown} shown */
export function costsCsv({ run }) {
  const rows = run.frames.map(({ number, fitness, best, meanFitness, uncertainty }) =>
    row([
      number,
      fitness,
      best.cost,
      best.shortfall,
      meanFitness,
      Number.isNaN(uncertainty) ? "" : uncertainty,
    ]),
  );
  const head = "generation,best_fitness,best_cost,best_shortfall,mean_fitness,uncertainty_bits";
  return new Blob([row([head]), ...rows], { type: "text/csv" });
}

/**
 * A row for each edge that has a chance, with its count as the model pools it. The first nurse has no rule before.
 * @param {Shown} shown
 */
export function edgesCsv({ run, start }) {
  const { rules } = start;
  const size = rules.length;
  const generations = run.frames.map((frame) => {
    const [{ number, probabilities }, evidence] = [frame, evidenceIn(frame, start)];
    return range(probabilities.length)
      .filter((edge) => probabilities[edge] > 0)
      .map((edge) => {
        const nurse = Math.floor(edge / size ** 2);
        const before = nurse ? rules[Math.floor(edge / size) % size].number : "";
        return row([
          number,
          nurse + 1,
          before,
          rules[edge % size].number,
          evidence(nurse, Math.floor(edge / size) % size, edge % size),
          asSent(probabilities[edge]),
        ]);
      })
      .join("");
  });
  return new Blob([row(["generation,nurse,rule_before,rule,count,probability"]), ...generations], {
    type: "text/csv",
  });
}

/** @param {Shown} shown */
export function runJson({ run, start: { engine, command, ward, settings, rules } }) {
  const generations = run.frames.map((frame) =>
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
  return new Blob([head.slice(0, -1), ',"generations":[', ...lines, "\n]}\n"], { type: "application/json" });
}
