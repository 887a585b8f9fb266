/** A person's answers to a sheet's questions, which the browser remembers for that ward's next sheet. */

import { keep, recall } from "../../lib/storage.js";

/**
 * @typedef {Record<string, any>} Answers Part of a reading.
 * @typedef {{file: string, staff: string[], answers: Answers}} Remembered
 */

const KEY = "readings";
const MOST_WARDS = 12;

/**
 * @param {Answers} answers
 * @param {{topic: string, subject: string | null}} question
 * @param {unknown} answer
 * @returns {Answers}
 */
export const answered = (answers, { topic, subject }, answer) => ({
  ...answers,
  [topic]: subject === null ? answer : { ...answers[topic], [subject]: answer },
});

/**
 * A sheet is either pointed at or given a layout, so each replaces the other.
 * @param {Answers} answers
 * @param {{topic: string, subject: string | null}} question Its subject is the sheet.
 * @param {unknown} answer Left out, the sheet has neither.
 * @param {string[]} sheets The names of all. Pointing under any other name is last month's.
 * @returns {Answers}
 */
export function placed({ pointed = {}, layouts = {}, ...others }, question, answer, sheets) {
  const kept = (/** @type {Answers} */ table) =>
    Object.fromEntries(
      Object.entries(table).filter(([name]) => name !== question.subject && sheets.includes(name)),
    );
  const isLastMonths = !sheets.some((name) => name in pointed);
  const isElsewhere = isLastMonths && question.topic === "layouts" && sheets.length > 1;
  const rest = { ...others, pointed: isElsewhere ? pointed : kept(pointed), layouts: kept(layouts) };
  return answer === undefined ? rest : answered(rest, question, answer);
}

/** @returns {Remembered[]} */
const all = () => recall("localStorage", KEY) ?? [];

/**
 * A ward is known by its nurses, since another ward may mean something else by the same code.
 * @param {string[]} staff
 * @param {Remembered} known
 */
export const isSameWard = (staff, known) =>
  2 * staff.filter((name) => known.staff.includes(name)).length > Math.max(staff.length, known.staff.length);

/** @param {string[]} staff */
export const rememberedFor = (staff) => all().find((known) => isSameWard(staff, known));

/**
 * What to try on a new sheet, the likeliest first. Until a ward's pointing and corrections are applied, its sheet
 * may give no names or the wrong ones, so each ward that has any is tried.
 * @param {string[]} staff As found with no answers.
 * @returns {Remembered[]}
 */
export function worthTrying(staff) {
  const known = rememberedFor(staff);
  const marked = all().filter(
    ({ answers, staff: own }) =>
      (answers.pointed || answers.rows || answers.columns || answers.layouts) &&
      `${own}` !== `${known?.staff}`,
  );
  if (!known) return marked;
  const { pointed, ...unpointed } = known.answers; // The ward may have changed its layout.
  return [known, ...(pointed ? [{ ...known, answers: unpointed }] : []), ...marked];
}

/** @param {string[]} staff */
export function forget(staff) {
  keep(
    "localStorage",
    KEY,
    all().filter((known) => !isSameWard(staff, known)),
  );
}

/** @param {Remembered} latest */
export function remember({ file, staff, answers }) {
  const { first_days: _thisMonths, ...others } = answers;
  const isEmpty = (/** @type {unknown} */ value) => value === undefined || JSON.stringify(value) === "{}";
  const lasting = Object.fromEntries(Object.entries(others).filter(([, value]) => !isEmpty(value)));
  forget(staff);
  if (!Object.keys(lasting).length) return;
  keep("localStorage", KEY, [{ file, staff, answers: lasting }, ...all()].slice(0, MOST_WARDS));
}
