/** The files that can be saved from the view on screen. What does not apply to it is not offered. */

import { source } from "../../api/source.js";
import { capitalised, listed, whole } from "../../lib/format.js";
import { runWords } from "../../state/caption.js";
import { Timeline } from "../../state/timeline.js";
/** @import { Roster, Schedule, Solution } from "../../protocol.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Shown, View } from "../../state/types.js" */
import { openedRun } from "../inspect/which-run.js";
import { solutionOnScreen } from "../solution/panel.js";
import { animation } from "./animation.js";
import { adviceCsv, costsCsv, edgeParts, edgesCsv, runJson, solutionFile } from "./data.js";
import { figureOf, pictureFile } from "./figure.js";
import { problemStem, runsStem } from "./names.js";

/**
 * @typedef {object} Offer
 * @property {string} id
 * @property {string} group
 * @property {string} label
 * @property {string} note
 * @property {string[]} formats
 * @property {string} stem The file's name, without its format.
 * @property {boolean} [needsWholeRun]
 * @property {string} [topic] What the source is asked for, if the page cannot make the file by itself.
 * @property {(format: string, say: (words: string) => void) => Blob | Promise<Blob>} make
 */

const PAPER_STAGES = [0, 50, 100];
const LONGEST_CAPTION = 300;

/** @param {View} view */
export const hasArrived = ({ run, versusRun, timeline }) =>
  [run, versusRun ?? run].every(({ frames, status }) => frames.length > timeline.last || status === "failed");

/**
 * @param {Stage} stage
 * @param {View} view
 * @returns {Offer[]}
 */
export function offersFor(stage, view) {
  const { shown, versus, versusRun } = view;
  // A file made before run B has arrived would leave it out.
  if (!shown || (versusRun && !versus && !versusRun.fault)) return [];
  const runs = versus ? [shown, versus] : [shown];
  const hasNetwork = runs.some(({ start }) => start.method.uses_rules);
  return [
    ...pictures(view, runs).filter(({ id }) => hasNetwork || id !== "stages"),
    replay(stage, runs),
    ...((shown.start.period?.weeks.length ?? 1) > 1 ? [rota(stage, runs)] : solutions(view, runs)),
    ...data(runs),
    ...(hasNetwork ? edges(runs, hasArrived(view)) : []),
    ...(shown.start.ward ? [ward(stage, shown)] : []),
  ];
}

/**
 * @param {View} view
 * @param {Shown[]} runs
 * @returns {Offer[]}
 */
function pictures(view, runs) {
  const { link, timeline, interim } = view;
  const { number } = runs[0].frame;
  const runsAt = (/** @type {number} */ generation) => runs.flatMap(({ run }) => run.at(generation) ?? []);
  const stages = [...new Set(PAPER_STAGES.map((generation) => Math.min(generation, timeline.last)))];
  const early = new Timeline(Math.min(timeline.last, 100), timeline.logarithmic);
  const group = "For slides";
  return [
    {
      id: "network",
      group,
      label: "The picture on screen",
      note: `Generation ${whole(number)}, with a legend and a caption that gives every setting.`,
      formats: ["png", "svg"],
      stem: `${runsStem(runs, number)}-${interim ? "counting" : "network"}`,
      make: (format) =>
        pictureFile(
          figureOf([runs], link, {
            hasAdvice: true,
            interimOf: (shown) => (shown === openedRun(view).shown ? interim : null),
            under: (shown) => solutionOnScreen(view, shown),
          }),
          format,
        ),
    },
    {
      id: "stages",
      group,
      label: `Generations ${listed(stages.map(String))}`,
      note: "The network at each of them, one above another, as in the paper.",
      formats: ["png", "svg"],
      stem: `${runsStem(runs)}-stages`,
      needsWholeRun: true,
      make: (format) => pictureFile(figureOf(stages.map(runsAt), link), format),
    },
    {
      id: "animation",
      group,
      label: "An animation",
      note: `Generations 0 to ${early.last} at the page’s pace, with the cost curve.`,
      formats: ["gif"],
      stem: `${runsStem(runs)}-animation`,
      needsWholeRun: true,
      make: (_, say) => animation({ ...view, timeline: early }, runsAt, say),
    },
  ];
}

/**
 * @param {Stage} stage
 * @param {Shown[]} runs
 * @returns {Offer}
 */
const replay = ({ link, boot }, runs) => ({
  id: "replay",
  group: "For slides",
  label: "A replay that needs no server",
  note: "One file that plays and scrubs in any browser, with no connection.",
  formats: ["html"],
  stem: `${runsStem(runs)}-replay`,
  topic: "replay.html",
  make: () => source.file(`replay.html?${link.with({ mode: null, panel: null, v: boot.engine })}`),
});

/**
 * Each run's best so far, and the exact method's.
 * @param {View} view
 * @param {Shown[]} runs
 * @returns {Offer[]}
 */
