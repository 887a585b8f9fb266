/** A rota's sentences and totals, around its days. */

import { dataTable } from "../../components/panels/data-table.js";
/** @import { Rota } from "../../protocol.js" */
import { create, find, setText } from "../../lib/dom.js";
import { counted, whole } from "../../lib/format.js";
import { dayTables, hasMoved } from "./days.js";

const MOST_PRINTED = 8;

/**
 * @param {HTMLElement} article
 * @param {Rota} rota
 * @param {(week: number) => string} watch The address of a week's run.
 */
export function showRota(article, rota, watch) {
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, article);
  const { days, nurses, missing, gaps, breaches, compared, mended } = rota;
  const refused = nurses.flatMap((nurse) => nurse.refused).length;
  setText(part("h1"), `${rota.name}: ${days[0].label} to ${days[days.length - 1].label}`);
  const cover = missing
    ? `${counted(missing, "nurse")} ${missing > 1 ? "are" : "is"} missing, over ${counted(gaps.length, "shift")}.`
    : "Every shift is covered.";
  const requests = refused ? `, and ${counted(refused, "request")} could not be met` : "";
  const limits = rota.has_limits ? "the ward’s working limits" : "the usual working limits";
  const broken = breaches.length
    ? `It breaks ${limits} ${breaches.length > 1 ? `${whole(breaches.length)} times` : "once"}, as listed below.`
    : `It keeps to ${limits}.`;
  setText(part(".outcome .cover-words"), `${cover} ${broken}`);
  setText(
    part(".outcome .costs"),
    compared?.sentence ?? `The preference cost is ${whole(rota.cost)}${requests}.`,
  );
  setText(part("#breaches h2"), `Breaches of ${limits}`);
  showFaults(part("#gaps"), gaps);
  showFaults(part("#breaches"), breaches);
  showMended(part("#mended"), mended);
  const afresh = compared?.is_edit
    ? "The edited ward was rostered afresh, so an edit can move nurses far from it."
    : compared && "Both are priced by Rotanet’s own costs, which your rota was not made for.";
  setText(part(".about"), [`${rota.caption}.`, rota.caveat, afresh, rota.note].filter(Boolean).join(" "));
  part(".blocks").replaceChildren(...dayTables(rota, watch));
  const above = compared?.is_edit === false ? "your rota" : "what it was before";
  const has = (/** @type {"leave" | "sick"} */ kind) => nurses.some((nurse) => nurse[kind].length);
  const key = [
    ...rota.shifts.map((shift) => `${shift} is ${rota.shift_names[shift]}.`),
    has("leave") ? "AL is leave." : "",
    has("sick") ? "Sick is sickness." : "",
    mended?.changes.length ? "A box marks a change for the latest absence." : "",
    mended?.changes.some((each) => each.is_extra) ? "+ is an extra shift, beyond the contract." : "",
    refused ? "A corner mark is a refused request." : "",
  ];
  const small = hasMoved(rota) ? `Where a day changed, the small letter above it is ${above}. ` : "";
  const underlined = hasMoved(rota) && !mended ? ` An underlined day differs from ${above}.` : "";
  part(".rota-key").replaceChildren(
    key.filter(Boolean).join(" "),
    create("span", { class: "on-screen" }, ` ${small}Choose a week to watch its run.`),
    create("span", { class: "on-paper" }, underlined),
  );
  const rows = nurses.map(({ name, shifts, nights, weekends, cost, refused: own }) => [
    name,
    ...[shifts, nights, weekends, cost].map(whole),
    create("span", {}, own.map(({ words }) => words).join("; ")),
  ]);
  const headings = ["Nurse", "Shifts", "Nights", "Weekend shifts", "Cost", "Refused requests"];
  part(".totals").replaceChildren(dataTable(headings, rows));
}

/** @param {string[]} sentences */
const items = (sentences) => sentences.map((words) => create("li", {}, words));

/**
 * On paper a long list is cut short, so that the rota stays on one sheet.
 * @param {HTMLElement} section
 * @param {string[]} faults
 */
function showFaults(section, faults) {
  const [listed, more] = [items(faults), faults.length - MOST_PRINTED];
  for (const item of listed.slice(MOST_PRINTED)) item.className = "on-screen";
  if (more > 0)
    listed.push(create("li", { class: "on-paper" }, `The rota’s page lists ${whole(more)} more.`));
  section.hidden = !faults.length;
  find("ul", HTMLElement, section).replaceChildren(...listed);
}

/**
 * @param {HTMLElement} section
 * @param {Rota["mended"]} mended
 */
function showMended(section, mended) {
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, section);
  section.hidden = !mended;
  if (!mended) return;
  setText(part("h2"), mended.absence);
  setText(part(".ring"), mended.calls.length ? "Who to ring:" : "There is no one to ring.");
  part(".calls").replaceChildren(...items(mended.calls));
  part(".uncovered").replaceChildren(
    ...items(mended.uncovered.map((words) => `Nothing covers this: ${words}`)),
  );
  const proof = mended.is_proven
    ? "It put cover first, and then the fewest changes."
    : "It ran out of time, so a better repair may exist.";
  setText(part(".method"), `The exact solver mended the rota. ${proof} Earlier days are as they were.`);
}
