/** What a link points at inside a run keeps its meaning when the link changes, or else it is dropped. */

/** @import { Changes, Link } from "./link.js" */
/** @import { Boot } from "./types.js" */
import { listed } from "../lib/format.js";
import { runParameters, VERSUS, versusLink } from "./versus.js";

const [LAST_OF_THE_PAPER, LAST_DIGIT] = [4, 9];
const NONE = "none";

/**
 * The rules that a link's run has in use, by number. Own rules take the digits that are left free, as in
 * `Settings.own_by_number`. This is needed before the server is asked for the run.
 * @param {Link} link
 * @param {Boot} boot
 */
function rulesOf(link, boot) {
  const given = link.get("rules").toLowerCase().split(/ *, */);
  const ticked = boot.rules.filter(
    ({ number, name }) => given.includes(`${number}`) || given.includes(name.toLowerCase()),
  );
  const names = new Map(ticked.map(({ number, name }) => [number, name]));
  const designs = link.get("own") === NONE ? [] : (link.get("own").match(/(?:\\.?|[^\\;])+/g) ?? []);
  const own = designs
    .filter((text) => text.trim())
    .map((text) =>
      text
        .slice(0, text.lastIndexOf(":"))
        .replace(/\\([\\;])/g, "$1")
        .trim(),
    );
  const waiting = [...own];
  for (let number = LAST_OF_THE_PAPER + 1; number <= LAST_DIGIT && waiting.length; number++)
    if (!names.has(number)) names.set(number, waiting.shift() ?? "");
  return { names, own };
}

/**
 * Whether a link's run leaves a digit free for another rule.
 * @param {Link} link
 * @param {Boot} boot
 */
export const hasFreeNumber = (link, boot) => !rulesOf(link, boot).names.has(LAST_DIGIT);

/** How the numbers of one run's rules read in another run. */
class Renumbering {
  #before;
  #after;
  #method;

  /**
   * @param {Link} from
   * @param {Link} to
   * @param {Boot} boot
   */
  constructor(from, to, boot) {
    this.#before = rulesOf(from, boot);
    this.#after = rulesOf(to, boot);
    this.#method = to.get("method");
    this.isNeeded = ["rules", "own", "method"].some((name) => from.get(name) !== to.get(name));
  }

