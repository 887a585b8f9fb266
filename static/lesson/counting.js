/** The paper's example of three nurses and three rules (Figure 3), with counts to edit. */

/** @import { Size } from "../drawing/shapes.js" */
/** @import { Stage } from "../state/stage.js" */
/** @import { Rule } from "../protocol.js" */
/** @import { Panel } from "../types.js" */
import { changeDetector, find, setText } from "../dom.js";
import { LIGHT } from "../drawing/palette.js";
import { line, text } from "../drawing/shapes.js";
import { Surface } from "../drawing/surface.js";
import { clamp, range, sum } from "../maths.js";
import { grey } from "../network/edges.js";
import { ruleBadge } from "../network/picture.js";
import { Lookup } from "../run/lookup.js";
import { percent } from "../words.js";

/** @typedef {{counts: number[][][], totals: number[][], first: number[], probabilities: number[][][]}} Counted */

const THREE = range(3);
const EDGES = [0, 1].flatMap((layer) => THREE.flatMap((from) => THREE.map((to) => ({ layer, from, to }))));

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function countingPanel(stage) {
  const root = find("#counting", HTMLElement);
  const inputs = [...root.querySelectorAll("input")];
  const [fractions, totals] = [".fraction", ".row-total"].map((name) => [...root.querySelectorAll(name)]);
  const surface = new Surface(find("canvas", HTMLCanvasElement, root), () => stage.redraw());
  /** @type {Lookup<Counted>} */
  const counted = new Lookup(() => stage.redraw());
  const typed = () =>
    inputs.map((input) => clamp(Math.round(input.valueAsNumber) || 0, 0, Number(input.max)));
  root.addEventListener("input", () => stage.address.amend({ counts: typed().join() }));
  root.addEventListener("change", () => fill(typed()));
  /** @param {(string | number)[]} counts */
  const fill = (counts) => {
    for (const [i, input] of inputs.entries()) input.value = String(counts[i]);
  };
  const linkChanged = changeDetector();

  return ({ link }) => {
    counted.ask(`lesson/counting?${link.spell(["counts"])}`);
    if (linkChanged(link) && typed().join() !== link.get("counts")) fill(link.get("counts").split(","));
    const { answer } = counted;
    if (!answer) return;
    EDGES.forEach(({ layer, from, to }, i) => {
      const total = answer.totals[layer][from];
      const chance = total ? percent(answer.probabilities[layer][from][to]) : "no edge";
      setText(fractions[i], `${answer.counts[layer][from][to]}/${total} = ${chance}`);
      setText(totals[3 * layer + from], String(total));
    });
    const starts = THREE.map(
      (rule) => `rule ${rule + 1} has ${answer.totals[0][rule]}/${sum(answer.totals[0])}`,
    );
    setText(find(".first", HTMLElement, root), counted.fault || `For the first nurse, ${starts.join(", ")}.`);
    surface.show((size) => picture(size, answer, stage.boot.rules));
  };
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
