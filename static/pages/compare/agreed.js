/** For one ward: the network that a variant's seeds agree on, its building blocks, and the way to judge them. */

import { pictureFile } from "../../components/export/figure.js";
import { comparisonStem } from "../../components/export/names.js";
import { edgeIndex, flowOf } from "../../components/network/edges.js";
import { Layout, widthToFit } from "../../components/network/layout.js";
import { networkPicture } from "../../components/network/picture.js";
import { dataTable, scroller } from "../../components/panels/data-table.js";
import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { LIGHT } from "../../lib/drawing/palette.js";
import { box, group, text } from "../../lib/drawing/shapes.js";
import { Surface } from "../../lib/drawing/surface.js";
import { save } from "../../lib/files.js";
import { counted } from "../../lib/format.js";
import { range, sum } from "../../lib/maths.js";
/** @import { Size } from "../../lib/drawing/shapes.js" */
/** @import { AgreedNetwork } from "../../protocol.js" */
/** @import { Page } from "./page.js" */
import { pageAddress } from "../../lib/pages.js";
import { pinWords } from "../../state/caption.js";
import { rowsOf, ruleLabel, ruleNumbered } from "../../state/rules.js";
import { SetUp } from "./set-up.js";

const FEWEST_SEEDS = 20;
const METHOD =
  "Each seed counts once, and the test allows for the many blocks that luck could have produced.";

/** @param {Page} page */
export function agreedPanel(page) {
  const root = find("#agreed", HTMLElement);
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, root);
  const choice = find("select", HTMLSelectElement, root);
  const [early, ended] = [".early", ".ended"].map(
    (selector) => new Surface(find(selector, HTMLCanvasElement, root), () => page.redraw()),
  );
  choice.addEventListener("change", () => page.go(page.setUp.with({ network: choice.value })));
  const changed = changeDetector();
  return () => {
    const { plan, result } = page.comparison;
    const networks = result?.networks ?? [];
    const wanted = Number(page.setUp.get("network")) - 1;
    const [variant = -1] = [
      wanted,
      networks.findLastIndex((each) => each?.selects),
      networks.findIndex(Boolean),
    ].filter((place) => networks[place]);
    const network = networks[variant];
    root.hidden = !network;
    if (!plan || !network) return;
    const nurses = nursesIn(network);
    root.style.setProperty("--rows", String(network.rules.length));
    root.style.setProperty("--least-width", nurses > 30 ? `${widthToFit(nurses)}px` : "0");
    early.show((size) => earlyPicture(size, network));
    ended.show((size) => endedPicture(size, network));
    if (!changed(network)) return;
    choice.replaceChildren(
      ...plan.variants.flatMap(({ name }, place) =>
        networks[place] ? [new Option(name, `${place + 1}`)] : [],
      ),
    );
    choice.value = `${variant + 1}`;
    const { patterns, pins } = network.ended;
    setText(part(".early-words"), earlyWords(network));
    part(".key").replaceChildren(...network.rules.map(ruleLabel));
    part(".as-table").replaceChildren(seedsTable(network));
    setText(part(".block-words"), blockWords(network));
    part(".blocks").replaceChildren(patterns?.length ? blocksTable(network) : "");
    const { name, changes } = plan.variants[variant];
    const title = `${plan.problems[0].title}: where ${counted(plan.seeds.length, "seed")} ended (${name})`;
    for (const button of part(".pictures").querySelectorAll("button"))
      button.onclick = async () =>
        save(
          await pictureFile(endedFigure(network, title), button.value),
          `${comparisonStem(plan)}-network${variant + 1}.${button.value}`,
        );
    part(".accept").hidden = !patterns?.length || !changes;
    setText(part(".accept span"), `These suggest a run with ${pinWords(pins, network.rules)}.`);
    // The seeds that found the blocks would flatter them, so the pins are judged on the next ones.
    const judging = new SetUp(Object.entries({ ward: plan.problems[0].id, ...changes })).with({
      pins: null,
      seed: `${plan.seeds[0] + plan.seeds.length}`,
      seeds: `${Math.max(plan.seeds.length, FEWEST_SEEDS)}`,
      variant: [`pins=${changes?.pins ?? "none"}`, `pins=${pins}`],
    });
    find(".accept a", HTMLAnchorElement, root).href = pageAddress("compare", judging);
  };
}