  /**
   * Nothing if the rule is no longer in use.
   * @param {number} number
   */
  inUse(number) {
    const [before, after] = [this.#before, this.#after];
    const name = before.names.get(number) ?? "";
    // A rule that was edited stays in its place, under a name that is new.
    const edited = before.own.length === after.own.length ? after.own[before.own.indexOf(name)] : "";
    const wanted = edited && !after.own.includes(name) && !before.own.includes(edited) ? edited : name;
    return [...after.names].find(([, each]) => each === wanted)?.[0];
  }

  /**
   * Nothing if the network has no row for it. It has all the paper's rows unless it uses other rules.
   * @param {number} number
   */
  row(number) {
    if (this.#method === "ga") return undefined;
    const isExtended = this.#method !== "random" && Math.max(...this.#after.names.keys()) > LAST_OF_THE_PAPER;
    if (isExtended) return this.inUse(number);
    return number <= LAST_OF_THE_PAPER ? number : undefined;
  }

  /**
   * The paper's numbers stand for other rules in a job shop, so those are not named.
   * @param {number} number
   */
  name(number) {
    return (number > LAST_OF_THE_PAPER && this.#before.names.get(number)) || `rule ${number}`;
  }

  /**
   * @param {string} pins
   * @param {string} where
   * @param {string[]} notices It adds one if any pin is dropped.
   */
  pins(pins, where, notices) {
    if (!this.isNeeded || !/^\d+:\d(,\d+:\d)*$/.test(pins)) return pins;
    const pairs = pins.split(",").map((pin) => pin.split(":").map(Number));
    const lost = pairs.filter(([, rule]) => !this.inUse(rule));
    const names = [...new Set(lost.map(([, rule]) => this.name(rule)))];
    if (lost.length)
      notices.push(
        `${lost.length > 1 ? "The pins" : "The pin"} to ${listed(names)} ${lost.length > 1 ? "were" : "was"} dropped, because ${where} does not use ${names.length > 1 ? "those rules" : "that rule"}.`,
      );
    const kept = pairs.filter(([, rule]) => this.inUse(rule));
    return kept.map(([step, rule]) => `${step}:${this.inUse(rule)}`).join() || NONE;
  }
}

/**
 * The link of the run that is inspected and opened.
 * @param {Link} link
 * @param {string[]} settings
 */
export const openedLink = (link, settings) => (link.get("run") === "b" && versusLink(link, settings)) || link;

/**
 * The link after some changes, and a sentence for anything that the visitor chose and has now lost.
 * @param {Link} before
 * @param {Changes} changes
 * @param {Boot} boot
 */
export function changed(before, changes, boot) {
  /** @type {string[]} */
  const notices = [];
  let link = before.with(changes);
  link = link.with(outlived(before, link, changes, boot));
  link = link.with(followedPins(before, link, changes, boot, notices));
  link = link.with(followedRows(before, link, changes, boot, notices));
  return { link, notice: notices.join(" ") };
}

/**
 * The places whose owner has gone.
 * @param {Link} before
 * @param {Link} after
 * @param {Changes} changes
 * @param {Boot} boot
 * @returns {Changes}
 */
function outlived(before, after, changes, { settings }) {
  /** @param {Link} link */
  const owners = (link) => {
    const generation = openedLink(link, settings).spell([...runParameters(settings), "gen"]);
    return {
      landed: generation,
      again: `${generation} ${link.get("string")}`,
      inspect: link.get("ward"),
      mine: link.get("ward"),
      rebuilt: `${link.get("ward")} ${link.get("mine") === ""}`,
      run: String(versusLink(link, settings) === null),
    };
  };
  const was = new Map(Object.entries(owners(before)));
  const gone = Object.entries(owners(after)).filter(([name, owner]) => owner !== was.get(name));
  return Object.fromEntries(gone.flatMap(([name]) => (name in changes ? [] : [[name, null]])));
}

/**
 * Run B takes A's pins unless it has its own, and it may number its rules otherwise.
 * @param {Link} before
 * @param {Link} after
 * @param {Changes} changes
 * @param {Boot} boot
 * @param {string[]} notices
 * @returns {Changes}
 */
function followedPins(before, after, changes, boot, notices) {
  if (!boot.settings.some((name) => name in changes || VERSUS + name in changes)) return {};
  const [versusBefore, versus] = [before, after].map((link) => versusLink(link, boot.settings));
  const isKept = (/** @type {string} */ name) => before.get(name) === after.get(name);
  const pins = isKept("pins")
    ? new Renumbering(before, after, boot).pins(after.get("pins"), versus ? "run A" : "this run", notices)
    : after.get("pins");
  if (!versus) return { pins };
  const ofB = after.get(`${VERSUS}pins`);
  if (ofB && !(versusBefore && isKept(`${VERSUS}pins`))) return { pins };
  const source = ofB && versusBefore ? versusBefore : after;
  const followed = new Renumbering(source, versus, boot).pins(ofB || pins, "run B", notices);
  return { pins, [`${VERSUS}pins`]: ofB || followed !== pins ? followed : null };
}

/**
 * What is inspected, and the visitor's own path.
 * @param {Link} before
 * @param {Link} after
 * @param {Changes} changes
 * @param {Boot} boot
 * @param {string[]} notices
 * @returns {Changes}
 */
function followedRows(before, after, changes, boot, notices) {
  /**
   * @param {string} name
   * @param {RegExp} numbers
   * @param {Renumbering} rules
   * @param {string} loss
   * @returns {Changes}
   */
  const follow = (name, numbers, rules, loss) => {
    if (name in changes || !rules.isNeeded) return {};
    const text = after.get(name);
    const lost = text.match(numbers)?.find((number) => rules.row(Number(number)) === undefined);
    if (!lost) return { [name]: text.replace(numbers, (number) => String(rules.row(Number(number)))) };
    notices.push(`${loss}, because the network now has no row for ${rules.name(Number(lost))}.`);
    return { [name]: null };
  };
  const opened = new Renumbering(openedLink(before, boot.settings), openedLink(after, boot.settings), boot);
  return {
    ...follow("inspect", /\d+(?=-|$)/g, opened, "The inspector was cleared"),
    ...follow("mine", /\d/g, new Renumbering(before, after, boot), "Your path was dropped"),
  };
}
