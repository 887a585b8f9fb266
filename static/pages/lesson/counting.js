/** The paper's example of three nurses and three rules (Figure 3), with counts to edit. */

import { grey } from "../../components/network/edges.js";
import { ruleBadge } from "../../components/network/labels.js";
import { HIGHLIGHTER } from "../../components/network/marks.js";
/** @import { Size } from "../../lib/drawing/shapes.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Rule } from "../../protocol.js" */
/** @import { Figure } from "./guess.js" */
import { changeDetector, find, setText } from "../../lib/dom.js";
import { LIGHT } from "../../lib/drawing/palette.js";
import { line, text } from "../../lib/drawing/shapes.js";
import { Surface } from "../../lib/drawing/surface.js";
import { percent } from "../../lib/format.js";
import { clamp, range, sum } from "../../lib/maths.js";

/** @typedef {{counts: number[][][], totals: number[][], first: number[], probabilities: number[][][]}} Counted */

const [MARKED, MARKED_BECOMES] = [1, "40"];
const THREE = range(3);
const EDGES = [0, 1].flatMap((layer) => THREE.flatMap((from) => THREE.map((to) => ({ layer, from, to }))));

/**
 * @param {Stage} stage
 * @returns {Figure}
 */
export function countingFigure(stage) {
  const root = find("#counting", HTMLElement);
  const inputs = [...root.querySelectorAll("input")];
  const [fractions, totals] = [".fraction", ".row-total"].map((name) => [...root.querySelectorAll(name)]);
  const surface = new Surface(find("canvas", HTMLCanvasElement, root), () => stage.redraw());
  const typed = () =>
    inputs.map((input) => clamp(Math.round(input.valueAsNumber) || 0, 0, Number(input.max)));
  root.addEventListener("input", () => stage.address.amend({ counts: typed().join() }));
  root.addEventListener("change", () => fill(typed()));
  /** @param {(string | number)[]} counts */
  const fill = (counts) => {
    for (const [i, input] of inputs.entries()) input.value = String(counts[i]);
  };
  const linkChanged = changeDetector();

  // The question is about the paper's counts and this one change, whatever is typed afterwards.
  const changedCounts = stage.link.usual("counts").split(",").with(MARKED, MARKED_BECOMES).join();
  const [was, is] = [stage.link.usual("counts"), changedCounts].map(shares).map(({ counts, totals }) => {
    const chance = counts[0][0][0] / totals[0][0];
    return { chance, words: `${counts[0][0][0]}/${totals[0][0]} = ${percent(chance)}` };
  });
  inputs[MARKED].classList.add("outlined");

  /** @type {Figure["show"]} */
  function show({ link }, isGuessed) {
    for (const input of inputs) input.readOnly = !isGuessed;
    if (linkChanged(link) && typed().join() !== link.get("counts")) fill(link.get("counts").split(","));
    const answer = shares(typed().join());
    EDGES.forEach(({ layer, from, to }, i) => {
      const total = answer.totals[layer][from];
      const chance = total ? percent(answer.probabilities[layer][from][to]) : "no edge";
      setText(fractions[i], `${answer.counts[layer][from][to]}/${total} = ${chance}`);
      setText(totals[3 * layer + from], String(total));
    });
    const starts = THREE.map(
      (rule) => `rule ${rule + 1} has ${answer.totals[0][rule]}/${sum(answer.totals[0])}`,
    );
    setText(find(".first", HTMLElement, root), `For the first nurse, ${starts.join(", ")}.`);
    surface.show((size) => picture(size, answer, stage.boot.rules));
    return {
      right: 1 + Math.sign(was.chance - is.chance),
      words: `Its chance goes from ${was.words} to ${is.words}.`,
    };
  }
  return { show, play: () => stage.address.amend({ counts: changedCounts }) };
}

/**
 * Each count as a share of its row. The student checks this division by hand, so it needs no engine.
 * @param {string} listed
 * @returns {Counted}
 */
function shares(listed) {
  const all = listed.split(",").map(Number);
  const counts = [0, 9].map((start) => THREE.map((from) => all.slice(start + 3 * from).slice(0, 3)));
  const totals = counts.map((rows) => rows.map(sum));
  const ofRow = (/** @type {number[]} */ row) => row.map((count) => count / (sum(row) || 1));
  return { counts, totals, first: ofRow(totals[0]), probabilities: counts.map((rows) => rows.map(ofRow)) };
}

/**
 * @param {Size} size
 * @param {Counted} counted
 * @param {Rule[]} rules
 */
function picture({ width, height }, { probabilities, first }, rules) {
  const x = (/** @type {number} */ nurse) => 64 + (nurse * (width - 100)) / 2;
  const y = (/** @type {number} */ rule) => 24 + (rule * (height - 64)) / 2;
  const edges = EDGES.map((edge) => ({ ...edge, chance: probabilities[edge.layer][edge.from][edge.to] }))
    .filter(({ chance }) => chance > 0)
    .sort((a, b) => a.chance - b.chance);
  const small = { fill: LIGHT.muted, size: 12 };
  return [
    line([x(0), y(0), x(1), y(0)], { stroke: HIGHLIGHTER, width: 13 }),
    ...edges.map(({ layer, from, to, chance }) =>
      line([x(layer), y(from), x(layer + 1), y(to)], { stroke: grey(chance), width: 3 }),
    ),
    ...THREE.flatMap((rule) => [
      line([12, y(rule), x(0), y(rule)], { stroke: grey(first[rule]), width: 3 }),
      text(12, y(rule) - 13, percent(first[rule]), small),
    ]),
    ...THREE.flatMap((nurse) => [
      ...THREE.flatMap((rule) => ruleBadge(x(nurse), y(rule), rules[rule])),
      text(x(nurse), height - 12, `Nurse ${nurse + 1}`, { ...small, align: "middle" }),
    ]),
  ];
}
