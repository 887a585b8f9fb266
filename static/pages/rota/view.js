/** A rota's sentences and totals, around its days. */

import { dataTable } from "../../components/panels/data-table.js";
/** @import { Rota } from "../../protocol.js" */
import { create, find, setText } from "../../lib/dom.js";
import { counted, whole } from "../../lib/format.js";
import { dayTables, hasMoved } from "./days.js";

/**
 * @param {HTMLElement} article
 * @param {Rota} rota
 * @param {(week: number) => string} watch The address of a week's run.
 */
export function showRota(article, rota, watch) {
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, article);
  const { days, nurses, shortfall, compared } = rota;
  const refused = nurses.flatMap((nurse) => nurse.refused).length;
  setText(part("h1"), `${rota.name}: ${days[0].label} to ${days[days.length - 1].label}`);
  const cover = shortfall
    ? `Cover has ${counted(shortfall, "gap")}, marked below.`
    : "Every shift is covered.";
  const requests = refused ? `, and ${counted(refused, "request")} could not be met` : "";
  setText(
    part(".outcome"),
    compared?.sentence ?? `${cover} The preference cost is ${whole(rota.cost)}${requests}.`,
  );
  const afresh = compared?.is_edit
    ? "Both were rostered afresh with these settings, so an edit can move nurses far from it."
    : compared && "Both are priced by Rotanet’s own costs, which your rota was not made for.";
  setText(part(".about"), [`${rota.caption}.`, rota.caveat, afresh, rota.note].filter(Boolean).join(" "));
  part(".blocks").replaceChildren(...dayTables(rota, watch));
  const above = compared?.is_edit ? "what it was before the edit" : "your rota";
  const key = [
    ...rota.shifts.map((shift) => `${shift} is ${rota.shift_names[shift]}.`),
    "AL is leave of any kind.",
    refused ? "A corner mark is a refused request." : "",
    hasMoved(rota) ? `Where a day changed, the small letter above it is ${above}.` : "",
    "Choose a week to watch its run.",
  ];
  setText(part(".rota-key"), key.filter(Boolean).join(" "));
  const rows = nurses.map(({ name, shifts, nights, weekends, cost, refused: own }) => [
    name,
    ...[shifts, nights, weekends, cost].map(whole),
    create("span", {}, own.map(({ words }) => words).join("; ")),
  ]);
  const headings = ["Nurse", "Shifts", "Nights", "Weekend shifts", "Cost", "Refused requests"];
  part(".totals").replaceChildren(dataTable(headings, rows));
}
