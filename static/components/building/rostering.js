/** One roster, built nurse by nurse. */

import { changeDetector, find, setText } from "../../lib/dom.js";
import { ruleLabel, ruleNumbered } from "../../state/rules.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { Building, Roster, Start, Ward } from "../../protocol.js" */
import { costWords } from "../panels/roster.js";
import { RosterTable } from "../panels/roster-table.js";
import { byCause, byNurse } from "./breakdown.js";
import { polishReport } from "./polish.js";
import { turnTables } from "./turn.js";

/**
 * @param {Stage} stage
 * @param {HTMLElement} root
 * @returns {(building: Building, nurse: number, start: Start) => void}
 */
export function rosteringView(stage, root) {
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, root);
  const [buildingChanged, turnChanged] = [changeDetector(), changeDetector()];
  /** @type {RosterTable} */
  let table;
  return (building, nurse, { ward, rules }) => {
    if (!ward || !turnChanged(building, nurse)) return;
    if (buildingChanged(building)) {
      table = new RosterTable(
        find(".roster", HTMLTableElement, root),
        ward,
        (each) => stage.pointAt(each),
        rules,
      );
      setText(part(".total"), costWords(building.roster, ward.penalty));
      const { roster, polished } = building;
      part(".polish").replaceChildren(...(polished ? polishReport(roster, polished, ward) : []));
      part(".breakdown").replaceChildren(byCause(building, ward), byNurse(building, ward));
    }
    const turn = building.turns[nurse];
    part(".turn-title").replaceChildren(
      `${ward.nurses[nurse].name}, grade ${ward.nurses[nurse].grade}`,
      ruleLabel(ruleNumbered(rules, turn.rule)),
    );
    setText(part(".words"), turn.words);
    part(".weighing").replaceChildren(...turnTables(turn, ward));
    table.show(rosterAfter(nurse, building, ward));
    table.mark(nurse);
  };
}

/**
 * @param {number} nurse
 * @param {Building} building
 * @param {Ward} ward
 * @returns {Roster}
 */
function rosterAfter(nurse, { roster, turns }, { demand, shifts }) {
  const need = turns[nurse + 1]?.need;
  if (!need) return roster;
  const cover = shifts.map((shift) => [
    shift,
    demand[shift].map((row, grade) => row.map((wanted, day) => wanted - need[shift][grade][day])),
  ]);
  const [weeks, costs] = [roster.weeks.slice(0, nurse + 1), roster.costs.slice(0, nurse + 1)];
  return { ...roster, weeks, costs, cover: Object.fromEntries(cover) };
}
