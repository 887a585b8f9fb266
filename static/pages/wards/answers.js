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

/** @returns {Remembered[]} */
const all = () => recall("localStorage", KEY) ?? [];

/**
 * A ward is known by its nurses, since another ward may mean something else by the same code.
 * @param {string[]} staff
 * @param {Remembered} known
 */
const isSameWard = (staff, known) =>
  2 * staff.filter((name) => known.staff.includes(name)).length > Math.max(staff.length, known.staff.length);

/** @param {string[]} staff */
export const rememberedFor = (staff) => all().find((known) => isSameWard(staff, known));

/** The latest that corrected where things are. Without those corrections, no names can be found. */
export const latestMarks = () =>
  all().find(({ answers }) => answers.rows || answers.columns || answers.layouts);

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
  const { first_days: _thisMonths, ...lasting } = answers;
  forget(staff);
  if (!Object.keys(lasting).length) return;
  keep("localStorage", KEY, [{ file, staff, answers: lasting }, ...all()].slice(0, MOST_WARDS));
}
