/** Did it help? The same seeds with and without one of the run's own rules. */

/** @import { Protocol, TrialRun, TrialStart } from "../protocol.js" */
/** @import { Stage } from "../state/stage.js" */
/** @import { Panel } from "../types.js" */
import { changeDetector, find, setText } from "../dom.js";
import { Surface } from "../drawing/surface.js";
import { listen } from "../run/socket.js";
import { CostStrip } from "../study/cost-strip.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function trialPanel(stage) {
  const root = find("#trial", HTMLElement);
  const [before, after, axis] = [...root.querySelectorAll("canvas")].map(
    (canvas) => new Surface(canvas, () => stage.redraw()),
  );
  /** @type {{plan: TrialStart | null, runs: TrialRun[], trouble: string}} */
  let trial = { plan: null, runs: [], trouble: "" };
  let stop = () => {};

  /** @param {Protocol["trial"]} message */
  function receive(message) {
    // After a reconnection the same results come again from the first.
    if (message.type === "start") trial = { plan: message, runs: [], trouble: "" };
    if (message.type === "run") trial.runs.push(message);
    if (message.type === "error") trial.trouble = message.message;
    if (message.type === "busy") wait();
    stage.redraw();
  }

  function wait() {
    trial.trouble = "The server is busy or not answering. Trying again…";
    stage.redraw();
  }

  const queryChanged = changeDetector();
  return ({ link }) => {
    const query = link.number("trial") ? `${stage.runQuery}&which=${link.get("trial")}` : "";
    if (queryChanged(query)) {
      stop();
      trial = { plan: null, runs: [], trouble: "" };
      stop = query ? listen(`api/trial?${query}`, receive, wait) : () => {};
    }
    root.hidden = !query;
    if (!query) return;
    const { plan, runs, trouble } = trial;
    const latest = runs.at(-1);
    const words = find(".verdict", HTMLElement, root);
    const progress = `Running the same seeds with and without it${plan ? `: ${runs.length} of ${plan.seeds}` : "…"}`;
    // A screen reader is told the verdict, and not each seed.
    words.setAttribute("aria-busy", String(!latest?.verdict && !trouble));
    setText(words, trouble || latest?.verdict || progress);
    const strip =
      plan &&
      new CostStrip(
        plan.optimum,
        runs.flatMap(({ outcomes }) => outcomes),
      );
    [before, after].forEach((surface, arm) => {
      const outcomes = runs.map((run) => run.outcomes[arm]);
      const costs = outcomes.map(({ fitness }) => fitness).join(", ");
      surface.canvas.setAttribute("aria-label", `Final costs ${arm ? "with" : "without"} the rule: ${costs}`);
      surface.show((size) => strip?.row(size, outcomes, latest?.costs[arm] ?? null) ?? []);
    });
    axis.show((size) => strip?.axis(size) ?? []);
  };
}
