/** A run as far as it has arrived. Scrubbing reads from here and asks the server for nothing. */

/** @import { Generations, Optimum, Start } from "../protocol.js" */
/** @import { Frame, Message, Shown } from "../state/types.js" */
import { range } from "../lib/maths.js";

/**
 * Pooled counts can pass 16 bits, but most runs need no more, and a long one holds millions.
 * @param {number[]} counts
 */
const packed = (counts) =>
  counts.some((count) => count > 0xffff) ? new Uint32Array(counts) : new Uint16Array(counts);

export class Recording {
  /** @type {Start | null} */
  start = null;
  /** @type {Optimum | null} */
  optimum = null;
  /** @type {Frame[]} */
  frames = [];
  /** @type {"connecting" | "warming" | "busy" | "streaming" | "reconnecting" | "done" | "failed"} */
  status = "connecting";
  fault = "";
  /** The highest and lowest costs that a chart of the run must hold. */
  peak = Number.NEGATIVE_INFINITY;
  worstBest = Number.NEGATIVE_INFINITY;
  lowest = Number.POSITIVE_INFINITY;
  /**
   * The generation at which the run proved its roster optimal, and stopped.
   * @type {number | null}
   */
  provenAt = null;

  /** @param {Message} message */
  receive(message) {
    if (message.type === "warming" || message.type === "busy") this.status = message.type;
    else if (message.type === "optimum") this.optimum = message;
    else if (message.type === "generations") this.#append(message);
    else if (message.type === "done") this.status = "done";
    else if (message.type === "error") this.fail(message.message);
    else if (message.type === "start") {
      this.start ??= message;
      this.status = "streaming";
    }
  }

  /** @param {string} fault */
  fail(fault) {
    this.status = "failed";
    this.fault = fault;
  }

  /**
   * That generation, or the latest to have arrived.
   * @param {number} generation
   * @returns {Shown | null}
   */
  at(generation) {
    const frame = this.frames[Math.min(generation, this.frames.length - 1)];
    return this.start && frame ? { run: this, start: this.start, frame } : null;
  }

  /** The generations that were really run. */
  get ownFrames() {
    return this.frames.slice(0, (this.provenAt ?? Number.POSITIVE_INFINITY) + 1);
  }

  /**
   * A run that has stopped stands still, while the one beside it goes on.
   * @param {number} last
   */
  holdUntil(last) {
    if (this.provenAt === null) return;
    while (this.frames.length <= last)
      this.frames.push({ ...this.frames[this.provenAt], number: this.frames.length });
  }

  /**
   * After a reconnection the server starts again from 0, and what is already here is skipped.
   * @param {Generations} batch
   */
  #append(batch) {
    const { method, problem } = /** @type {Start} */ (this.start);
    // A chain is drawn as one even while its chances are all even, and so depend on nothing.
    const chain = method.depends_on === "previous" ? range(problem.steps).map((step) => step - 1) : null;
    for (let row = this.frames.length - batch.first; row < batch.fitness.length; row++) {
      const isAfresh = method.learns && !batch.counts[row].some(Boolean);
      const [last, counts] = [this.frames[this.frames.length - 1], packed(batch.counts[row])];
      this.frames.push({
        number: batch.first + row,
        probabilities: new Float32Array(batch.probabilities[row]),
        counts,
        evidence: batch.evidence ? packed(batch.evidence[row]) : counts,
        parents: chain ?? batch.parents[row] ?? last.parents,
        isExact: batch.is_exact[row],
        isCounted: batch.is_counted[row],
        advice: batch.advice?.[row] ?? last?.advice ?? [],
        fitness: batch.fitness[row],
        meanFitness: batch.mean_fitness[row],
        uncertainty: batch.uncertainty[row] ?? Number.NaN,
        restarted: isAfresh ? batch.first + row : (last?.restarted ?? null),
        best: batch.best[row] ?? last.best,
      });
      this.peak = Math.max(this.peak, batch.mean_fitness[row]);
      this.worstBest = Math.max(this.worstBest, batch.fitness[row]);
      this.lowest = Math.min(this.lowest, batch.fitness[row]);
    }
    if (batch.proven) this.provenAt = batch.first + batch.fitness.length - 1;
  }
}
