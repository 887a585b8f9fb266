/** One roster, built nurse by nurse. */

import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { whole } from "../../lib/format.js";
import { ruleLabel, ruleNumbered } from "../../state/rules.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { Building, Roster, Ward } from "../../protocol.js" */
/** @import { Panel } from "../../state/types.js" */
import { Stepper } from "../controls/stepper.js";
import { OpenedGeneration } from "../panels/opened.js";
import { costWords } from "../panels/roster.js";
import { RosterTable } from "../panels/roster-table.js";
import { byCause, byNurse } from "./breakdown.js";
import { polishReport } from "./polish.js";
import { turnTables } from "./turn.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function buildingPanel(stage) {
  const root = find("#building", HTMLElement);
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, root);
  const [nurses, strings] = [".nurse", ".string"].map((name) => new Stepper(stage, part(`.stepper${name}`)));
  /** @type {OpenedGeneration<Building>} */
  const opened = new OpenedGeneration(stage, root);
  const [buildingChanged, turnChanged] = [changeDetector(), changeDetector()];
  /** @type {RosterTable} */
  let table;
  part(".again").addEventListener("click", () => {
    const { link, view } = stage;
    stage.address.amend({
      again: (link.number("again") ?? 0) + 1,
      nurse: view.run.start?.problem.steps ?? 1,
    });
  });
  part(".rebuilt").addEventListener("click", ({ target }) => {
    if (target instanceof HTMLButtonElement) stage.address.amend({ again: null });
  });

  return (view) => {
    if (root.hidden) return;
    const { start } = view.run;
    const building = opened.answer(
      view,
      "building",
      `string=${start ? strings.show(start.settings.population) : 1}&${view.link.spell(["again"])}`,
    );
    if (!building || !start?.ward) return;
    const { ward } = start;
    const string = `string ${building.rank} of generation ${building.number}`;
    setText(part("h2"), `How ${string} builds its roster${view.versusRun ? ", in A" : ""}`);
    if (buildingChanged(building)) {
      table = new RosterTable(
        find(".roster", HTMLTableElement, root),
        ward,
        (nurse) => stage.pointAt(nurse),
        start.rules,
      );
      setText(part(".total"), costWords(building.roster, ward.penalty));
      const { roster, polished } = building;
      part(".rebuilt").replaceChildren(...(building.again ? rebuilt(building) : []));
      part(".polish").replaceChildren(...(polished ? polishReport(roster, polished, ward) : []));
      part(".breakdown").replaceChildren(byCause(building, ward), byNurse(building, ward));
    }
    const nurse = nurses.show(ward.nurses.length) - 1;
    if (!turnChanged(building, nurse)) return;
    const turn = building.turns[nurse];
    part(".turn-title").replaceChildren(
      `${ward.nurses[nurse].name}, grade ${ward.nurses[nurse].grade}`,
      ruleLabel(ruleNumbered(start.rules, turn.rule)),
    );
    setText(part(".words"), turn.words);
    part(".weighing").replaceChildren(...turnTables(turn, ward));
    table.show(rosterAfter(nurse, building, ward));
    table.mark(nurse);
  };
}

/** @param {Building} building */
const rebuilt = ({ again, roster }) => [
  `With other random draws, build ${again + 1} of the same string costs ${whole(roster.fitness)}. The run never saw this roster. `,
  create("button", { type: "button" }, "Show the run’s own"),
];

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
