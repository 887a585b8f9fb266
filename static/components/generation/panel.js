/** One generation in slow motion. */

import { changeDetector, create, find, reducedMotion, setText } from "../../lib/dom.js";
import { Surface } from "../../lib/drawing/surface.js";
import { whole } from "../../lib/format.js";
import { sum } from "../../lib/maths.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { Inside, Start } from "../../protocol.js" */
/** @import { Interim, Panel } from "../../state/types.js" */
/** @import { Phase } from "./phases.js" */
import { Stepper } from "../controls/stepper.js";
import { openedRun } from "../inspect/which-run.js";
import { OpenedGeneration } from "../panels/opened.js";
import { Landing, landingPace } from "./landing.js";
import { PHASES } from "./phases.js";
import { stringsTable } from "./strings-table.js";

const ORDER = Object.keys(PHASES);

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function generationPanel(stage) {
  const root = find("#slow-motion", HTMLElement);
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, root);
  const figure = new Surface(find("canvas", HTMLCanvasElement, root), () => stage.redraw());
  const [nurses, samples] = [".nurse", ".sample"].map((name) => new Stepper(stage, part(`.stepper${name}`)));
  const draws = new Stepper(stage, part(".stepper.landed"), { pace: landingPace, restsAtEnd: true });
  /** @type {OpenedGeneration<Inside>} */
  const opened = new OpenedGeneration(stage, root);
  const [momentChanged, listChanged] = [changeDetector(), changeDetector()];
  const current = () => (ORDER.includes(stage.link.get("phase")) ? stage.link.get("phase") : ORDER[0]);
  /** @type {Phase} */
  let phase;
  /** @type {Interim | null} */
  let interim = null;
  const phaseChanged = changeDetector();
  phaseChanged(current());

  part(".next-phase").addEventListener("click", () => {
    const following = ORDER[ORDER.indexOf(current()) + 1];
    const gen = Math.min(stage.generation + (following ? 0 : 1), stage.timeline.last);
    stage.address.go({ phase: following ?? null, landed: null, gen });
  });

  return (view) => {
    if (root.hidden) return stage.showInterim(null);
    const { run, where } = openedRun(view);
    const { start } = run;
    const sample = start ? samples.show(start.settings.population - start.settings.keep) : 1;
    const inside = opened.answer(view, "generation", `sample=${sample}`);
    const frame = inside && run.frames[inside.number];
    if (!inside || !start || !frame) return stage.showInterim(null);
    const [name, nurse] = [current(), nurses.show(start.problem.steps) - 1];
    const total = frame.isCounted ? sum(inside.strings.map(({ drawn }) => drawn)) : 0;
    draws.show(total);
    const arrivesAtCount = phaseChanged(name) && name === "count";
    if (arrivesAtCount && total && !reducedMotion.matches) draws.walk(true);
    const landed = ORDER.indexOf(name) < ORDER.indexOf("count") ? 0 : name === "count" ? draws.value : total;
    if (momentChanged(inside, name, nurse, landed, where)) {
      nurses.rename(start.problem.words.step);
      const landing = new Landing(inside, frame, start);
      interim = landing.interim(landed, where);
      phase = PHASES[name]({
        inside,
        start,
        frame: landing.frameAfter(landed),
        nurse,
        interim,
      });
      draws.root.hidden = name !== "count" || !total;
      setText(part("h2"), `Generation ${inside.number} in slow motion${where}`);
      setText(part(".words"), phase.words);
      setText(part(".list-title"), `The strings of generation ${inside.number + (phase.rows ? 1 : 0)}`);
      part(".counts").replaceChildren(phase.counts ?? "");
      part(".weighing").replaceChildren(...(phase.weighing ?? []));
      root.dataset.phase = name;
      part(".figure").hidden = !phase.figure;
      nurses.root.hidden = !phase.nurses;
      samples.root.hidden = !phase.followed;
      if (listChanged(inside, name)) list(part(".scroller.list"), inside, phase, start);
      const [first, last] = phase.nurses ?? [0, -1];
      root.style.setProperty("--first", String(first));
      root.style.setProperty("--marked-count", String(last - first + 1));
    }
    stage.showInterim(root.getAttribute("aria-busy") === "true" ? null : interim);
    figure.show((size) => phase.figure?.(size) ?? []);
  };
}

/**
 * @param {HTMLElement} box
 * @param {Inside} inside
 * @param {Phase} phase
 * @param {Start} start
 */
function list(box, inside, { rows, columns, faded, followed, nurses }, { rules, problem }) {
  const listed = rows ?? inside.strings;
  const table = stringsTable(
    { heading: "Rank", cell: (_, place) => String(place + 1) },
    [{ heading: "Cost", cell: ({ fitness }) => whole(fitness) }, ...columns],
    listed,
    rules,
  );
  const canBuild = problem.kind !== "string" && document.querySelector("#building") !== null;
  listed.forEach((row, place) => {
    const element = table.tBodies[0].rows[place];
    element.classList.toggle("faded", faded?.(row) ?? false);
    element.classList.toggle("followed", row === followed);
    element.classList.toggle("read", nurses !== undefined && (followed ? row === followed : !faded?.(row)));
    if (!canBuild) return;
    const go = `panel=building&nurse=1&gen=${inside.number + (rows ? 1 : 0)}&string=${place + 1}`;
    // The Building panel has its own control for the rank, so these add no stops for the Tab key.
    const attributes = {
      type: "button",
      "data-go": go,
      tabindex: "-1",
      title: `Watch this string build its ${problem.words.solution}`,
    };
    element.cells[0].replaceChildren(create("button", attributes, String(place + 1)));
  });
  box.replaceChildren(table);
  const marked = table.querySelector("tr.followed");
  if (marked instanceof HTMLElement) box.scrollTop = marked.offsetTop - box.clientHeight / 2;
}
