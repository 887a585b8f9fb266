/** The cost of the visitor's path beside the network's best, and who is ahead. */

/** @import { Lookup } from "../../api/lookup.js" */
/** @import { Drawn, Method } from "../../protocol.js" */
/** @import { Shown, View } from "../../state/types.js" */
import { find, setText } from "../../lib/dom.js";
import { figure } from "../../lib/format.js";
import { coverWords } from "../panels/narration.js";

/** @returns {(view: View, shown: Shown, built: Lookup<Drawn>) => string} It gives the same in a sentence. */
export function scoreBoard() {
  const part = (/** @type {string} */ id) => find(`#${id}`, HTMLElement);
  /**
   * @param {string} whose
   * @param {Drawn["solution"] | undefined} solution
   */
  function show(whose, solution) {
    const roster = solution && "weeks" in solution ? solution : null;
    setText(part(`${whose}-cost`), solution ? figure(solution.fitness) : "–");
    setText(part(`${whose}-cover`), roster ? coverWords(roster) : "");
    part(`${whose}-cover`).classList.toggle("short", Boolean(roster?.shortfall));
  }
  /** @type {Drawn | null} */
  let latest = null;
  let build = "";
  return ({ versusRun }, { start, frame }, { answer, fault, pending }) => {
    const [mine, rival] = [fault ? undefined : answer?.solution, versusRun ? "Run A" : "The network"];
    show("my", mine);
    show("rival", frame.best);
    setText(part("rival-name"), `${rival}’s`);
    setText(part("my-handicap"), handicap(start.method));
    if (answer !== latest) [build, latest] = [buildWords(answer, latest), answer];
    const words = mine ? build + verdict(frame.fitness - mine.fitness, rival) : fault || "Building…";
    setText(part("my-verdict"), words);
    document.body.classList.toggle("awaiting-path", pending || !mine);
    return mine ? `Your path costs ${figure(mine.fitness)}. ${words}` : words;
  };
}

/**
 * @param {Drawn | null} now
 * @param {Drawn | null} before
 */
function buildWords(now, before) {
  if (!now?.rebuilt) return "";
  const isSame =
    now.mine === before?.mine && JSON.stringify(now.solution) === JSON.stringify(before.solution);
  return `${isSame ? `Build ${now.rebuilt + 1} came out the same` : `This is build ${now.rebuilt + 1}`}. `;
}

/**
 * @param {number} lead
 * @param {string} rival
 */
function verdict(lead, rival) {
  if (lead > 0) return `You are ahead by ${figure(lead)}.`;
  return lead ? `${rival} is ahead by ${figure(-lead)}.` : "It is a tie.";
}

/** @param {Method} method */
function handicap({ polishes, uses_experience }) {
  if (polishes) return "The run also has a local search, and you do not.";
  return uses_experience ? "On your path, Recall and Foresight have no population to learn from." : "";
}
