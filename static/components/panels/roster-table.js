/** A roster as a table: cover against demand, then a row a nurse. Cells change in place. */

/** @import { Roster, Rule, Ward } from "../../protocol.js" */
import { changeDetector, create, setText } from "../../lib/dom.js";
import { DAYS, gradesUpTo, whole } from "../../lib/format.js";
import { ruleLabel, ruleNumbered } from "../../state/rules.js";

const OFF = "-";
// More rows than this take over a frame to write and lay out.
const MANY_NURSES = 50;
// Pixels beyond the screen that count as in sight, since scrolling runs ahead of the script.
const MARGIN = 100;

export class RosterTable {
  #ward;
  #rules;
  #changed = changeDetector();
  #coverRows;
  #nurseRows;
  #markChanged = changeDetector();
  /** @type {{roster: Roster, other: Roster | null} | null} */
  #latest = null;
  /** @type {Set<number>} Nurses whose rows do not yet show the latest roster. */
  #behind = new Set();

  /**
   * @param {HTMLTableElement} table
   * @param {Ward} ward
   * @param {(nurse: number | null) => void} onPoint
   * @param {Rule[]} rules Those that its rosters were built with.
   */
  constructor(table, ward, onPoint, rules = []) {
    this.#rules = rules;
    this.#ward = ward;
    this.#coverRows = ward.shifts.flatMap((shift) =>
      ward.demand[shift].flatMap((wanted, grade) =>
        wanted.some(Boolean) ? [coverRow(ward, shift, grade)] : [],
      ),
    );
    this.#nurseRows = ward.nurses.map((_, nurse) => nurseRow(ward, nurse));
    this.#nurseRows.forEach(({ row }, nurse) => {
      row.addEventListener("pointerenter", () => onPoint(nurse));
      row.addEventListener("pointerleave", () => onPoint(null));
    });
    const rows = (/** @type {{row: HTMLElement}[]} */ parts) => parts.map(({ row }) => row);
    table.replaceChildren(
      create("thead", {}, headings(ward, ["Cover / demand", ""], ["Gaps", ""])),
      create("tbody", { class: "cover" }, ...rows(this.#coverRows)),
      create("tbody", {}, headings(ward, ["Nurse", "Grade"], ["Cost", "Rule"]), ...rows(this.#nurseRows)),
    );
  }

  /**
   * @param {Roster} roster It may be unfinished, with weeks for the first nurses only.
   * @param {Roster | null} other Days that differ from this one's are marked.
   * @param {boolean} isPassing In playback, which calls in every frame, a large ward's rows wait while
   *   they are out of sight.
   */
  show(roster, other = null, isPassing = false) {
    const mayWait = isPassing && this.#latest !== null && this.#nurseRows.length > MANY_NURSES;
    const isNew = this.#changed(roster, other);
    if (isNew) {
      this.#latest = { roster, other };
      this.#behind = new Set(this.#nurseRows.keys());
    }
    if (!mayWait) this.catchUp();
    else if (this.#behind.size) this.#writeRowsInSight();
    // Last, or finding the rows in sight would lay the table out a second time.
    if (isNew) this.#writeCover(roster);
  }

  /** Writes the rows that have waited. */
  catchUp() {
    for (const nurse of this.#behind) this.#writeRow(nurse);
  }

  /** @param {Roster} roster */
  #writeCover(roster) {
    for (const { shift, grade, days, gaps } of this.#coverRows) {
      let missing = 0;
      days.forEach((cell, day) => {
        const [cover, demand] = [roster.cover[shift][grade][day], this.#ward.demand[shift][grade][day]];
        const figure = cell.firstChild;
        if (!figure)
          cell.append(`${cover}`, create(this.#ward.nurses.length < 100 ? "wbr" : "br"), `/${demand}`);
        else if (figure.nodeValue !== `${cover}`) figure.nodeValue = `${cover}`;
        cell.classList.toggle("short", cover < demand);
        missing += Math.max(0, demand - cover);
      });
      setText(gaps, whole(missing));
      gaps.classList.toggle("none", !missing);
    }
  }

  /** @param {number} nurse */
  #writeRow(nurse) {
    if (!this.#latest || !this.#behind.delete(nurse)) return;
    const { roster, other } = this.#latest;
    const { days, cost, rule } = this.#nurseRows[nurse];
    days.forEach((cell, day) => {
      const isLeave = this.#ward.nurses[nurse].leave.includes(day);
      showShift(cell, isLeave ? "AL" : (roster.weeks[nurse]?.[day] ?? ""), this.#ward);
      const theirs = other?.weeks[nurse][day];
      const differs = theirs !== undefined && theirs !== roster.weeks[nurse][day];
      if (differs) cell.dataset.other = theirs === OFF ? "–" : theirs;
      else if (cell.dataset.other) delete cell.dataset.other;
    });
    setText(cost, nurse < roster.costs.length ? whole(roster.costs[nurse]) : "");
    const number = String(roster.rules?.[nurse] ?? "");
    if (rule.dataset.number === number) return;
    rule.replaceChildren(number ? ruleLabel(ruleNumbered(this.#rules, number)) : "–");
    rule.dataset.number = number;
  }

  /** Rows are of one height, so the two ends place them all. Observing each would cost every frame more. */
  #writeRowsInSight() {
    const rows = this.#nurseRows;
    const [{ top }, { bottom }] = [0, rows.length - 1].map((end) => rows[end].row.getBoundingClientRect());
    const height = (bottom - top) / rows.length;
    for (const nurse of this.#behind) {
      const y = top + nurse * height;
      if (y + height > -MARGIN && y < innerHeight + MARGIN) this.#writeRow(nurse);
    }
  }

  /** @param {number | null} marked */
  mark(marked) {
    if (!this.#markChanged(marked)) return;
    this.#nurseRows.forEach(({ row }, nurse) => {
      row.classList.toggle("marked", nurse === marked);
    });
  }
}

/**
 * @param {HTMLElement} cell
 * @param {string} shift A shift's letter, `-` for a day off, or nothing if the week is not yet chosen.
 * @param {Pick<Ward, "shifts" | "nights">} ward
 */
export function showShift(cell, shift, { shifts, nights }) {
  setText(cell, shift === OFF ? "–" : shift);
  const kind = nights.includes(shift) ? "night" : `day-${shifts.indexOf(shift) % 2}`;
  const style = `shift ${shifts.includes(shift) ? kind : "off"}`;
  if (cell.className !== style) cell.className = style;
}

/**
 * A cell for each day of a week.
 * @param {string} week
 * @param {Pick<Ward, "shifts" | "nights">} ward
 */
export const shiftCells = (week, ward) =>
  [...week].map((shift) => {
    const cell = create("span");
    showShift(cell, shift, ward);
    return cell;
  });

/**
 * @param {Ward} ward
 * @param {string[]} before
 * @param {string[]} after
 */
function headings({ weekdays }, [name, grade], [figure, rule]) {
  /**
   * @param {string} words
   * @param {string} style
   */
  const heading = (words, style) =>
    words ? create("th", { scope: "col", class: style }, words) : create("td", { class: style });
  const days = weekdays.map((day) => heading(DAYS[day], "day"));
  const cells = [heading(name, "name"), heading(grade, "grade"), ...days];
  return create("tr", { class: "headings" }, ...cells, heading(figure, "figure"), heading(rule, "how"));
}

/**
 * By weekday, in calendar order.
 * @param {Ward} ward
 */
const dayCells = ({ weekdays }) => new Map(weekdays.map((day) => [day, create("td")]));

/**
 * @param {Ward} ward
 * @param {string} shift
 * @param {number} grade From 0.
 */
function coverRow(ward, shift, grade) {
  const grades = ward.demand[shift].length;
  const who = grades > 1 ? [" ", create("small", {}, gradesUpTo(grade + 1, grades))] : [];
  const days = dayCells(ward);
  const gaps = create("td", { class: "figure gaps" });
  const name = create("th", { scope: "row", class: "name" }, ward.shift_names[shift], ...who);
  const row = create(
    "tr",
    {},
    name,
    create("td", { class: "grade" }),
    ...days.values(),
    gaps,
    create("td", { class: "how" }),
  );
  return { row, shift, grade, days, gaps };
}

/**
 * @param {Ward} ward
 * @param {number} nurse
 */
function nurseRow(ward, nurse) {
  const { name, grade } = ward.nurses[nurse];
  const days = dayCells(ward);
  const [cost, rule] = [create("td", { class: "figure" }), create("td", { class: "how" })];
  // The network numbers its columns, so a name that does not end in that number is given it.
  const number = Number(name.match(/\d+$/)?.[0]) === nurse + 1 ? "" : `${nurse + 1} `;
  const heading = create(
    "th",
    { scope: "row", class: "name", title: name },
    create("small", {}, number),
    name,
  );
  const row = create(
    "tr",
    {},
    heading,
    create("td", { class: "grade" }, `${grade}`),
    ...days.values(),
    cost,
    rule,
  );
  return { row, days, cost, rule };
}
