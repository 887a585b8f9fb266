/** A roster under the network: each nurse's rule, week and cost in one column, and the cover beside them. */

/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Roster, Ward } from "../../protocol.js" */
/** @import { Layout } from "../network/layout.js" */
/** @import { Options } from "./picture.js" */
import { LIGHT, SHIFTS, SHORT } from "../../lib/drawing/palette.js";
import { box, circle, text } from "../../lib/drawing/shapes.js";
import { counted, DAYS, whole } from "../../lib/format.js";
import { clamp, range, sum } from "../../lib/maths.js";
import { CHIP, cell, cellText, cellWidth, chipsTop, columnsInSight, framing, rowLabel } from "./columns.js";

const COST = "#b8483a";
const DOT_STEP = 9;
// With less room than this beside the columns, cover is given as each day's count of gaps.
const ROOM_FOR_COVER = 160;

/** @typedef {{top: number, days: number, step: number, costs: number}} Rows Where each part starts. */

/**
 * @param {Size} size
 * @param {Layout} layout
 * @param {Ward} ward
 * @param {Roster} roster
 * @param {Options} options
 * @returns {Shape[]}
 */
export function rosterPicture(size, layout, ward, roster, options) {
  const top = chipsTop(layout);
  const days = top + CHIP + 5;
  const step = Math.floor((size.height - days - clamp(size.height * 0.2, 30, 80)) / 7);
  const rows = { top, days, step, costs: days + 7 * step + 4 };
  const gaps = ward.weekdays.map((day) => sum(ward.shifts.map((shift) => gapsIn(ward, roster, shift, day))));
  const hasRoom = size.width - layout.width >= ROOM_FOR_COVER;
  return [
    ...shiftKey(size, layout, ward, rows),
    ...ward.weekdays.map((day, row) =>
      rowLabel(layout, middle(rows, row), DAYS[day], gaps[row] ? SHORT.ink : LIGHT.muted, gaps[row] > 0),
    ),
    ...weeks(layout, ward, roster, rows),
    ...costs(layout, roster, rows.costs, size.height - rows.costs - 16, options.dearest ?? 1),
    ...(hasRoom ? cover(size, layout, ward, roster, rows) : gapCounts(size, gaps, rows)),
    ...framing(layout, roster.rules, options, { titleAt: days + step / 2, bottom: size.height }),
  ];
}

/**
 * @param {Rows} rows
 * @param {number} row
 */
const middle = ({ days, step }, row) => days + (row + 0.5) * step - 1;

/**
 * Every grade's shortage counts, as it does in the cost.
 * @param {Ward} ward
 * @param {Roster} roster
 * @param {string} shift
 * @param {number} day
 */
const gapsIn = ({ demand }, roster, shift, day) =>
  sum(demand[shift].map((week, grade) => Math.max(0, week[day] - roster.cover[shift][grade][day])));

/**
 * @param {Ward} ward
 * @param {string} shift
 */
function coloursOf({ shifts, nights }, shift) {
  if (!shifts.includes(shift)) return SHIFTS.off;
  return nights.includes(shift) ? SHIFTS.night : SHIFTS.days[shifts.indexOf(shift) % SHIFTS.days.length];
}

/**
 * @param {Layout} layout
 * @param {Ward} ward
 * @param {Roster} roster
 * @param {Rows} rows
 */
function weeks(layout, ward, roster, rows) {
  const down = rows.step - (cellWidth(layout) < 17 ? 1 : 2);
  const cells = columnsInSight(layout).flatMap((nurse) =>
    ward.weekdays.map((day, row) => {
      const shift = ward.nurses[nurse].leave.includes(day) ? "AL" : roster.weeks[nurse][day];
      return { nurse, row, shift, ...coloursOf(ward, shift) };
    }),
  );
  // Like with like, so that the painter seldom changes colour.
  cells.sort((a, b) => a.shift.charCodeAt(0) - b.shift.charCodeAt(0));
  return [
    ...cells.map(({ nurse, row, fill }) => cell(layout, nurse, rows.days + row * rows.step, down, fill)),
    ...cells
      .filter(({ shift }) => shift !== "-")
      .map(({ nurse, row, shift, ink }) =>
        cellText(layout, nurse, rows.days + row * rows.step + down / 2, shift, ink),
      ),
  ];
}

/**
 * @param {Layout} layout
 * @param {Roster} roster
 * @param {number} top
 * @param {number} longest The length of the dearest week's bar.
 * @param {number} dearest
 */
function costs(layout, roster, top, longest, dearest) {
  const most = Math.max(dearest, ...roster.costs);
  const across = cellWidth(layout) * 0.7;
  return [
    rowLabel(layout, top + 8, layout.compact ? "cost" : "preference cost", COST, !layout.compact),
    ...(layout.compact ? [] : [rowLabel(layout, top + 23, "how unwelcome the week is", COST)]),
    ...columnsInSight(layout).flatMap((nurse) => {
      const cost = roster.costs[nurse];
      if (!cost) return [cellText(layout, nurse, top + 8, "0", LIGHT.faint)];
      const down = Math.max(1.5, (longest * cost) / most);
      return [
        box(layout.x(nurse) - across / 2, top, across, down, { fill: COST }),
        cellText(layout, nurse, top + down + 7, whole(cost), COST),
      ];
    }),
  ];
}

