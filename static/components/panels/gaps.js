/** Which shifts a roster leaves short, and whether that can be helped. */

/** @import { Optimum, Roster, Ward } from "../../protocol.js" */
import { counted, shortageWords, whole } from "../../lib/format.js";

const MOST_NAMED = 8;

/**
 * @param {Roster} roster
 * @param {Ward} ward
 * @param {Optimum | null} optimum
 */
export function gapWords(
  { cover, shortfall, missing },
  { shifts, shift_names: names, demand, available },
  optimum,
) {
  if (!shortfall) return "";
  const named = shifts.flatMap((shift) =>
    demand[shift].flatMap((week, row, rows) =>
      week.flatMap((wanted, day) => {
        const working = cover[shift][row][day];
        if (working >= wanted) return [];
        const words = shortageWords(
          { shift, grade: row + 1, day, missing: wanted - working },
          names,
          rows.length,
        );
        return [working === available[shift][row][day] ? `${words}: no one else can work it.` : `${words}.`];
      }),
    ),
  );
  const rest = named.length > MOST_NAMED ? [`And ${named.length - MOST_NAMED} more.`] : [];
  const counting =
    missing < shortfall
      ? [
          `${counted(missing, "missing nurse")} ${missing > 1 ? "count" : "counts"} as ${whole(shortfall)} gaps: one for each grade that is short.`,
        ]
      : [];
  return [...counting, ...named.slice(0, MOST_NAMED), ...rest, verdict(optimum)].join(" ");
}

/**
 * Why the exact solver stopped short.
 * @param {Optimum} optimum
 */
export function obstacleWords({ obstacle }) {
  if (obstacle === "size") return "This ward is too large for the server’s exact solver";
  return obstacle === "failure" ? "The exact solver failed" : "The exact solver ran out of time";
}

/** @param {Optimum | null} optimum */
function verdict(optimum) {
  if (!optimum) return "The exact solver is still working out whether that can be avoided.";
  if (optimum.coverable === null)
    return `${obstacleWords(optimum)}, so it is not known whether that can be avoided.`;
  if (optimum.coverable) return "That can be avoided: a roster exists that covers every shift.";
  const least =
    optimum.proven && optimum.roster
      ? ` The optimal one is ${counted(optimum.roster.missing, "nurse")} short.`
      : "";
  return `It is proven that no roster covers everything.${least}`;
}
