/** The rule designer, and the buttons that open it. */

import { Lookup } from "../../api/lookup.js";
import { source } from "../../api/source.js";
/** @import { Design, Preview, Start, Ward } from "../../protocol.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { changeDetector, find, setText } from "../../lib/dom.js";
import { hasFreeNumber } from "../../state/places.js";
import { DesignFields } from "./fields.js";
import { listOwnRules, revealOwnRule, withDesigns } from "./list.js";
import { showPreview } from "./preview.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function designer(stage) {
  const dialog = find("#designer", HTMLDialogElement);
  const part = (/** @type {string} */ selector) => find(selector, HTMLElement, dialog);
  const add = document.querySelector("#add-rule"); // A published site has none.
  const fields = new DesignFields(dialog, () => stage.redraw());
  /** @type {Lookup<Preview>} */
  const preview = new Lookup(() => stage.redraw());
  /** @type {{start: Start, ward: Ward, place: number, nurse: number} | null} */
  let editing = null;
  let hasSaved = false;

  /** @param {number} place Among the run's own rules. One past the last is a new rule. */
  function open(place) {
    const { start } = stage.view.run;
    if (!start?.ward) return;
    /** @type {Design | undefined} */
    const design = start.designs[place];
    // Late in the order, where there are both shortages and overcover to see.
    editing = { start, ward: start.ward, place, nurse: Math.ceil(0.75 * start.problem.steps) };
    setText(part("h2"), design ? "Edit your rule" : "Add a rule");
    setText(part(".primary"), design ? "Save and run again" : "Add it to the network");
    fields.fill(design, start.designs);
    preview.forget();
    dialog.showModal();
    stage.redraw();
  }

  /** @param {NonNullable<typeof editing>} editing */
  function draft({ start, place, nurse }) {
    const texts = start.designs.map(({ text }) => text);
    texts[place] = fields.text;
    const changes = withDesigns(texts, stage);
    const run = stage.link.with({ ...changes, pins: null }).spell(stage.runParameters);
    return { changes, path: `preview?${run}&which=${Math.min(place + 1, texts.length)}&nurse=${nurse}` };
  }

  add?.addEventListener("click", () => open(stage.view.run.start?.designs.length ?? 0));
  // The settings close when the designer takes the focus, so the button that opened it may have gone.
  dialog.addEventListener("close", () => {
    if (document.activeElement === document.body || dialog.contains(document.activeElement))
      find("#change-run", HTMLElement).focus();
  });
  part(".cancel").addEventListener("click", () => dialog.close());
  for (const button of part(".who").querySelectorAll("button")) {
    button.addEventListener("click", () => {
      if (!editing || !preview.answer) return;
      const { nurse, nurses } = preview.answer;
      editing.nurse = 1 + ((nurse - 1 + nurses + Number(button.dataset.step)) % nurses);
      stage.redraw();
    });
  }
  part("form").addEventListener("submit", async (event) => {
    event.preventDefault();
    if (!editing) return;
    const { changes, path } = draft(editing);
    try {
      await source.ask(path); // The server judges the rule, so a refused one stays here to be put right.
    } catch (error) {
      return setText(part(".fault"), faultWords(error instanceof Error ? error.message : ""));
    }
    dialog.close();
    stage.changeRun({ ...changes, gen: null, panel: null });
    hasSaved = true;
  });

  const showList = listOwnRules(stage, open);
  const [answerChanged, faultChanged] = [changeDetector(), changeDetector()];
  return (view) => {
    showList(view);
    const { start } = view.run;
    if (hasSaved && start && editing && start !== editing.start) {
      hasSaved = false;
      revealOwnRule(editing.place);
    }
    const isFull =
      start?.designs.length === Number(dialog.dataset.most) || !hasFreeNumber(view.link, stage.boot);
    add?.toggleAttribute("disabled", !start || isFull);
    document.querySelector("#no-room")?.toggleAttribute("hidden", !isFull);
    if (!dialog.open || !editing) return;
    preview.ask(draft(editing).path);
    if (faultChanged(preview.fault, preview.answer)) setText(part(".fault"), faultWords(preview.fault));
    part(".preview").classList.toggle("stale", !preview.answer || preview.fault !== "");
    if (answerChanged(preview.answer) && preview.answer)
      showPreview(part(".preview"), preview.answer, editing.ward);
  };
}

/**
 * The server begins with the name of the setting, which means nothing here.
 * @param {string} fault
 */
const faultWords = (fault) => fault.replace(/^own: (.)/, (_, first) => first.toUpperCase());
