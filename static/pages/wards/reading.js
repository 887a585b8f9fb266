/** Shows how some sheets would be read, and asks what is open. The server reads them again after each answer. */

import { source } from "../../api/source.js";
/** @import { Asked, Proposal } from "../../protocol.js" */
/** @import { Answers } from "./answers.js" */
/** @import { Upload } from "./drop.js" */
/** @import { Origin } from "./editor.js" */
import { create, find, setText } from "../../lib/dom.js";
import { counted } from "../../lib/format.js";
import { answered, forget, latestMarks, remember, rememberedFor } from "./answers.js";
import { OwnSheet } from "./own-sheet.js";
import { idOf, questionElement } from "./questions.js";
import { reportingTrouble } from "./trouble.js";
import { goTo } from "./views.js";

/**
 * @param {Upload[]} files
 * @param {Answers} reading
 * @returns {Promise<Proposal>}
 */
const propose = (files, reading) => source.send("readings", { files, reading });

export class ReadingView {
  #root = find("#reading", HTMLElement);
  #sheet;
  #onConfirm;
  /** @type {{files: Upload[], answers: Answers, proposal: Proposal, source: string} | null} */
  #work = null;
  /** Questions stay where they are once they are answered. */
  #everOpen = new Set();
  /** Answers are sent one at a time, so that none overtakes another. */
  #queue = Promise.resolve();

  /** @param {(origin: Origin) => Promise<void>} onConfirm */
  constructor(onConfirm) {
    this.#onConfirm = onConfirm;
    this.#sheet = new OwnSheet(this.#part(".own-sheet"), (question, answer) =>
      this.#answer(question, answer),
    );
    this.#part(".confirm").addEventListener("click", () => this.#inTurn(() => this.#confirm()));
    this.#part(".remembered button").addEventListener("click", () =>
      this.#inTurn(async () => {
        forget(this.#work?.proposal.staff ?? []);
        await this.show(this.#work?.files ?? [], {});
      }),
    );
  }

  /**
   * A file that leaves nothing to confirm goes straight on.
   * @param {Upload[]} files
   */
  async open(files) {
    const proposal = await propose(files, {});
    if (proposal.is_plain) return this.#onConfirm({ files });
    for (const known of new Set([rememberedFor(proposal.staff), latestMarks()])) {
      const again = known && (await propose(files, known.answers).catch(() => null));
      if (known && again && rememberedFor(again.staff)?.file === known.file) {
        return this.#begin({ files, answers: known.answers, proposal: again, source: known.file });
      }
    }
    this.#begin({ files, answers: {}, proposal, source: "" });
  }

  /**
   * @param {Upload[]} files
   * @param {Answers} answers
   */
  async show(files, answers) {
    this.#begin({ files, answers, proposal: await propose(files, answers), source: "" });
  }

  /** @param {{files: Upload[], answers: Answers, proposal: Proposal, source: string}} work */
  #begin(work) {
    this.#work = work;
    this.#everOpen.clear();
    this.#draw(true);
    goTo("reading");
    this.#part("h2").focus();
  }

  /**
   * @param {{topic: string, subject: string | null}} question
   * @param {unknown} answer
   */
  #answer(question, answer) {
    this.#inTurn(async () => {
      const work = this.#work;
      if (!work) return;
      const answers = answered(work.answers, question, answer);
      Object.assign(work, { proposal: await propose(work.files, answers), answers });
      this.#draw(false);
    });
  }

  async #confirm() {
    if (!this.#work) return;
    const { files, answers, proposal } = this.#work;
    const open = proposal.questions.filter((question) => question.is_open);
    const reading = open.reduce((so, question) => answered(so, question, question.answer), answers);
    await this.#onConfirm({ files, reading });
    remember({ file: files[0].name, staff: proposal.staff, answers: reading });
  }

  /** @param {() => Promise<void>} action */
  #inTurn(action) {
    this.#queue = this.#queue.then(() => reportingTrouble(action));
  }

  /** @param {boolean} isNew */
  #draw(isNew) {
    if (!this.#work) return;
    const { files, proposal, source } = this.#work;
    const { questions, notices, faults, staff } = proposal;
    const focused = document.activeElement?.id;
    for (const question of questions) if (question.is_open) this.#everOpen.add(idOf(question));
    setText(this.#part("h2"), `How ${files.map(({ name }) => name).join(" and ")} was read`);
    setText(
      this.#part(".lead"),
      lead(staff.length, questions.filter((each) => each.is_open).length, faults.length),
    );
    this.#part(".remembered").hidden = !source;
    setText(this.#part(".remembered span"), `Your answers for ${source} were used again.`);
    for (const [selector, lines] of Object.entries({ ".faults": faults, ".notices": notices })) {
      this.#part(selector).replaceChildren(...lines.map((words) => create("li", {}, words)));
    }
    for (const [selector, isOpen] of Object.entries({ ".open": true, ".settled": false })) {
      const own = questions.filter((question) => this.#everOpen.has(idOf(question)) === isOpen);
      this.#part(selector).replaceChildren(...own.map((question) => this.#element(question)));
    }
    this.#part("details").hidden = !this.#part(".settled").childElementCount;
    this.#part(".confirm").toggleAttribute("disabled", faults.length > 0);
    this.#sheet.show(proposal, isNew);
    if (focused) document.getElementById(focused)?.focus();
  }

  /** @param {Asked} question */
  #element(question) {
    const element = questionElement(question, (answer) => this.#answer(question, answer));
    for (const type of ["pointerenter", "focusin"])
      element.addEventListener(type, () => this.#sheet.light(question));
    for (const type of ["pointerleave", "focusout"])
      element.addEventListener(type, () => this.#sheet.light(null));
    return element;
  }

  /** @param {string} selector */
  #part(selector) {
    return find(selector, HTMLElement, this.#root);
  }
}

/**
 * @param {number} nurses
 * @param {number} open
 * @param {number} faults
 */
function lead(nurses, open, faults) {
  if (faults)
    return "This cannot be rostered yet. Correct the reading by pointing at the sheet, or change the file.";
  const found = `${counted(nurses, "nurse")} ${nurses === 1 ? "was" : "were"} found.`;
  if (!open) return `${found} Nothing is left to ask: check the marks on the sheet, and confirm.`;
  return `${found} ${counted(open, "question")} ${open === 1 ? "has" : "have"} a proposed answer to check.`;
}