function solutions({ link, run: { optimum } }, runs) {
  const { start } = runs[0];
  const word = start.problem.words.solution;
  const isOptimalShown = link.get("roster") === "optimal";
  const offers = runs.map((each, place) => {
    const { number, best } = each.frame;
    const label = `The best ${word} so far${runs.length > 1 ? ` in ${"AB"[place]}` : ""}`;
    const caption = `Best ${word} so far: ${runWords(each.start)}, generation ${number}`;
    const stem = `${runsStem([each], number)}-${word}`;
    const file = solution(each, best, caption, !place && !isOptimalShown);
    return { id: place ? "solution-b" : "solution", label, stem, ...file };
  });
  const known = optimum?.roster ?? optimum?.solution;
  if (!known) return offers;
  const kind = optimum?.proven ? "proven optimal" : "best known";
  const stem = `${problemStem(start)}-${kind.replace(" ", "-")}-${word}`;
  const file = solution(runs[0], known, capitalised(`${kind} ${word}`), isOptimalShown);
  return [...offers, { id: "optimum", label: `The ${kind} ${word}`, stem, ...file }];
}

/**
 * @param {Shown} shown
 * @param {Roster | Schedule | Solution} found
 * @param {string} caption
 * @param {boolean} isOnScreen The page prints as the roster that it shows.
 * @returns {Pick<Offer, "group" | "note" | "formats" | "topic" | "make">}
 */
function solution({ start }, found, caption, isOnScreen) {
  const group = "The result";
  if (!("weeks" in found)) {
    const note =
      "starts" in found ? "Each operation’s job, machine, start and end." : "The choice at each step.";
    return { group, note, formats: ["csv", "json"], make: (format) => solutionFile(start, found, format) };
  }
  const wanted = {
    ward: start.problem.id,
    penalty: start.ward?.penalty,
    weeks: found.weeks,
    caption: caption.length > LONGEST_CAPTION ? `${caption.slice(0, LONGEST_CAPTION - 1)}…` : caption,
  };
  return {
    group,
    note: "Each nurse’s week, with the cover and the refused requests.",
    formats: ["xlsx", "csv", ...(isOnScreen ? ["print"] : [])],
    topic: "roster-file",
    make: (format) => source.file("roster-file", { ...wanted, format }),
  };
}

/**
 * A ward of several weeks is saved whole.
 * @param {Stage} stage
 * @param {Shown[]} runs
 * @returns {Offer}
 */
const rota = ({ link, boot }, runs) => ({
  id: "rota",
  group: "The result",
  label: `The whole rota${runs.length > 1 ? " of A" : ""}`,
  note: "Every week, as it stands at the end of its run.",
  formats: ["xlsx", "csv"],
  stem: `${runsStem([{ start: { ...runs[0].start, period: null } }])}-rota`,
  topic: "rota-file",
  make: (format) => source.file(`rota-file?${link.spell(["ward", ...boot.settings, "v"])}&format=${format}`),
});

/**
 * @param {Shown[]} runs
 * @returns {Offer[]}
 */
function data(runs) {
  const { number } = runs[0].frame;
  const [group, stem] = ["Data", runsStem(runs)];
  const advice = {
    id: "advice",
    group,
    label: "The model’s table, in words",
    note: `What it advises in each situation, at generation ${whole(number)}.`,
    formats: ["csv"],
    stem: `${runsStem(runs, number)}-advice`,
    make: () => adviceCsv(runs),
  };
  return [
    {
      id: "run",
      group,
      label: "Everything in the run",
      note: "The problem, the settings, the optimum and every generation.",
      formats: ["json"],
      stem: `${stem}-run`,
      needsWholeRun: true,
      make: () => runJson(runs),
    },
    {
      id: "costs",
      group,
      label: "Costs by generation",
      note: "The best and the mean cost, with a row for each generation.",
      formats: ["csv"],
      stem: `${stem}-costs`,
      needsWholeRun: true,
      make: () => costsCsv(runs),
    },
    ...(runs.some(({ frame }) => frame.advice.length) ? [advice] : []),
  ];
}

/**
 * @param {Shown[]} runs
 * @param {boolean} isWhole
 * @returns {Offer[]}
 */
function edges(runs, isWhole) {
  const parts = isWhole ? edgeParts(runs) : [{ first: 0, last: 0 }];
  const isSplit = parts.length > 1;
  return parts.map((part, place) => ({
    id: place ? `edges-${place + 1}` : "edges",
    group: "Data",
    label: `Every edge${isSplit ? `, generations ${whole(part.first)} to ${whole(part.last)}` : "’s count and chance"}`,
    note: isSplit
      ? `This is part ${place + 1} of ${parts.length}. The whole run has more rows than Excel opens.`
      : "A row for each edge in each generation.",
    formats: ["csv"],
    stem: `${runsStem(runs)}-edges${isSplit ? `-part${place + 1}of${parts.length}` : ""}`,
    needsWholeRun: true,
    make: () => edgesCsv(runs, part),
  }));
}

/**
 * @param {Stage} stage
 * @param {Shown} shown
 * @returns {Offer}
 */
const ward = ({ link }, { start }) => ({
  id: "ward",
  group: "Data",
  label: "The ward",
  note: "Its nurses, requests and demand, as a file that Rotanet reads back.",
  formats: ["xlsx", "csv", "json"],
  stem: problemStem({ ...start, period: null }),
  topic: "ward-file",
  make: (format) => source.file(`ward-file?${link.spell(["ward"])}&format=${format}`),
});
