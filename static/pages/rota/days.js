/** A rota's days as tables, a month or so to each, so that one fits a screen and a sheet of paper. */

import { showShift } from "../../components/panels/roster-table.js";
/** @import { Rota, RotaCover, RotaNurse } from "../../protocol.js" */
import { create } from "../../lib/dom.js";
import { DAYS, gradesUpTo } from "../../lib/format.js";
import { range, sum } from "../../lib/maths.js";

const MOST_DAYS_A_TABLE = 37;
const SATURDAY = 5;

/** @typedef {{number: number, label: string, days: number[]}} Week */

/** @param {Rota} rota */
export const hasMoved = ({ nurses }) => nurses.some(({ rota, earlier }) => earlier && earlier !== rota);

/**
 * @param {Rota} rota
 * @param {(week: number) => string} watch
 */
export function dayTables(rota, watch) {
  /** @type {Week[][]} */
  const blocks = [[]];
  rota.weeks.forEach(({ label, days }, place) => {
    const first = sum(rota.weeks.slice(0, place).map((week) => week.days));
    const isFull = sum(blocks[blocks.length - 1].map((week) => week.days.length)) + days > MOST_DAYS_A_TABLE;
    if (isFull) blocks.push([]);
    blocks[blocks.length - 1].push({ number: place + 1, label, days: range(days).map((day) => first + day) });
  });
  const widest = Math.max(...blocks.map((weeks) => sum(weeks.map(({ days }) => days.length))));
  return blocks.map((weeks) => {
    const table = dayTable(rota, weeks, watch);
    table.style.setProperty("--days", String(sum(weeks.map(({ days }) => days.length))));
    table.style.setProperty("--widest", String(widest));
    return create("div", { tabindex: "0", role: "region", "aria-label": `From ${weeks[0].label}` }, table);
  });
}

/**
 * @param {Rota} rota
 * @param {Week[]} weeks
 * @param {(week: number) => string} watch
 */
function dayTable(rota, weeks, watch) {
  /**
   * @param {Node | string} heading
   * @param {(day: number) => HTMLElement} cellOf
   */
  const row = (heading, cellOf) => {
    const cells = weeks.flatMap(({ days }) =>
      days.map((day) => {
        const cell = cellOf(day);
        cell.classList.toggle("join", day === days[0]);
        cell.classList.toggle("weekend", rota.days[day].weekday >= SATURDAY);
        return cell;
      }),
    );
    return create("tr", {}, create("th", { scope: "row", class: "name" }, heading), ...cells);
  };
  const links = weeks.map(({ number, label, days }) => {
    const link = create(
      "a",
      { href: watch(number), title: `Watch the run for ${label}` },
      label.replace("week ", days.length > 1 ? "Week " : ""),
    );
    return create("th", { scope: "colgroup", colspan: String(days.length), class: "join" }, link);
  });
  const days = row("Nurse", (day) => {
    const { weekday, day_of_month: number, label } = rota.days[day];
    return create(
      "th",
      { scope: "col", title: label },
      DAYS[weekday].slice(0, 2),
      create("b", {}, String(number ?? "")),
    );
  });
  const cover = rota.cover.map((each) => {
    const who = rota.grades > 1 ? create("small", {}, ` ${gradesUpTo(each.grade, rota.grades)}`) : "";
    return row(create("span", {}, rota.shift_names[each.shift], who), (day) => coverCell(each, day));
  });
  const heading = create("th", { scope: "rowgroup", colspan: String(days.cells.length) }, "At work / wanted");
  return create(
    "table",
    { class: hasMoved(rota) ? "roster changed" : "roster" },
    create(
      "thead",
      {},
      create("tr", { class: "week-names" }, create("td", { class: "name" }), ...links),
      days,
    ),
    create("tbody", {}, ...rota.nurses.map((nurse) => row(nurse.name, (day) => shiftCell(rota, nurse, day)))),
    create("tbody", { class: "cover" }, create("tr", { class: "headings" }, heading), ...cover),
  );
}

/**
 * @param {Rota} rota
 * @param {RotaNurse} nurse
 * @param {number} day
 */
function shiftCell(rota, nurse, day) {
  const [cell, letter, earlier] = [create("td"), [...nurse.rota][day], [...(nurse.earlier ?? "")][day]];
  showShift(cell, nurse.sick.includes(day) ? "Sick" : nurse.leave.includes(day) ? "AL" : letter, rota);
  cell.classList.toggle("sick", nurse.sick.includes(day));
  const change = rota.mended?.changes.find((each) => each.day === day && rota.nurses[each.nurse] === nurse);
  cell.classList.toggle("mended", Boolean(change));
  if (change?.is_extra) cell.append("+");
  if (earlier && earlier !== letter) cell.prepend(create("del", {}, earlier.replace("-", "–")));
  const refused = nurse.refused.filter((each) => each.day === day).map(({ words }) => words);
  if (refused.length) cell.title = `Refused: ${refused.join("; ")}`;
  cell.classList.toggle("refused", refused.length > 0);
  return cell;
}

/**
 * @param {RotaCover} cover
 * @param {number} day
 */
function coverCell({ at_work: atWork, earlier, wanted }, day) {
  const was = earlier && earlier[day] !== atWork[day] ? create("del", {}, String(earlier[day])) : "";
  return create(
    "td",
    { class: atWork[day] < wanted[day] ? "short" : "" },
    was,
    `${atWork[day]}\u200b/${wanted[day]}`,
  );
}
