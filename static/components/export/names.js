/** Names for saved files. Two different runs never share one. */

/** @import { ComparisonStart, Start } from "../../protocol.js" */

// Two runs and a problem must fit in the 255 bytes that a disk allows, and some letters take three.
const LONGEST_PART = 64;

/**
 * "rotanet-01". It holds too little of a saved ward's id to open it.
 * @param {Start} start
 */
export function problemStem({ problem, period }) {
  const id = problem.id.replace(/^(w[a-z2-7]{6})[a-z2-7]{20}$/, "$1");
  const week = period && period.weeks.length > 1 ? `-week${period.week}` : "";
  return `rotanet-${fitted(slug(id))}${week}`;
}

/**
 * "rotanet-01-eda-seed7-k3-vs-drift-seed7-k3-gen20"
 * @param {{start: Start}[]} runs
 * @param {number} [generation] For a file of one generation, to which the run's length makes no difference.
 */
export function runsStem(runs, generation) {
  const isWhole = generation === undefined;
  const names = runs.map(({ start }) => runPart(start, isWhole));
  return `${problemStem(runs[0].start)}-${names.join("-vs-")}${isWhole ? "" : `-gen${generation}`}`;
}

/**
 * "rotanet-01-No-learning-vs-EDA-3fa2c1". The digest stands for the seeds and the settings.
 * @param {ComparisonStart} plan
 */
export function comparisonStem(plan) {
  const problems = fitted(slug(plan.problems.map(({ name }) => name).join("-")));
  const variants = fitted(slug(plan.variants.map(({ name }) => name).join("-vs-")));
  return `rotanet-${problems}-${variants}-${digest(JSON.stringify(plan))}`;
}

/**
 * @param {Start} start
 * @param {boolean} withLength
 */
function runPart({ settings, changes, designs }, withLength) {
  const { seed, method, preset, own, generations, ...others } = changes;
  const rest = Object.entries({ ...others, ...(withLength && generations && { generations }) });
  const words = [
    settings.method,
    preset,
    `seed${settings.seed}`,
    ...designs.map(({ name }) => name),
    own && digest(own), // A rule can be changed and keep its name.
    ...rest.map(([name, value]) => (/^\d/.test(value) ? name + value : `${name}-${value}`)),
  ];
  return fitted(slug(words.filter(Boolean).join("-")));
}

/** @param {string} words A full stop stays only in a number. */
const slug = (words) => words.replace(/(?:[^\p{L}\p{N}.]|\.(?!\d))+/gu, "-");

/** @param {string} part What is cut off still counts, through its digest. */
function fitted(part) {
  const letters = [...part];
  const bytes = () => new TextEncoder().encode(letters.join("")).length;
  if (bytes() <= LONGEST_PART) return part;
  while (bytes() > LONGEST_PART - 7) letters.pop();
  return `${letters.join("").replace(/-$/, "")}-${digest(part)}`;
}

/** @param {string} words */
function digest(words) {
  let hash = 0x811c9dc5; // FNV-1a. The browser's own digests need HTTPS, which a classroom may lack.
  for (const byte of new TextEncoder().encode(words)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 8).toString(16).padStart(6, "0");
}
