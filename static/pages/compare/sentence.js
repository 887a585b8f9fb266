/** The sentence that leads the page. Until there is one, it says what is going on. */

/** @import { Comparison } from "../../api/comparison.js" */
/** @import { Page } from "./page.js" */
import { find, setText } from "../../lib/dom.js";
import { counted, whole } from "../../lib/format.js";

/** @param {Page} page */
export function sentencePanel({ comparison }) {
  const [sentence, advance] = [find("#sentence", HTMLElement), find("#advance", HTMLElement)];
  const [bar, button] = [
    find("progress", HTMLProgressElement, advance),
    find("button", HTMLElement, advance),
  ];
  button.addEventListener("click", () =>
    comparison.status === "stopped" ? comparison.resume() : comparison.stop(),
  );
  return () => {
    const { plan, runs, result, status } = comparison;
    setText(sentence, result ? unbroken(result.sentence) : comparison.trouble || whatIsGoingOn(comparison));
    sentence.dataset.status = result ? "done" : status;
    const each = plan?.variants.length ?? 0;
    const [done, all] = [each * runs.length, plan ? each * plan.seeds.length * plan.problems.length : 0];
    Object.assign(bar, { max: all || 1, value: done });
    const isPreparing = plan && status === "running" && !done && !comparison.isQueued;
    const count = plan ? `${whole(done)} of ${counted(all, "run")}` : "";
    setText(
      find(".count", HTMLElement, advance),
      isPreparing ? "Preparing the engine and the optimum…" : count,
    );
    advance.hidden = status === "refused";
    button.hidden = bar.hidden = result !== null;
    setText(button, status === "stopped" ? "Carry on" : "Stop");
    find("#figures", HTMLElement).hidden = !plan;
    find("#result", HTMLElement).hidden = !result;
  };
}

/**
 * A line must not break inside an interval.
 * @param {string} words
 */
const unbroken = (words) => words.replace(/([\d%]) to (?=[−+]?\d)/g, "$1\u00a0to\u00a0");

/** @param {Comparison} comparison */
function whatIsGoingOn({ plan, status }) {
  if (status === "stopped") return "Stopped. The runs so far are below, and the answer needs them all.";
  if (!plan) return "Starting…";
  const { problems, seeds, variants } = plan;
  const where = problems.length > 1 ? counted(problems.length, "problem") : problems[0].title;
  return `Running ${counted(variants.length, "variant")} with ${counted(seeds.length, "seed")} on ${where}. The answer comes once every run is in.`;
}
