/** What the search changed in a roster, after its rules had built it. */

/** @import { Roster, Ward } from "../../protocol.js" */
import { create } from "../../lib/dom.js";
import { counted, signed, whole } from "../../lib/format.js";
import { dataTable } from "../panels/data-table.js";
import { coverWords } from "../panels/narration.js";
import { shiftCells } from "../panels/roster-table.js";

/**
 * @param {Roster} built
 * @param {Roster} polished
 * @param {Ward} ward
 */
export function polishReport(built, polished, ward) {
  /** @param {string} week */
  const strip = (week) => create("span", { class: "strip" }, ...shiftCells(week, ward));
  const rows = ward.nurses.flatMap(({ name }, nurse) => {
    const [before, after] = [built.weeks[nurse], polished.weeks[nurse]];
    const change = signed(polished.costs[nurse] - built.costs[nurse], "+");
    return before === after ? [] : [[name, strip(before), strip(after), change]];
  });
  const words = `The rules built a roster that costs ${whole(built.fitness)}, with ${coverWords(built)}. The search then moved ${counted(rows.length, "nurse")}, and the string is ranked on a cost of ${whole(polished.fitness)}, with ${coverWords(polished)}.`;
  const half = Math.ceil(rows.length / 2);
  const tables = [rows.slice(0, half), rows.slice(half)]
    .filter((some) => some.length)
    .map((some) => dataTable(["Nurse", "As built", "After the search", "Cost"], some));
  return [
    create("h3", {}, "What the search changed"),
    create("p", {}, words),
    create("div", { class: "changes" }, ...tables),
  ];
}
