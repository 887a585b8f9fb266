/** The lesson's first exercise: roster the tiny ward yourself. The server costs each attempt. */

import { Lookup } from "../../api/lookup.js";
import { costWords } from "../../components/panels/roster.js";
import { RosterTable, shiftCells } from "../../components/panels/roster-table.js";
/** @import { Stage } from "../../state/stage.js" */
/** @import { Roster, Ward } from "../../protocol.js" */
/** @import { Figure } from "./guess.js" */
import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { counted, DAYS, whole } from "../../lib/format.js";

/** @typedef {{patterns: [string, number][][], roster: Roster}} Attempt */

/**
 * @param {Stage} stage
 * @returns {Figure}
 */
export function byHandFigure(stage) {
  const root = find("#by-hand", HTMLElement);
  const form = find("form", HTMLFormElement, root);
  /** @type {Lookup<Attempt>} */
  const attempt = new Lookup(() => stage.redraw());
  /** @type {Lookup<Attempt>} */
  const cheapest = new Lookup(() => stage.redraw());
  cheapest.ask("lesson/roster");
  form.addEventListener("change", () =>
    stage.address.amend({ weeks: [...new FormData(form).values()].join() }),
  );
  const linkChanged = changeDetector();
  /** @type {RosterTable | undefined} */
  let table;

  /** @type {Figure["show"]} */
  function show({ link, run }, isGuessed) {
    attempt.ask(`lesson/roster?${link.spell(["weeks"])}`);
    const ward = run.start?.ward;
    if (!attempt.answer || !cheapest.answer || ward?.id !== "tiny") return null;
    const { patterns, roster } = attempt.answer;
    if (!table) {
      table = new RosterTable(find(".roster", HTMLTableElement, root), ward, () => {});
      setText(find(".roster th", HTMLElement, root), "Working / needed");
      form.append(...patterns.map((weeks, nurse) => choices(ward, nurse, weeks)));
    }
    const isPicking = isGuessed || link.get("weeks") !== link.usual("weeks");
    if (linkChanged(link)) {
      const chosen = isPicking ? link.get("weeks").split(",") : [];
      for (const input of form.querySelectorAll("input"))
        Object.assign(input, { checked: input.value === chosen[Number(input.name)], disabled: !isPicking });
    }
    table.show(isPicking ? roster : { ...roster, weeks: [], costs: [], cover: noCover(ward) });
    const praise = roster.fitness === run.optimum?.bound ? " That is optimal: no roster costs less." : "";
    const score = isPicking ? costWords(roster, ward.penalty) + praise : "No one has a week yet.";
    setText(find("[role=status]", HTMLElement, root), score);
    const { shortfall, fitness } = cheapest.answer.roster;
    return {
      right: Math.sign(shortfall) + Number(shortfall > 5),
      words: `The cheapest weeks leave ${counted(shortfall, "gap")}, and so cost ${whole(fitness)}. No one works a night.`,
    };
  }
  return { show, fault: () => attempt.fault || cheapest.fault };
}

/** @param {Ward} ward */
const noCover = ({ shifts, demand }) =>
  Object.fromEntries(shifts.map((shift) => [shift, demand[shift].map((row) => row.map(() => 0))]));

/**
 * @param {Ward} ward
 * @param {number} nurse
 * @param {[string, number][]} weeks
 */
function choices(ward, nurse, weeks) {
  const options = weeks.map(([week, cost], place) => {
    const days = shiftCells(week, ward);
    const spoken = [...week].flatMap((shift, day) =>
      ward.shifts.includes(shift) ? [`${DAYS[day]} ${shift}`] : [],
    );
    const attributes = {
      name: `${nurse}`,
      value: `${place + 1}`,
      "aria-label": `${spoken.join(", ")}; preference cost ${cost}`,
    };
    return create(
      "label",
      {},
      create("input", { type: "radio", ...attributes }),
      ...days,
      create("b", {}, `${cost}`),
    );
  });
  return create("fieldset", {}, create("legend", {}, ward.nurses[nurse].name), ...options);
}
