/** One string's roster or schedule, built a turn at a time. */

import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { whole } from "../../lib/format.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { Building, Dispatching } from "../../protocol.js" */
/** @import { Panel } from "../../state/types.js" */
import { Stepper } from "../controls/stepper.js";
import { openedRun } from "../inspect/which-run.js";
import { OpenedGeneration } from "../panels/opened.js";
import { dispatchingView } from "./dispatching.js";
import { rosteringView } from "./rostering.js";

const ROUTES = { ward: "building", shop: "dispatching", string: "" };

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function buildingPanel(stage) {
  const root = find("#building", HTMLElement);
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, root);
  const [turns, strings] = [".nurse", ".string"].map((name) => new Stepper(stage, part(`.stepper${name}`)));
  /** @type {OpenedGeneration<Building | Dispatching>} */
  const opened = new OpenedGeneration(stage, root);
  const [showRostering, showDispatching] = [rosteringView(stage, root), dispatchingView(stage, root)];
  const builtChanged = changeDetector();
  part(".again").addEventListener("click", () => {
    const { link, view } = stage;
    stage.address.amend({
      again: (link.number("again") ?? 0) + 1,
      nurse: view.run.start?.problem.steps ?? 1,
    });
  });
  part(".rebuilt").addEventListener("click", ({ target }) => {
    if (target instanceof HTMLButtonElement) stage.address.amend({ again: null });
  });

  return (view) => {
    if (root.hidden) return;
    const { run, where } = openedRun(view);
    const { start } = run;
    const built = opened.answer(
      view,
      ROUTES[start?.problem.kind ?? "ward"],
      `string=${start ? strings.show(start.settings.population) : 1}&${view.link.spell(["again"])}`,
    );
    if (!built || !start) return;
    const { words, steps } = start.problem;
    const string = `string ${built.rank} of generation ${built.number}`;
    setText(part("h2"), `How ${string} builds its ${words.solution}${where}`);
    if (builtChanged(built)) {
      turns.rename(start.ward ? words.step : "operation");
      part(".rebuilt").replaceChildren(...(built.again ? rebuilt(built, words.solution) : []));
    }
    const turn = turns.show(steps) - 1;
    if ("schedule" in built) showDispatching(built, turn, start);
    else showRostering(built, turn, start);
  };
}

/**
 * @param {Building | Dispatching} built
 * @param {string} solution
 */
function rebuilt(built, solution) {
  const { fitness } = "schedule" in built ? built.schedule : built.roster;
  return [
    `With other random draws, build ${built.again + 1} of the same string costs ${whole(fitness)}. The run never saw this ${solution}. `,
    create("button", { type: "button" }, "Show the run’s own"),
  ];
}
