/** One generation in slow motion. */

/** @import { Stage } from "../state/stage.js" */
/** @import { Inside, Rule } from "../protocol.js" */
/** @import { Panel } from "../types.js" */
/** @import { Phase } from "./phases.js" */
import { Stepper } from "../controls/stepper.js";
import { changeDetector, create, find, setText } from "../dom.js";
import { Surface } from "../drawing/surface.js";
import { OpenedGeneration } from "../panels/opened.js";
import { whole } from "../words.js";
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
  /** @type {OpenedGeneration<Inside>} */
  const opened = new OpenedGeneration(stage, root);
  const [momentChanged, listChanged] = [changeDetector(), changeDetector()];
  const current = () => (ORDER.includes(stage.link.get("phase")) ? stage.link.get("phase") : ORDER[0]);
  /** @type {Phase} */
  let phase;

  part(".next-phase").addEventListener("click", () => {
    const following = ORDER[ORDER.indexOf(current()) + 1];
    const gen = Math.min(stage.generation + (following ? 0 : 1), stage.timeline.last);
    stage.address.go({ phase: following ?? null, gen });
  });

  return (view) => {
    if (root.hidden) return;
    const { start } = view.run;
    const sample = start ? samples.show(start.settings.population - start.settings.keep) : 1;
    const inside = opened.answer(view, "generation", `sample=${sample}`);
    const frame = inside && view.run.frames[inside.number];
    if (!inside || !start || !frame) return;
    const [name, nurse] = [current(), nurses.show(start.ward.nurses.length) - 1];
    if (momentChanged(inside, name, nurse, view.versusRun)) {
      phase = PHASES[name]({ inside, start, frame, nurse });
      setText(part("h2"), `Generation ${inside.number} in slow motion${view.versusRun ? ", in A" : ""}`);
      setText(part(".words"), phase.words);
      setText(part(".list-title"), `The strings of generation ${inside.number + (phase.rows ? 1 : 0)}`);
      part(".counts").replaceChildren(phase.counts ?? "");
      part(".weighing").replaceChildren(...(phase.weighing ?? []));
      part(".figure").hidden = !phase.figure;
      nurses.root.hidden = !phase.nurses;
      samples.root.hidden = !phase.followed;
      if (listChanged(inside, name)) list(part(".scroller.list"), inside, phase, start.rules);
      const [first, last] = phase.nurses ?? [0, -1];
      root.style.setProperty("--first", String(first));
      root.style.setProperty("--marked-count", String(last - first + 1));
    }
    figure.show((size) => phase.figure?.(size) ?? []);
  };
}

/**
 * @param {HTMLElement} box
 * @param {Inside} inside
 * @param {Phase} phase
 * @param {Rule[]} rules
 */
function list(box, inside, { rows, columns, faded, followed, nurses }, rules) {
  const listed = rows ?? inside.strings;
  const table = stringsTable(
    { heading: "Rank", cell: (_, place) => String(place + 1) },
    [{ heading: "Cost", cell: ({ fitness }) => whole(fitness) }, ...columns],
    listed,
    rules,
  );
  const canBuild = document.querySelector("#building") !== null;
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
      title: "Watch this string build its roster",
    };
    element.cells[0].replaceChildren(create("button", attributes, String(place + 1)));
  });
  box.replaceChildren(table);
  const marked = table.querySelector("tr.followed");
  if (marked instanceof HTMLElement) box.scrollTop = marked.offsetTop - box.clientHeight / 2;
}
