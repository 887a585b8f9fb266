/** One nurse's turn, and the week that each rule would pick. */

import { Lookup } from "../../api/lookup.js";
import { dataTable } from "../../components/panels/data-table.js";
import { shiftCells } from "../../components/panels/roster-table.js";
/** @import { Turn, Ward } from "../../protocol.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Figure } from "./guess.js" */
import { changeDetector, create, find } from "../../lib/dom.js";
import { DAYS } from "../../lib/format.js";
import { ruleLabel, ruleNumbered } from "../../state/rules.js";

/** @typedef {{patterns: [string, number][], turns: Turn[]}} Turns */

const LETTERS = "ABCDEF";
const CHOICES = "ACF";
const [COVER, CONTRIBUTION] = [2, 3];

/**
 * @param {Stage} stage
 * @returns {Figure}
 */
export function turnFigure(stage) {
  /** @type {Lookup<Turns>} */
  const lookup = new Lookup(() => stage.redraw());
  lookup.ask("lesson/turns");
  const changed = changeDetector();
  return {
    fault: () => lookup.fault,
    show({ run: { start } }, isGuessed) {
      if (!lookup.answer || !start?.ward) return null;
      const { patterns, turns } = lookup.answer;
      if (changed(isGuessed))
        find("#turn", HTMLElement).replaceChildren(table(stage, lookup.answer, start.ward, isGuessed));
      const [cover, contribution] = [COVER, CONTRIBUTION].map((row) => {
        const place = patterns.findIndex(([week]) => week === turns[row].week);
        return { letter: LETTERS[place], cost: patterns[place][1], score: turns[row].candidates[0].score };
      });
      return {
        right: CHOICES.indexOf(cover.letter),
        words: `Week ${cover.letter} works where ${cover.score} nurses are missing, more than any other. Week ${contribution.letter} closes as many gaps with a preference cost of ${contribution.cost}, not ${cover.cost}, so Contribution prefers it.`,
      };
    },
  };
}

/**
 * @param {Stage} stage
 * @param {Turns} turns
 * @param {Ward} ward
 * @param {boolean} showsPicks
 */
function table({ boot }, { patterns, turns }, ward, showsPicks) {
  const missing = ward.shifts.map((shift) => [
    `${ward.shift_names[shift]}s`,
    ...turns[0].need[shift][0].map((wanted) =>
      create("span", { class: wanted > 0 ? "needed" : "met" }, `${wanted}`),
    ),
  ]);
  /** @param {string} week */
  const picking = (week) =>
    turns.filter((turn) =>
      turn.grades.length
        ? turn.week === week
        : turn.weighed === patterns.length || turn.candidates.some((each) => each.week === week),
    );
  const weeks = patterns.map(([week, cost], place) => [
    `Week ${LETTERS[place]}`,
    ...shiftCells(week, ward),
    `${cost}`,
    create(
      "div",
      {},
      ...(showsPicks ? picking(week) : []).map(({ rule }) => ruleLabel(ruleNumbered(boot.rules, rule))),
    ),
  ]);
  return create(
    "div",
    {},
    dataTable(["Shift", ...DAYS], missing, "Nurses still missing"),
    dataTable(
      ["Week", ...DAYS, "Cost", "May be picked by"],
      weeks,
      "The weeks that the fourth nurse can work",
    ),
  );
}