/**
 * What the letters stand for: in the gutter, or else on the title's line.
 * @param {Size} size
 * @param {Layout} layout
 * @param {Ward} ward
 * @param {Rows} rows
 */
function shiftKey({ width }, layout, ward, rows) {
  const hasLeave = ward.nurses.some(({ leave }) => leave.length);
  const named = [...ward.shifts.map((shift) => [shift, ward.shift_names[shift]]), ["AL", "Leave"]]
    .slice(0, ward.shifts.length + Number(hasLeave))
    .map(([shift, name]) => ({ shift, name: name.slice(0, 14), across: 26 + 6 * name.slice(0, 14).length }));
  const total = sum(named.map(({ across }) => across));
  const down = Math.min(19, (7 * rows.step - 46) / named.length);
  if (layout.compact ? total > width - 150 : down < 14) return [];
  return named.flatMap(({ shift, name }, place) => {
    const [x, y] = layout.compact
      ? [width - total + sum(named.slice(0, place).map(({ across }) => across)), 9]
      : [15, middle(rows, 6) - down * (named.length - 1 - place)];
    const { fill, ink } = coloursOf(ward, shift);
    return [
      box(x, y - 7, 15, 14, { fill, corner: 3 }),
      text(x + 7.5, y + 0.5, shift, { fill: ink, size: 9.5, align: "middle" }),
      text(x + 19, y + 0.5, name, { fill: LIGHT.muted, size: layout.compact ? 10.5 : 12 }),
    ];
  });
}

/**
 * @param {Size} size
 * @param {number[]} gaps Each day's.
 * @param {Rows} rows
 */
function gapCounts({ width }, gaps, rows) {
  const x = width - 18;
  /** @type {import("../../lib/drawing/shapes.js").Type} */
  const type = { size: 10.5, align: "middle" };
  return [
    text(x, rows.top + CHIP / 2, "gaps", { ...type, fill: LIGHT.muted }),
    ...gaps.flatMap((count, row) => {
      const y = middle(rows, row);
      if (!count) return [text(x, y + 1, "0", { ...type, fill: LIGHT.faint })];
      return [
        box(x - 11, y - rows.step / 2 + 1, 22, rows.step - 1, { fill: SHORT.ink, corner: 3 }),
        text(x, y + 1, whole(count), { ...type, fill: LIGHT.ground, bold: true }),
      ];
    }),
  ];
}

const DOTS = {
  needed: { fill: "#4b515b" },
  spare: { fill: "#cfd2d7" },
  gap: { fill: LIGHT.ground, stroke: SHORT.ink, width: 1.8 },
};

/**
 * A dot for each nurse at work and a ring for each gap, or figures if a ward has too many for dots.
 * @param {Size} size
 * @param {Layout} layout
 * @param {Ward} ward
 * @param {Roster} roster
 * @param {Rows} rows
 * @returns {Shape[]}
 */
function cover(size, layout, ward, roster, rows) {
  const left = layout.width + 18;
  const room = size.width - left - 8;
  // Room for a few more dots than are wanted, and for the shift's name.
  const wishes = ward.shifts.map((shift) => Math.max(6, ...(ward.demand[shift].at(-1) ?? [])) + 3);
  const hasDots = DOT_STEP * sum(wishes) <= room * 1.15;
  const small = { fill: LIGHT.muted, size: 11 };
  const columns = ward.shifts.flatMap((shift, place) => {
    const shares = hasDots ? wishes : wishes.map(() => 1);
    const [x, across] = [sum(shares.slice(0, place)), shares[place]].map(
      (part) => (room * part) / sum(shares),
    );
    const name = ward.shift_names[shift];
    const heading = [`${name} cover`, name, shift].find((words) => 6.5 * words.length < across) ?? shift;
    const days = ward.weekdays.flatMap((day, row) => {
      const [working, wanted] = [roster.cover, ward.demand].map((table) => table[shift].at(-1)?.[day] ?? 0);
      const [gaps, y] = [gapsIn(ward, roster, shift, day), middle(rows, row)];
      const band = box(left + x - 3, y - rows.step / 2 + 1, across - 4, rows.step - 2, {
        fill: SHORT.ground,
        corner: 3,
      });
      const apart = Math.min(DOT_STEP, (across - 10) / (working + gaps));
      const dots = range(working + gaps).map((dot) => {
        const kind = dot >= working ? "gap" : dot < wanted ? "needed" : "spare";
        return circle(left + x + 4 + dot * apart, y, Math.min(3.2, apart * 0.42), DOTS[kind]);
      });
      const words = gaps ? counted(gaps, "gap") : `${working}/${wanted}`;
      const figures = text(left + x, y, words, gaps ? { ...small, fill: SHORT.ink, bold: true } : small);
      return [...(gaps ? [band] : []), ...(hasDots ? dots : [figures])];
    });
    return [text(left + x, rows.top + CHIP / 2, heading, { fill: LIGHT.muted, size: 12 }), ...days];
  });
  const y = rows.costs + 9;
  if (!hasDots) return [...columns, text(left, y, "nurses at work / nurses needed", small)];
  const key = /** @type {const} */ ([
    [0, "needed", "a needed nurse"],
    [108, "spare", "spare"],
    [164, "gap", "a gap"],
  ]);
  return [
    ...columns,
    ...key.flatMap(([x, kind, words]) => [
      circle(left + x + 4, y, 3.2, DOTS[kind]),
      text(left + x + 12, y, words, small),
    ]),
  ];
}
