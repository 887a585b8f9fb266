/** The lesson's first exercise: roster the tiny ward yourself. The server costs each attempt. */

/** @import { Stage } from "../state/stage.js" */
/** @import { Roster, Ward } from "../protocol.js" */
/** @import { Panel } from "../types.js" */
import { changeDetector, create, find, setText } from "../dom.js";
import { costWords } from "../panels/roster.js";
import { RosterTable, showShift } from "../panels/roster-table.js";
import { Lookup } from "../run/lookup.js";
import { DAYS } from "../words.js";

/** @typedef {{patterns: [string, number][][], roster: Roster}} Attempt */

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function byHandPanel(stage) {
  const root = find("#by-hand", HTMLElement);
  const form = find("form", HTMLFormElement, root);
  /** @type {Lookup<Attempt>} */
  const attempt = new Lookup(() => stage.redraw());
  form.addEventListener("change", () =>
    stage.address.amend({ weeks: [...new FormData(form).values()].join() }),
  );
  const linkChanged = changeDetector();
  /** @type {RosterTable | undefined} */
  let table;

  return ({ link, run }) => {
    attempt.ask(`lesson/roster?${link.spell(["weeks"])}`);
    const ward = run.start?.ward;
    if (!attempt.answer || ward?.id !== "tiny") return;
    const { patterns, roster } = attempt.answer;
    if (!table) {
      table = new RosterTable(find(".roster", HTMLTableElement, root), ward, () => {});
      form.append(...patterns.map((weeks, nurse) => choices(ward, nurse, weeks)));
    }
    if (linkChanged(link)) {
      const chosen = link.get("weeks").split(",");
      for (const input of form.querySelectorAll("input"))
        input.checked = input.value === chosen[Number(input.name)];
    }
    table.show(roster);
    const praise = roster.fitness === run.optimum?.bound ? " That is optimal: no roster costs less." : "";
    setText(
      find("[role=status]", HTMLElement, root),
      attempt.fault || costWords(roster, ward.penalty) + praise,
    );
  };
}

/**
 * @param {Ward} ward
 * @param {number} nurse
 * @param {[string, number][]} weeks
 */
function choices(ward, nurse, weeks) {
  const options = weeks.map(([week, cost], place) => {
    const days = [...week].map((shift) => {
      const cell = create("span");
      showShift(cell, shift, ward);
      return cell;
    });
    const spoken = [...week].flatMap((shift, day) =>
      ward.shifts.includes(shift) ? [`${DAYS[day]} ${shift}`] : [],
    );
    const attributes = {
      name: `${nurse}`,
      value: `${place + 1}`,
      "aria-label": `${spoken.join(", ")}; cost ${cost}`,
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
