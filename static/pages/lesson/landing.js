/** Why an edge darkens: the drawn strings land on even edges, one at a time. */

import { Lookup } from "../../api/lookup.js";
import { Landing } from "../../components/generation/landing.js";
import { ruleString } from "../../components/generation/strings-table.js";
import { edgeIndex, flowOf } from "../../components/network/edges.js";
import { Layout, outlineOf } from "../../components/network/layout.js";
import { networkPicture } from "../../components/network/picture.js";
import { dataTable } from "../../components/panels/data-table.js";
/** @import { Size } from "../../lib/drawing/shapes.js" */
/** @import { Inside, Start } from "../../protocol.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Frame } from "../../state/types.js" */
/** @import { Figure } from "./guess.js" */
import { changeDetector, create, find, reducedMotion, setText } from "../../lib/dom.js";
import { LIGHT } from "../../lib/drawing/palette.js";
import { circle, text } from "../../lib/drawing/shapes.js";
import { Surface } from "../../lib/drawing/surface.js";
import { counted, percent, whole } from "../../lib/format.js";
import { ruleLabel } from "../../state/rules.js";

// The two edges that leave the first nurse's first rule.
const [NURSE, FROM, NAMES] = [1, 0, ["X", "Y"]];
const MILLISECONDS_A_STRING = 1_000;

/**
 * @param {Stage} stage
 * @returns {Figure}
 */
export function landingFigure(stage) {
  const root = find("#landing", HTMLElement);
  const surface = new Surface(find("canvas", HTMLCanvasElement, root), () => stage.redraw());
  /** @type {Lookup<Inside>} */
  const lookup = new Lookup(() => stage.redraw());
  const changed = changeDetector();
  let began = Number.NEGATIVE_INFINITY;
  const play = () => {
    if (!reducedMotion.matches) began = performance.now();
    stage.redraw();
  };

  /** @type {Figure["show"]} */
  function show({ shown }, isGuessed) {
    lookup.ask(`generation?${stage.runQuery}&gen=${stage.generation}`);
    const inside = lookup.answer;
    if (!inside || shown?.frame.number !== inside.number) return null;
    const { start } = shown;
    const landing = new Landing(inside, shown.frame, start);
    const total = landing.draws.length;
    const elapsed = Math.floor((performance.now() - began) / MILLISECONDS_A_STRING);
    const [landed, isOver] = [isGuessed ? Math.min(elapsed + 1, total) : 0, isGuessed && elapsed >= total];
    const frame = landing.frameAfter(landed);
    const rank = isOver ? undefined : landing.draws[landed - 1];
    surface.show((size) => picture(size, frame, start, rank === undefined ? null : landing.paths[rank]));
    if (changed(inside, landed, isOver)) {
      const inUse = start.rules.filter((rule) => rule.in_use);
      find(".rule-key", HTMLElement, root).replaceChildren(...inUse.map(ruleLabel));
      find(".lists", HTMLElement, root).replaceChildren(...lists(inside, start, landing, landed, rank));
      const [x, y] = NAMES.map((_, to) => frame.counts[edgeIndex(start.rules.length, NURSE, FROM, to)]);
      const progress = `Draw ${landed} of ${total}. X is counted ${counted(x, "time")}, and Y ${counted(y, "time")}.`;
      setText(
        find(".progress", HTMLElement, root),
        landed ? progress : "Nothing is drawn yet, so every edge is even.",
      );
    }
    if (isGuessed && !isOver) stage.redraw();
    if (!isOver) return null;
    const [x, y] = NAMES.map((_, to) => {
      const edge = edgeIndex(start.rules.length, NURSE, FROM, to);
      const strings = landing.paths.filter((path) => path[NURSE - 1] === FROM && path[NURSE] === to).length;
      return { strings, draws: frame.counts[edge], chance: percent(frame.probabilities[edge]) };
    });
    const shares = `Of those ${counted(x.draws + y.draws, "draw")}, X has ${x.chance} and Y has ${y.chance}.`;
    return {
      right: x.draws === y.draws ? 2 : Number(y.draws > x.draws),
      words: `X’s ${counted(x.strings, "string")} won ${counted(x.draws, "draw")}, and Y’s ${y.strings} won ${y.draws}. ${x.draws + y.draws ? shares : "So both edges are gone."}`,
      findings: { isUpset: isUpset(landing, x.draws - y.draws) },
    };
  }
  return { show, play, again: play, fault: () => lookup.fault, followsLink: true };
}

/**
 * Whether the cheapest string that uses X or Y failed to make its edge the darker.
 * @param {Landing} landing
 * @param {number} lead X's draws, less Y's.
 */
function isUpset({ paths }, lead) {
  const cheapest = paths.find((path) => path[NURSE - 1] === FROM);
  return cheapest !== undefined && Math.sign(lead) !== (cheapest[NURSE] ? -1 : 1);
}

/**
 * Only the rules in use get a row.
 * @param {Size} size
 * @param {Frame} frame
 * @param {Start} start
 * @param {number[] | null} path
 */
function picture(size, frame, start, path) {
  const rules = start.rules.slice(0, 1 + start.rules.findLastIndex((rule) => rule.in_use));
  const [all, rows] = [start.rules.length, rules.length];
  const chances = Float32Array.from({ length: start.problem.steps * rows ** 2 }, (_, edge) => {
    const [nurse, from, to] = [Math.floor(edge / rows ** 2), Math.floor(edge / rows) % rows, edge % rows];
    return frame.probabilities[edgeIndex(all, nurse, from, to)];
  });
  const layout = new Layout(size, { ...outlineOf(start, frame), rules, fills: true });
  layout.edgeWidth *= 1.6;
  const names = NAMES.flatMap((name, to) => {
    const [x1, y1, x2, y2] = layout.edge(NURSE, FROM, to);
    const [x, y] = [x1 + (x2 - x1) * (to ? 0.72 : 0.5), y1 + (y2 - y1) * 0.72];
    return [
      circle(x, y, 10, { fill: LIGHT.ground, stroke: LIGHT.ink, width: 1.2 }),
      text(x, y + 0.5, name, { fill: LIGHT.ink, size: 13, align: "middle", bold: true }),
    ];
  });
  return [...networkPicture(layout, flowOf(chances, rows), { shading: "next", path }), ...names];
}

/**
 * The strings, cheapest first, in two halves that stand side by side.
 * @param {Inside} inside
 * @param {Start} start
 * @param {Landing} landing
 * @param {number} landed
 * @param {number | undefined} drawnNow
 */
function lists({ strings }, start, { draws, paths }, landed, drawnNow) {
  const rows = strings.map(({ rules, fitness }, rank) => {
    const times = draws.slice(0, landed).filter((each) => each === rank).length;
    const name = paths[rank][NURSE - 1] === FROM ? NAMES[paths[rank][NURSE]] : "";
    return [
      ruleString(rules, start.rules),
      create("b", {}, name ?? ""),
      whole(fitness),
      times ? `× ${times}` : "",
    ];
  });
  const half = Math.ceil(rows.length / 2);
  const tables = [rows.slice(0, half), rows.slice(half)].map((some) =>
    dataTable(["String", "Uses", "Cost", "Drawn"], some),
  );
  if (drawnNow !== undefined)
    tables[Math.floor(drawnNow / half)].tBodies[0].rows[drawnNow % half].classList.add("followed");
  return tables;
}
