/** One string as a path, and the rosters that it builds when it is given other random draws. */

import { Lookup } from "../../api/lookup.js";
import { networkSoFar } from "../../components/generation/figures.js";
import { shiftCells } from "../../components/panels/roster-table.js";
/** @import { Building, Start } from "../../protocol.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Figure } from "./guess.js" */
import { changeDetector, create, find } from "../../lib/dom.js";
import { Surface } from "../../lib/drawing/surface.js";
import { counted, listed, whole } from "../../lib/format.js";
import { range } from "../../lib/maths.js";
import { rowsOf, ruleLabel, ruleNumbered } from "../../state/rules.js";

const FURTHER_BUILDS = 3;

/**
 * @param {Stage} stage
 * @returns {Figure}
 */
export function buildsFigure(stage) {
  const root = find("#builds", HTMLElement);
  const surface = new Surface(find("canvas", HTMLCanvasElement, root), () => stage.redraw());
  /** @type {Lookup<Building>[]} */
  const lookups = range(1 + FURTHER_BUILDS).map(() => new Lookup(() => stage.redraw()));
  const latest = () => Math.max(stage.link.number("again") ?? 0, FURTHER_BUILDS);
  const changed = changeDetector();
  return {
    followsLink: true,
    fault: () => lookups.find(({ fault }) => fault)?.fault ?? "",
    again: () => stage.address.amend({ again: latest() + FURTHER_BUILDS }),
    show({ shown }, isGuessed) {
      const asked = isGuessed ? lookups : lookups.slice(0, 1);
      for (const [place, lookup] of asked.entries())
        lookup.ask(`building?${stage.runQuery}&again=${place && latest() - FURTHER_BUILDS + place}`);
      const builds = asked.flatMap(({ answer }) => answer ?? []);
      if (!shown || !lookups[0].answer) return null;
      const { start, frame } = shown;
      const path = rowsOf(start.rules, builds[0].roster.rules ?? []);
      surface.show((size) => networkSoFar(size, frame, start, path, null));
      if (changed(...builds)) {
        find(".rule-key", HTMLElement, root).replaceChildren(...start.rules.map(ruleLabel));
        const places = lookups.map((_, place) =>
          builds[place] ? roster(builds[place], start) : create("li", { class: "to-come" }, "?"),
        );
        find(".rosters", HTMLElement, root).replaceChildren(...places);
      }
      if (builds.length < lookups.length) return null;
      const costs = builds.map(({ roster }) => whole(roster.fitness));
      const differs = new Set(costs).size > 1;
      return {
        right: Number(differs),
        findings: { differs },
        words: `The same string built rosters that cost ${listed(costs)}.`,
      };
    },
  };
}

/**
 * @param {Building} building
 * @param {Start} start
 */
function roster({ again, roster: { weeks, rules, fitness, shortfall } }, start) {
  const rows = weeks.map((week, nurse) =>
    create(
      "div",
      {},
      ruleLabel(ruleNumbered(start.rules, rules?.[nurse] ?? 0)),
      ...(start.ward ? shiftCells(week, start.ward) : []),
    ),
  );
  const gaps = create("span", { class: "note" }, `Build ${again + 1}, ${counted(shortfall, "gap")}`);
  return create("li", {}, create("p", {}, create("b", {}, `Cost ${whole(fitness)}`), " ", gaps), ...rows);
}
