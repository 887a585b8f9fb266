/** A room's sentences. Each is chosen by the room's own figures. */

/** @import { RoomResult, RoomRound, RoomState, Start } from "../../protocol.js" */
import { counted, figure, whole } from "../../lib/format.js";

/** @param {string} moment */
export const expiry = (moment) =>
  new Date(moment).toLocaleDateString("en-GB", { day: "numeric", month: "long" });

/** @param {Start} start */
export function howPathsWork({ problem: { kind } }) {
  if (kind === "ward") return "A path picks a rule for each nurse, and the rule picks that nurse’s week.";
  if (kind === "shop") return "A path picks a rule for each turn on a machine, and the rule picks the job.";
  return "A path picks one node from each column, and so makes a string.";
}

/** @param {RoomRound} round */
export function whatWasSelected({ round, costs, changed, selected, cutoff }) {
  const changes = round > 1 ? `, ${changed ? whole(changed) : "none"} of them changed by hand` : "";
  const chosen =
    selected === 1
      ? `The best so far, which costs ${figure(cutoff)}, was selected, and its edges`
      : `The best ${whole(selected)} so far, costing up to ${figure(cutoff)}, were selected, and their edges`;
  return `Round ${round} had ${counted(costs.length, "path")}${changes}. ${chosen} darkened.`;
}

/** @param {RoomResult} result */
export function howItFared({ fitness, rank, of, is_selected }) {
  const place = `It cost ${figure(fitness)}, and came ${ordinal(rank)} of ${whole(of)}.`;
  return `Your last path was ${is_selected ? "" : "not "}selected. ${place}`;
}

/** @param {RoomState} state */
export function howItEnded({ rounds }) {
  const last = rounds.at(-1);
  if (!last) return "The room was closed before any path was entered.";
  const [people, eda] = [last.people.best, last.eda.best];
  const closed = `The room is closed. After ${counted(rounds.length, "round")},`;
  if (people === eda) return `${closed} the class and the EDA tie at ${figure(people)}.`;
  const [winner, loser] = people < eda ? ["class", "EDA"] : ["EDA", "class"];
  return `${closed} the ${winner} leads the ${loser} by ${figure(Math.abs(people - eda))}.`;
}

/** @param {number} place */
function ordinal(place) {
  const isTeen = Math.floor(place / 10) % 10 === 1;
  return place + ((!isTeen && ["th", "st", "nd", "rd"][place % 10]) || "th");
}
