/** The best roster at the generation shown, or the optimal one. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Optimum, Roster } from "../../protocol.js" */
/** @import { Panel, Shown } from "../../state/types.js" */
import { changeDetector, find, setText } from "../../lib/dom.js";
import { counted, whole } from "../../lib/format.js";
import { wardWords } from "../../state/caption.js";
import { bestRoster } from "../../state/problem.js";
import { isOpened } from "../controls/why.js";
import { gapWords, obstacleWords } from "./gaps.js";
import { RosterTable } from "./roster-table.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function rosterPanel(stage) {
  const element = find("#roster", HTMLTableElement);
  const [title, caption, note, gaps] = ["#roster-title", "#roster-caption", "#ward-note", "#shortages"].map(
    (id) => find(id, HTMLElement),
  );
  const wardChanged = changeDetector();
  /** @type {RosterTable} */
  let table;
  /** @type {Panel} */
  const show = ({ shown, versusRun, link, nurse, playing }) => {
    const [ward, found] = [shown?.start.ward, shown && bestRoster(shown.frame)];
    if (!shown || !ward || !found) return;
    if (wardChanged(ward)) {
      table = new RosterTable(element, ward, (pointed) => stage.pointAt(pointed), shown.start.rules);
      const key = ward.nurses.some(({ leave }) => leave.length) ? "AL is leave of any kind. " : "";
      setText(note, key + wardWords(ward));
    }
    const { heading, roster, words } =
      link.get("roster") === "optimal" ? optimal(shown, ward.penalty) : best(shown, found, ward.penalty);
    // Two rosters of one cost are as good as each other, however they differ.
    const pair = [found, shown.run.optimum?.roster];
    const other = pair.find((each) => each && roster && each.fitness !== roster.fitness) ?? null;
    // Before the words above it change, since it measures the page.
    if (roster) table.show(roster, other, playing);
    setText(title, versusRun ? `${heading}, in A` : heading);
    const given =
      (shown.start.period?.weeks.length ?? 1) > 1 ? " It is for this week, given those before it." : "";
    setText(caption, words + given);
    setText(gaps, roster ? gapWords(roster, ward, shown.run.optimum) : "");
    element.classList.toggle("waiting", !roster);
    setText(find("#differences", HTMLElement), roster && other ? differenceWords(roster, other, shown) : "");
    table.mark(nurse);
  };
  addEventListener("beforeprint", () => show({ ...stage.view, playing: false }));
  // While the table is out of sight, playback writes it only for a new run.
  const runChanged = changeDetector();
  return (view) => {
    if (runChanged(view.shown?.start) || !view.playing || isOpened(view.link)) show(view);
  };
}

/**
 * @param {Roster} roster
 * @param {Roster} other
 * @param {Shown} shown
 */
function differenceWords(roster, other, { frame, run }) {
  const moved = roster.weeks.filter((week, nurse) => week !== other.weeks[nurse]).length;
  const exact = run.optimum?.proven ? "the optimal roster" : "the exact solver’s roster";
  const name = other === frame.best ? "this run’s best" : exact;
  return `${counted(moved, "nurse")} of ${roster.weeks.length} ${moved === 1 ? "has" : "have"} another week in ${name}. A marked corner shows each day that differs.`;
}

/**
 * @param {Shown} shown
 * @param {Roster} roster
 * @param {number} penalty
 */
function best({ frame, start }, roster, penalty) {
  return {
    heading: start.method.selects ? "Best roster so far" : "Best roster in this generation",
    roster,
    words: `${costWords(roster, penalty)} Built in generation ${frame.best.born}${start.method.polishes ? ", with the search’s changes" : ""}.`,
  };
}

/**
 * @param {Shown} shown
 * @param {number} penalty
 */
function optimal({ run: { optimum } }, penalty) {
  if (!optimum?.roster)
    return { heading: "Optimal roster", roster: null, words: "The exact solver is still working." };
  return {
    heading: optimum.proven ? "Proven optimal roster" : "The exact solver’s best roster",
    roster: optimum.roster,
    words: `${costWords(optimum.roster, penalty)} ${proofWords(optimum)}`,
  };
}

/**
 * @param {Roster} roster
 * @param {number} penalty
 */
export function costWords({ fitness, cost, shortfall }, penalty) {
  if (!shortfall) return `Cost ${whole(fitness)}, all from preferences.`;
  return `Cost ${whole(fitness)} = ${whole(cost)} from preferences + ${counted(shortfall, "gap")} × ${whole(penalty)}.`;
}

/** @param {Optimum} optimum */
function proofWords(optimum) {
  const { proven, coverable, roster } = optimum;
  if (!proven) return `${obstacleWords(optimum)}, so this roster is not proven optimal.`;
  if (!roster?.shortfall || coverable === null) return "Found by an exact solver, which uses no rules.";
  return coverable ? "Full cover is possible, but costs no less." : "No roster can cover all demand.";
}
