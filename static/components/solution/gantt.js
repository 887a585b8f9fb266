/** A job shop's schedule as a Gantt chart: a row a machine, and a bar an operation. */

/** @import { Shape, Size } from "../../lib/drawing/shapes.js" */
/** @import { Schedule } from "../../protocol.js" */
/** @import { Layout } from "../network/layout.js" */
/** @import { Options } from "./picture.js" */
import { LIGHT } from "../../lib/drawing/palette.js";
import { box, line, text } from "../../lib/drawing/shapes.js";
import { whole } from "../../lib/format.js";
import { range } from "../../lib/maths.js";
import { roundStep } from "../../state/timeline.js";
import { CHIP, cellWidth, chipsTop, framing, rowLabel } from "./columns.js";

// Paler than any rule's colour, so that a job is not taken for a rule.
const JOBS = [
  ...["#c5d9ee", "#f6d9b0", "#c4e3c9", "#efc9cf", "#d9cfec"],
  ...["#ede7a9", "#b9e2e2", "#dcc9b8", "#d5d8dd", "#f3d1ec"],
];

/**
 * @param {Size} size
 * @param {Layout} layout
 * @param {[number, number][][]} jobs Each operation's machine and time.
 * @param {Schedule} schedule
 * @param {Options} options
 * @returns {Shape[]}
 */
export function ganttPicture(size, layout, jobs, schedule, options) {
  const { dearest = 1, booked, marked = null } = options;
  const chips = chipsTop(layout);
  const [top, bottom] = [chips + CHIP + 12, size.height - 22];
  const machines = 1 + Math.max(...jobs.flat().map(([machine]) => machine));
  const step = (bottom - top) / machines;
  const [left, right] = [layout.left - cellWidth(layout) / 2, size.width - 18];
  const span = Math.max(dearest, schedule.fitness);
  const x = (/** @type {number} */ time) => left + ((right - left) * time) / span;
  const bars = jobs.flatMap((operations, job) =>
    operations.slice(0, booked?.filter((each) => each === job).length).map(([machine, time], place) => {
      const start = schedule.starts[job][place];
      return { job, from: x(start), across: x(start + time) - x(start), y: top + machine * step };
    }),
  );
  // The steps are each machine's turns, one machine after another.
  const pointedAt = marked === null ? null : [...bars].sort((a, b) => a.y - b.y || a.from - b.from)[marked];
  const outlined = booked ? bars.findLast(({ job }) => job === booked.at(-1)) : pointedAt;
  const [every, end] = [roundStep(span / (layout.compact ? 4 : 10)), x(schedule.fitness)];
  const ending = `all done at ${whole(schedule.fitness)}`;
  const ticks = range(Math.floor(span / every) + 1).map((tick) => tick * every);
  const small = { fill: LIGHT.muted, size: 11 };
  return [
    ...(layout.compact
      ? [text(size.width - 8, 9, "A bar’s number is its job.", { ...small, align: "end" })]
      : ["A bar is an operation,", "numbered by its job."].map((words, row) =>
          text(15, bottom - 24 + 15 * row, words, small),
        )),
    ...framing(layout, schedule.rules, options, { titleAt: top + 8, bottom: chips + CHIP + 3 }),
    ...ticks.map((time) => line([x(time), top, x(time), bottom], { stroke: LIGHT.grid })),
    ...ticks
      .filter((time) => x(time) < end - 6.5 * ending.length - 14 || x(time) > end + 20)
      .map((time) => text(x(time), bottom + 12, whole(time), { ...small, align: "middle" })),
    rowLabel(layout, bottom + 12, "time  "),
    ...range(machines)
      .filter((machine) => machine % Math.ceil(11 / step) === 0)
      .map((machine) =>
        rowLabel(layout, top + (machine + 0.5) * step, `${layout.compact ? "M" : "machine "}${machine + 1}`),
      ),
    ...bars.map(({ job, from, across, y }) =>
      box(from, y + 1, Math.max(across - 1, 0.5), Math.max(step - 2, 1), {
        fill: JOBS[job % JOBS.length],
        corner: 2,
      }),
    ),
    ...bars
      .filter(({ job, across }) => step >= 11 && across >= 3 + 6 * String(job + 1).length)
      .map(({ job, from, across, y }) =>
        text(from + across / 2, y + step / 2 + 0.5, `${job + 1}`, {
          fill: LIGHT.ink,
          size: Math.min(11, step - 3),
          align: "middle",
        }),
      ),
    ...(outlined
      ? [box(outlined.from, outlined.y, outlined.across, step, { stroke: LIGHT.ink, width: 2, corner: 2 })]
      : []),
    line([end, top - 3, end, bottom + 18], { stroke: LIGHT.ink, width: 1.5 }),
    text(end - 5, bottom + 12, ending, { fill: LIGHT.ink, size: 11.5, align: "end", bold: true }),
  ];
}