/** @param {AgreedNetwork} network */
const nursesIn = ({ early, rules }) => early.length / rules.length ** 2;

/** @param {AgreedNetwork} network */
const earlyWords = ({ early_generations, by_previous, dependent }) =>
  [
    `Early on: the strings selected in the first ${counted(early_generations, "generation")} of all the seeds, before each settles on one path.`,
    by_previous ? "" : "Edges meet in one point, since the next rule does not depend on the rule before.",
    dependent.length ? "Yellow marks where the rule before changes a chance by more than half." : "",
  ].join(" ");

/**
 * @param {Size} size
 * @param {AgreedNetwork} network
 */
function earlyPicture(size, network) {
  const { rules, early, by_previous, dependent } = network;
  const layout = new Layout(size, { nurses: nursesIn(network), rules, hasHubs: !by_previous });
  const look = { firstChances: early, bands: dependent };
  return networkPicture(layout, flowOf(new Float32Array(early), rules.length), { shading: "next", ...look });
}

/**
 * @param {Size} size
 * @param {AgreedNetwork} network
 */
function endedPicture(size, network) {
  const { rules, ended } = network;
  const marks = ended.patterns?.map((each) => ({ first: each.nurse - 1, rules: rowsOf(rules, each.rules) }));
  return networkPicture(
    new Layout(size, { nurses: nursesIn(network), rules }),
    flowOf(new Float32Array(ended.probabilities), rules.length),
    { shading: "paths", firstChances: ended.probabilities, marks },
  );
}

/**
 * @param {AgreedNetwork} network
 * @param {string} title
 */
function endedFigure(network, title) {
  const [width, head, height] = [Math.max(1200, widthToFit(nursesIn(network))), 44, 280];
  const shapes = [
    box(0, 0, width, head + height, { fill: LIGHT.ground }),
    text(16, 26, title, { fill: LIGHT.ink, size: 20, bold: true }),
    group(0, head, endedPicture({ width, height }, network)),
  ];
  return { size: { width, height: head + height }, shapes, title };
}

/** @param {AgreedNetwork} network */
function seedsTable(network) {
  const { rules, ended } = network;
  const size = rules.length;
  const rows = range(nursesIn(network)).map((nurse) => [
    `Nurse ${nurse + 1}`,
    ...range(size).map((to) =>
      String(sum(range(size).map((from) => ended.counts[edgeIndex(size, nurse, from, to)]))),
    ),
  ]);
  return scroller("Seeds by nurse and rule", dataTable(["Seeds", ...rules.map(({ name }) => name)], rows));
}

/** @param {AgreedNetwork} network */
function blockWords({ ended: { patterns, seeds } }) {
  if (patterns?.length) return `Drift alone would seldom give this much agreement. ${METHOD}`;
  const advice = seeds < 15 ? " So few seeds can show little: try 20 or more." : "";
  return `None: ${counted(seeds, "seed")} agree no more than drift would make them. ${METHOD}${advice}`;
}

/** @param {AgreedNetwork} network */
function blocksTable({ rules: known, ended }) {
  const rows = (ended.patterns ?? []).map(({ nurse, rules, seeds, p }) => [
    rules.length > 1 ? `${nurse}–${nurse + rules.length - 1}` : `${nurse}`,
    create("span", {}, ...[...rules].map((digit) => ruleLabel(ruleNumbered(known, digit)))),
    `${seeds} of ${ended.seeds}`,
    p < 0.001 ? "< 0.001" : p.toFixed(3),
  ]);
  return dataTable(["Nurse", "Rule", "Seeds", "Chance by luck"], rows);
}
