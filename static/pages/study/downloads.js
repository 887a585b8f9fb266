/** A study's results as files. The tables have the same columns as the command's. */

/** @import { StudyStart } from "../../protocol.js" */
/** @import { Study } from "./study.js" */
import { Popup } from "../../components/controls/popup.js";
import { pictureFile } from "../../components/export/figure.js";
import { widthToFit } from "../../components/network/layout.js";
import { find, setText } from "../../lib/dom.js";
import { LIGHT } from "../../lib/drawing/palette.js";
import { box, group, text } from "../../lib/drawing/shapes.js";
import { csvFile, save } from "../../lib/files.js";
import { summaryPicture, summaryTitle } from "./summary.js";
import { wardLabel } from "./table.js";

const [WIDTH, HEAD, NETWORK] = [1200, 44, 280];

/** @param {Study} study */
export function downloads(study) {
  const menu = find("#downloads", HTMLElement);
  const buttons = [...menu.querySelectorAll("button")];
  Popup.toggled(menu);
  for (const button of buttons) {
    button.addEventListener("click", async () => {
      const { file = "" } = button.dataset;
      if (!study.plan) return;
      const name = `rotanet-study-${file}`;
      save(await make(study, study.plan, file), name);
      setText(find("[role=status]", HTMLElement, menu), `Saved ${name}`);
    });
  }
  return () => {
    const isDone = study.status === "done";
    find(".incomplete", HTMLElement, menu).hidden = isDone;
    for (const button of buttons)
      button.disabled = !isDone || (/^network/.test(button.dataset.file ?? "") && !study.summary.summary);
  };
}

/**
 * @param {Study} study
 * @param {StudyStart} plan
 * @param {string} file
 */
function make(study, plan, file) {
  const { results } = study;
  const labels = new Map(plan.wards.map((ward) => [ward.id, wardLabel(ward)]));
  if (file === "runs.csv") {
    const columns = /** @type {const} */ (["method", "seed", "fitness", "cost", "shortfall", "path"]);
    const rows = results.map(({ ward, outcome }) => [
      labels.get(ward) ?? ward,
      ...columns.map((name) => outcome[name]),
    ]);
    return csvFile([["ward", ...columns], ...rows]);
  }
  if (file === "table.csv") {
    const whole = results.filter(({ means }) => means);
    const rows = whole.map(({ ward, cells }) => [labels.get(ward) ?? ward, ...cells.slice(1)]);
    return csvFile([plan.headings, ...rows, whole.at(-1)?.means?.cells ?? []]);
  }
  const nurses = (study.summary.summary?.counts.length ?? 0) / plan.rules.length ** 2;
  const [width, title] = [Math.max(WIDTH, widthToFit(nurses)), summaryTitle(study, plan)];
  const shapes = [
    box(0, 0, width, HEAD + NETWORK, { fill: LIGHT.ground }),
    text(16, 26, title, { fill: LIGHT.ink, size: 20, bold: true }),
    group(0, HEAD, summaryPicture({ width, height: NETWORK }, study.summary.summary, plan.rules)),
  ];
  return pictureFile({ size: { width, height: HEAD + NETWORK }, shapes, title }, file.split(".")[1]);
}
