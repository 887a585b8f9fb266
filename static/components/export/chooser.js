/** Saving a file: one choice of what, one choice of format, and one button. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
/** @import { Offer } from "./offers.js" */
import { source } from "../../api/source.js";
import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { save } from "../../lib/files.js";
import { hasArrived, offersFor } from "./offers.js";

/** @type {Record<string, string>} The rest are written in capitals. */
const FORMAT_NAMES = { xlsx: "Excel", print: "Print" };

/**
 * @param {Stage} stage
 * @param {HTMLFormElement} form
 * @param {(words: string) => void} say
 * @returns {Panel}
 */
export function fileChooser(stage, form, say) {
  const what = find("#export-what", HTMLSelectElement, form);
  const button = find("#export-save", HTMLButtonElement, form);
  const [formats, note] = ["#export-formats", "#export-note"].map((id) => find(id, HTMLElement, form));
  /** @type {Offer[]} */
  let offers = [];
  let isSaving = false;
  const chosen = () => offers.find(({ id }) => id === what.value);
  const format = () => String(new FormData(form).get("format"));

  const formatsChanged = changeDetector();
  function showChoice() {
    const offer = chosen();
    const [kinds, last] = [offer?.formats ?? [], format()];
    if (formatsChanged(...kinds)) {
      const kept = kinds.includes(last) ? last : kinds[0];
      formats.replaceChildren(...kinds.map((kind) => formatChoice(kind, kind === kept)));
    }
    const waits = offer?.needsWholeRun && !hasArrived(stage.view);
    const lack = offer?.topic && format() !== "print" ? source.lacks(offer.topic) : "";
    button.disabled = !offer || Boolean(waits || lack);
    setText(button, format() === "print" ? "Print" : "Save");
    const words = offer?.note ?? "There is nothing to save until the run has arrived.";
    setText(note, waits ? "This can be saved once the whole run has arrived." : lack || words);
  }

  form.addEventListener("change", showChoice);
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const [offer, kind] = [chosen(), format()];
    if (!offer || isSaving) return;
    if (kind === "print") return print();
    isSaving = true;
    say("Preparing the file…");
    try {
      say(`Saved ${save(await offer.make(kind, say), `${offer.stem}.${kind}`)}`);
    } catch (error) {
      say(`That could not be saved. ${error instanceof Error ? error.message : ""}`);
    }
    isSaving = false;
  });

  const [viewChanged, listChanged] = [changeDetector(), changeDetector()];
  return (view) => {
    const { link, run, shown, versus, interim } = view;
    if (
      !viewChanged(
        link,
        shown?.frame,
        versus?.frame,
        interim,
        run.optimum,
        view.versusRun?.fault,
        hasArrived(view),
      )
    )
      return;
    offers = offersFor(stage, view);
    if (listChanged(...offers.map(({ label }) => label))) list(what, offers);
    showChoice();
  };
}

/**
 * The choice stays as it was, if that is still on offer.
 * @param {HTMLSelectElement} select
 * @param {Offer[]} offers
 */
function list(select, offers) {
  const last = select.value;
  const optionsIn = (/** @type {string} */ name) =>
    offers
      .filter(({ group }) => group === name)
      .map(({ id, label }) => new Option(label, id, false, id === last));
  const groups = [...new Set(offers.map(({ group }) => group))];
  select.replaceChildren(...groups.map((label) => create("optgroup", { label }, ...optionsIn(label))));
}

/**
 * @param {string} value
 * @param {boolean} isChosen
 */
function formatChoice(value, isChosen) {
  const radio = create("input", { type: "radio", name: "format", value });
  radio.checked = isChosen;
  return create("label", {}, radio, FORMAT_NAMES[value] ?? value.toUpperCase());
}
