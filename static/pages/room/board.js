/** The class's network with a solution under it, in the first screen's own pictures. */

/** @import { Start } from "../../protocol.js" */
/** @import { Flow } from "../../components/network/edges.js" */
/** @import { Proposal } from "../../state/types.js" */
/** @import { Room } from "./room.js" */
import { blend, flowOf } from "../../components/network/edges.js";
import { Layout, outlineOf } from "../../components/network/layout.js";
import { legendPicture } from "../../components/network/legend.js";
import { countedPart, networkPicture } from "../../components/network/picture.js";
import { solutionLines, solutionPicture } from "../../components/solution/picture.js";
import { changeDetector, create, find, reducedMotion, setText } from "../../lib/dom.js";
import { Surface } from "../../lib/drawing/surface.js";
import { ruleLabel, rulesInUse, rulesOf } from "../../state/rules.js";

// Slow enough for a class to watch the edges darken.
const FADE_MILLISECONDS = 1_500;

export class Board {
  /** The first step in sight, if not all fit. */
  first = 0;
  #room;
  #root = find("#board", HTMLElement);
  #surfaces;
  /** @type {{from: Flow, to: Flow, since: number} | null} */
  #fade = null;
  #changed = { start: changeDetector(), frame: changeDetector(), solution: changeDetector() };

  /** @param {Room} room */
  constructor(room) {
    this.#room = room;
    this.#surfaces = ["#network", "#solution canvas", "#legend"].map(
      (selector) => new Surface(find(selector, HTMLCanvasElement), () => room.redraw()),
    );
  }

  /**
   * @param {Start} start
   * @param {Proposal | null} below
   * @param {string} excuse What to say while there is no solution.
   */
  show(start, below, excuse) {
    const [network, solution, legend] = this.#surfaces;
    const { frames } = this.#room.recording;
    const frame = frames.at(-1);
    const layout = new Layout(network.size, outlineOf(start, frame ?? { parents: [] }), this.first);
    if (this.#changed.start(start)) this.#nameRules(start);
    if (layout.width) this.#root.classList.toggle("compact", layout.compact);

    const flow = this.#flowNow(start);
    const look = { firstChances: this.#fade?.to.next, counted: frame && countedPart(frame, start) };
    network.show(() => networkPicture(layout, flow, { shading: "next", ...look }));
    legend.show(() => legendPicture(layout, "next"));

    const scale = frames[0]?.best ?? below?.solution;
    const dearest = scale && ("costs" in scale ? Math.max(1, ...scale.costs) : scale.fitness);
    solution.show((size) =>
      below ? solutionPicture(size, layout, start, below.solution, { title: below.title, dearest }) : [],
    );
    const root = find("#solution", HTMLElement);
    setText(find("p", HTMLElement, root), below ? "" : excuse);
    if (this.#changed.solution(below?.solution)) {
      const lines = below ? solutionLines(start, below.solution) : [];
      root.setAttribute("aria-label", below?.title ?? excuse);
      find("ul", HTMLElement, root).replaceChildren(...lines.map((words) => create("li", {}, words)));
    }
    return layout;
  }

  /**
   * A new round fades in. Before the first has ended, all chances are even.
   * @param {Start} start
   */
  #flowNow(start) {
    const [frame, now] = [this.#room.recording.frames.at(-1), performance.now()];
    if (this.#changed.frame(frame) || !this.#fade) {
      const to = flowOf(frame?.probabilities ?? evenChances(start), start.rules.length, frame?.parents);
      const from = reducedMotion.matches ? null : this.#fade?.to;
      this.#fade = { from: from ?? to, to, since: from ? now : Number.NEGATIVE_INFINITY };
    }
    const { from, to, since } = this.#fade;
    if (now - since >= FADE_MILLISECONDS) return to;
    this.#room.redraw();
    return blend(from, to, (now - since) / FADE_MILLISECONDS);
  }

  /** @param {Start} start */
  #nameRules(start) {
    document.body.dataset.kind = start.problem.kind;
    find(".rule-key", HTMLElement, this.#root).replaceChildren(
      ...rulesOf(start).map((rule) => create("span", {}, ruleLabel(rule), create("small", {}, rule.does))),
    );
  }
}

/** @param {Start} start */
function evenChances(start) {
  const { rules, problem } = start;
  const row = rules.map(({ in_use }) => Number(in_use) / rulesInUse(start));
  return Float32Array.from(
    { length: problem.steps * rules.length ** 2 },
    (_, edge) => row[edge % row.length],
  );
}
