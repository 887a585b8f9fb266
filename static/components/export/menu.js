/** The Export menu. */

import { source } from "../../api/source.js";
import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { save } from "../../lib/files.js";
import { range } from "../../lib/maths.js";
import { pace, Timeline } from "../../state/timeline.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel, Shown } from "../../state/types.js" */
/** @import { Figure } from "./figure.js" */
import { Popup } from "../controls/popup.js";
import { copy, shareable } from "../controls/sharing.js";
import { costsCsv, edgesCsv, runJson } from "./data.js";
import { figureOf, pictureFile, rasterise, withCurve } from "./figure.js";
import { Gif } from "./gif.js";

const PAPER_STAGES = [0, 50, 100];
const LAST_FRAME_SECONDS = 3;

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function exportMenu(stage) {
  const menu = find("#export-menu", HTMLElement);
  Popup.toggled(menu);
  const status = find("[role=status]", HTMLElement, menu);
  const say = (/** @type {string} */ words) => setText(status, words);
  const buttons = [...menu.querySelectorAll("button")].filter(({ dataset }) => dataset.file);
  for (const button of buttons) {
    button.addEventListener("click", async () => {
      const { shown } = stage.view;
      if (!shown) return;
      try {
        say("Preparing…");
        const name = fileName(shown, button.dataset.file ?? "");
        save(await make(stage, shown, button.dataset.file ?? "", say), name);
        say(`Saved ${name}`);
      } catch (error) {
        say(`That could not be made. ${error instanceof Error ? error.message : ""}`);
      }
    });
  }
  for (const button of menu.querySelectorAll("button")) {
    const format = button.dataset.wardFile;
    if (!format) continue;
    button.addEventListener("click", () => {
      source
        .file(`ward-file?${stage.link.spell(["ward"])}&format=${format}`)
        .then((file) => say(`Saved ${save(file)}`))
        .catch((error) => say(error.message));
    });
  }
  for (const row of menu.querySelectorAll(".copyable")) {
    find("button", HTMLElement, row).addEventListener("click", async () => {
      say((await copy(find("input", HTMLInputElement, row))) ? "Copied" : "Select the text and copy it");
    });
  }

  const changed = changeDetector();
  return ({ run, versusRun, link, timeline }) => {
    const isWhole = [run, versusRun ?? run].every(({ frames }) => frames.length > timeline.last);
    const starts = [run.start, versusRun?.start].flatMap((start) => start ?? []);
    if (!changed(link, isWhole, ...starts)) return;
    for (const button of buttons) {
      const needsNetwork = /^(network|stages|animation|edges)/.test(button.dataset.file ?? "");
      button.disabled = !isWhole || (needsNetwork && !starts.some(({ method }) => method.uses_rules));
    }
    find(".incomplete", HTMLElement, menu).hidden = isWhole;
    find("#command", HTMLInputElement).value = starts.map(({ command }) => command).join("; ");
    const frame = {
      src: shareable(stage, { mode: "embed" }),
      title: "Rotanet",
      width: "100%",
      height: versusRun ? "720" : "600",
    };
    find("#embed-code", HTMLInputElement).value = create("iframe", frame).outerHTML;
  };
}

/**
 * @param {Stage} stage
 * @param {Shown} shown
 * @param {string} file
 * @param {(words: string) => void} say
 * @returns {Promise<Blob>}
 */
async function make(stage, shown, file, say) {
  const { link, view, timeline } = stage;
  /** @param {number} generation */
  const runsAt = (generation) =>
    [view.run, view.versusRun]
      .flatMap((run) => run?.at(generation) ?? [])
      .filter(({ start }) => start.method.uses_rules);
  const [what, format] = file.split(".");
  if (what === "network") return pictureFile(figureOf(runsAt(shown.frame.number), link), format);
  if (what === "stages") {
    const stages = new Set(PAPER_STAGES.map((generation) => Math.min(generation, timeline.last)));
    return pictureFile(figureOf([...stages].flatMap(runsAt), link), format);
  }
  if (what === "animation") {
    const early = new Timeline(Math.min(timeline.last, 100), timeline.logarithmic);
    /** @param {number} position */
    const figureAt = (position) =>
      withCurve(figureOf(runsAt(position), link, false), { ...view, timeline: early, position });
    return animation(early.last, figureAt, say);
  }
  if (what === "replay") {
    const query = link.with({ mode: null, panel: null, v: stage.boot.engine });
    return source.file(`replay.html?${query}`);
  }
  return (what === "costs" ? costsCsv : what === "edges" ? edgesCsv : runJson)(
    view.versus ? [shown, view.versus] : [shown],
  );
}

/**
 * @param {number} last
 * @param {(generation: number) => Figure} figureAt
 * @param {(words: string) => void} say
 */
async function animation(last, figureAt, say) {
  const { size, colours } = figureAt(0);
  const { width, height } = size;
  const gif = new Gif(width, height, colours);
  for (const generation of range(last + 1)) {
    const image = rasterise(figureAt(generation), 1).getImageData(0, 0, width, height);
    gif.add(image, generation === last ? LAST_FRAME_SECONDS : 1 / pace(generation));
    say(`Drawing the animation: ${25 * Math.floor((4 * generation) / (last + 1))}%`);
    await new Promise((resume) => setTimeout(resume));
  }
  return gif.finish();
}

/**
 * @param {Shown} shown
 * @param {string} file
 */
function fileName({ start: { problem, settings, method }, frame }, file) {
  const generation = file.startsWith("network") ? `gen${frame.number}-` : "";
  const id = problem.id.replace(/^(w[a-z2-7]{6})[a-z2-7]{20}$/, "$1").replace(/[^\p{L}\p{N}]+/gu, "-");
  const preset = method.uses_rules && settings.preset !== "paper" ? `-${settings.preset}` : "";
  return `rotanet-${id}-${settings.method}${preset}-seed${settings.seed}-${generation}${file}`;
}
