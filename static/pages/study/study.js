/** A study of the methods, on one ward or several. */

/** @import { Changes } from "../../state/link.js" */
/** @import { StudyRun, StudyStart } from "../../protocol.js" */
/** @import { Boot } from "../../state/types.js" */
import { Job } from "../../api/job.js";

/** @extends {Job<StudyStart, StudyRun>} */
export class Study extends Job {
  /** @param {Boot} boot */
  constructor(boot) {
    super(boot, "study", ["seeds", "methods"]);
  }

  /** The runs finished, and the runs in all. */
  get progress() {
    const { plan, results } = this;
    return plan && [results.length, plan.wards.length * plan.seeds * Object.keys(plan.methods).length];
  }

  /** The ward to take to a page that shows one. */
  get onlyWard() {
    return this.plan?.wards[0].id ?? null;
  }

  /** The summary of the method chosen, or of the only one that learns. */
  get summary() {
    const { learners = [] } = this.plan ?? {};
    const method = learners.find((name) => name === this.link.get("summary")) ?? learners.at(0);
    const latest = this.results.findLast(({ outcome }) => outcome.method === method);
    return { method, summary: latest?.summary ?? null };
  }

  /**
   * The address of a run on the Watch page, with this study's settings.
   * @param {Changes} changes
   */
  watch(changes) {
    return this.linkTo({ ward: this.onlyWard, ...changes });
  }
}
