/** Shows how some sheets would be read, and asks what is open. The server reads them again after each answer. */

import { Refusal } from "../../api/refusal.js";
import { source } from "../../api/source.js";
/** @import { Asked, Proposal } from "../../protocol.js" */
/** @import { Answers } from "./answers.js" */
/** @import { Upload } from "./drop.js" */
/** @import { Origin } from "./editor.js" */
import { create, find, setText } from "../../lib/dom.js";
import { counted } from "../../lib/format.js";
import { keep, recall } from "../../lib/storage.js";
import { answered, forget, isSameWard, placed, remember, rememberedFor, worthTrying } from "./answers.js";
import { OwnSheet } from "./own-sheet.js";
import { idOf, questionElement } from "./questions.js";
import { reportingTrouble } from "./trouble.js";
import { goTo, resume } from "./views.js";

/**
 * @typedef {{topic: string, subject: string | null}} Topic
 * @typedef {{files: Upload[], answers: Answers, proposal: Proposal, source: string}} Work
 *   `source` is the file whose remembered answers were used.
 */

// A reload keeps the upload and the answers.
const KEPT = "upload";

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
  /** @type {Work | null} */
  #work = null;
  /** Questions stay where they are once they are answered. */
  #everOpen = new Set();
  /** @type {Map<string, {question: Topic, answer: unknown, cause: string}>} By the id of the question. */
  #rejected = new Map();
  /** Answers are sent one at a time, so that none overtakes another. */
  #queue = Promise.resolve();

  /** @param {(origin: Origin) => Promise<void>} onConfirm */
  constructor(onConfirm) {
    this.#onConfirm = onConfirm;
    this.#sheet = new OwnSheet(this.#part(".own-sheet"), (question, answer) =>
      this.#answer(question, answer),
    );
    this.#part(".confirm").addEventListener("click", () => {
      const seen = new Set(this.#everOpen);
      this.#inTurn(() => this.#confirm(seen));
    });
    this.#part(".discard").addEventListener("click", () => keep("sessionStorage", KEPT, null));
    for (const button of this.#root.querySelectorAll(".start-pointing"))
      button.addEventListener("click", () => this.#sheet.startPointing());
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
    const own = rememberedFor(proposal.staff);
    const needsNone = !proposal.sheets.length || (proposal.is_plain && own);
    for (const known of needsNone ? [] : worthTrying(proposal.staff)) {
      const again = await propose(files, known.answers).catch(() => null);
      if (again && isSameWard(again.staff, known)) {
        return this.#begin({ files, answers: known.answers, proposal: again, source: known.file });
      }
    }
    if (!proposal.is_plain) return this.#begin({ files, answers: {}, proposal, source: "" });
    keep("sessionStorage", KEPT, null);
    await this.#onConfirm({ files });
    const { staff, reading } = proposal;
    if (staff.length)
      remember({ file: files[0].name, staff, answers: { ...own?.answers, shifts: reading.shifts } });
  }

  /** After a reload. */
  async restore() {
    const kept = history.state && recall("sessionStorage", KEPT);
    if (!kept) return;
    const proposal = await propose(kept.files, kept.answers);
    if (this.#work) return;
    this.#work = { ...kept, proposal };
    this.#draw(true);
    resume("reading");
  }

  /**
   * @param {Upload[]} files
   * @param {Answers} answers
   */
  async show(files, answers) {
    this.#begin({ files, answers, proposal: await propose(files, answers), source: "" });
  }

  /** @param {Work} work */
  #begin(work) {
    this.#work = work;
    this.#everOpen.clear();
    this.#rejected.clear();
    this.#draw(true);
    goTo("reading");
    this.#part("h2").focus();
  }

  /**
   * @param {Topic} question
   * @param {unknown} answer
   */
  #answer(question, answer) {
    this.#inTurn(() => this.#send(question, answer));
  }

  /**
   * An answer that is rejected stays in sight with its cause, until it is changed or taken back.
   * @param {Topic} question
   * @param {unknown} answer
   */
  async #send(question, answer) {
    const work = this.#work;
    if (!work) return;
    const sheets = work.proposal.sheets.map(({ name }) => name);
    const answers = ["pointed", "layouts"].includes(question.topic)
      ? placed(work.answers, question, answer, sheets)
      : answered(work.answers, question, answer);
    this.#root.setAttribute("aria-busy", "true");
    try {
      Object.assign(work, { proposal: await propose(work.files, answers), answers });
      this.#rejected.delete(idOf(question));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.#rejected.set(idOf(question), {
        question,
        answer,
        cause: error.faults.join(" ") || error.message,
      });
    } finally {
      this.#root.removeAttribute("aria-busy");
    }
    this.#draw(false);
  }

  /** @param {Set<string>} seen The questions that had been shown when the button was pressed. */
  async #confirm(seen) {
    // The server may only have been out of reach.
    for (const { question, answer } of [...this.#rejected.values()]) await this.#send(question, answer);
    if (!this.#work) return;
    if (this.#rejected.size) return this.#part(".rejected").focus();
    const { files, answers, proposal } = this.#work;
    const open = proposal.questions.filter((question) => question.is_open);
    if (proposal.faults.length || open.some((question) => !seen.has(idOf(question))))
      return this.#part("h2").focus();
    const reading = open.reduce((so, question) => answered(so, question, question.answer), answers);
    await this.#onConfirm({ files, reading });
    // The next sheet may hold only leave, or have more nurses than the range that was pointed at.
    const { shifts, pointed } = proposal.reading;
    remember({ file: files[0].name, staff: proposal.staff, answers: { ...reading, shifts, pointed } });
  }

  /** @param {() => Promise<void>} action */
  #inTurn(action) {
    this.#queue = this.#queue.then(() => reportingTrouble(action));
  }

  /** @param {boolean} isNew */
  #draw(isNew) {
    if (!this.#work) return;
    const { files, answers, proposal, source } = this.#work;
    const { questions, notices, faults, staff } = proposal;
    const focused = document.activeElement?.id;
    for (const question of questions) if (question.is_open) this.#everOpen.add(idOf(question));
    setText(this.#part("h2"), `How ${files.map(({ name }) => name).join(" and ")} was read`);
    setText(
      this.#part(".lead"),
      lead(staff.length, questions.filter((each) => each.is_open).length, faults.length),
    );
    keep("sessionStorage", KEPT, null); // If this upload does not fit, an older one must not come back.
    keep("sessionStorage", KEPT, { files, answers, source });
    this.#part(".not-kept").hidden = Boolean(recall("sessionStorage", KEPT));
    if (isNew) this.#root.classList.toggle("sheet-first", !staff.length);
    this.#part(".remembered").hidden = !source;
    setText(this.#part(".remembered span"), `Your answers for ${source} were used again.`);
    for (const [selector, lines] of Object.entries({ ".faults": faults, ".notices": notices })) {
      this.#part(selector).replaceChildren(...lines.map((words) => create("li", {}, words)));
    }
    for (const [selector, isOpen] of Object.entries({ ".open": true, ".settled": false })) {
      const own = questions.filter((question) => this.#everOpen.has(idOf(question)) === isOpen);
      this.#part(selector).replaceChildren(...own.map((question) => this.#element(question)));
    }
    this.#drawRejected();
    this.#part("details").hidden = !this.#part(".settled").childElementCount;
    this.#part(".confirm").toggleAttribute("disabled", faults.length > 0);
    this.#sheet.show(proposal, isNew);
    if (focused) document.getElementById(focused)?.focus();
  }

  /** Each goes under its question, if that is in sight. */
  #drawRejected() {
    this.#part(".strays").replaceChildren();
    for (const [id, { answer, cause }] of this.#rejected) {
      const back = create("button", { type: "button" }, "Take it back");
      back.addEventListener("click", () => {
        this.#rejected.delete(id);
        this.#draw(false);
        (document.getElementById(id) ?? this.#part("h2")).focus();
      });
      const words = `Your answer was not taken. ${cause} `;
      const note = create("p", { class: "rejected", role: "alert", tabindex: "-1" }, words, back);
      const control = document.getElementById(id);
      if (control instanceof HTMLInputElement) control.value = String(answer);
      control?.setAttribute("aria-invalid", "true");
      control?.closest("details")?.setAttribute("open", "");
      (control?.parentElement ?? this.#part(".strays")).append(note);
    }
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
  if (!nurses) return "No nurses were found yet. Point at the names, the days and the shifts on the sheet.";
  if (faults) return "This cannot be rostered yet. Correct the reading on the sheet, or change the file.";
  const found = `${counted(nurses, "nurse")} ${nurses === 1 ? "was" : "were"} found.`;
  if (!open) return `${found} Nothing is left to ask: check the marks on the sheet, and confirm.`;
  return `${found} ${counted(open, "question")} ${open === 1 ? "has" : "have"} a proposed answer to check.`;
}
