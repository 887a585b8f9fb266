/** A published site's form. It offers the runs that were recorded, and no others. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { source } from "../../api/source.js";
import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { runWords } from "../../state/caption.js";
import { Link } from "../../state/link.js";
import { comparing, runQueries, versusLink } from "../../state/versus.js";
import { Popup } from "./popup.js";

/**
 * @typedef {object} Offered A problem with its settings, on whichever seeds were recorded.
 * @property {string} query
 * @property {string} problem
 * @property {string} words
 */

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function publishedForm(stage) {
  const { boot } = stage;
  const form = find("#run-form", HTMLFormElement);
  const [problems, settings, seeds] = ["#ward", "#recorded-settings", "#seed"].map((id) =>
    find(id, HTMLSelectElement, form),
  );
  /** @type {Offered[]} */
  const listed = JSON.parse(find("#offered", HTMLScriptElement).text);
  const offered = listed.map((each) => ({ ...each, link: Link.parse(boot, each.query) }));
  const names = ["ward", ...boot.settings.filter((name) => name !== "seed")];
  const seedsOf = (/** @type {Link} */ link) =>
    source.seedsOf(`run?${link.spell(stage.runParameters)}`) ?? [];
  const onProblem = (/** @type {string} */ id) => offered.filter(({ link }) => link.get("ward") === id);
  const against = Popup.toggled(find("#against", HTMLElement));
  Popup.toggled(find("#settings", HTMLElement));

  /**
   * The seed stays if that run has it, and so does run B.
   * @param {Link} run
   * @param {number} wanted
   */
  function moveTo(run, wanted) {
    const held = seedsOf(run);
    const changes = {
      ...Object.fromEntries([...names, "week"].map((name) => [name, run.get(name)])),
      seed: held.includes(wanted) ? wanted : held[0],
    };
    const isWhole = runQueries(stage.link.with(changes), boot.settings).every(
      (query) => !source.lacks(`run?${query}`),
    );
    const keepsB = isWhole && run.spell(names) === stage.link.spell(names);
    stage.changeRun({ ...changes, mine: null, ...(keepsB ? {} : comparing({}, boot.settings)) });
  }
  const seed = () => stage.link.number("seed") ?? 0;
  problems.addEventListener("change", () => moveTo(onProblem(problems.value)[0].link, seed()));
  settings.addEventListener("change", () => moveTo(Link.parse(boot, settings.value), seed()));
  seeds.addEventListener("change", () => moveTo(stage.link, Number(seeds.value)));

  /** @param {Link} link */
  function rivalsOf(link) {
    const alike = onProblem(link.get("ward")).filter(
      (each) => each.link.get("generations") === link.get("generations"),
    );
    const nextSeed = seedsOf(link).find((each) => each > seed()) ?? seedsOf(link)[0];
    const rivals = [
      ...alike.map((each) => ({ words: each.words, run: each.link.with({ seed: seed() }) })),
      { words: `The same with seed ${nextSeed}`, run: link.with({ seed: nextSeed }) },
    ];
    return rivals.flatMap(({ words, run }) => {
      const inherited = link.with({ preset: run.get("preset") });
      const differing = boot.settings.filter(
        (name) => run.get(name) !== (name === "preset" ? link : inherited).get(name),
      );
      const changes = comparing(
        Object.fromEntries(differing.map((name) => [name, run.get(name)])),
        boot.settings,
      );
      const [, query] = runQueries(link.with(changes), boot.settings);
      if (!query || source.lacks(`run?${query}`)) return [];
      const isOn = query === runQueries(link, boot.settings)[1];
      const button = create("button", { type: "button", "aria-pressed": `${isOn}` }, words);
      button.addEventListener("click", () => choose(isOn ? {} : changes));
      return [button];
    });
  }
  /** @param {Record<string, string | number | null>} changes */
  function choose(changes) {
    against.show(false);
    stage.address.go({ ...comparing({}, boot.settings), ...changes });
    find("#choose-rival", HTMLElement).focus();
  }
  const stop = find("#against .stop", HTMLElement);
  stop.addEventListener("click", () => choose({}));

  const changed = changeDetector();
  return ({ link, run: { start, fault } }) => {
    if (!changed(runQueries(link, boot.settings).join(), start, fault)) return;
    if (start || fault)
      setText(find(".chosen-run", HTMLElement, form), start ? runWords(start) : "Choose a run");
    const [id, unseeded] = [link.get("ward"), link.spell(names)];
    fill(
      problems,
      new Map(offered.map((each) => [each.link.get("ward"), each.problem])),
      id,
      start?.problem.name,
    );
    const others = new Map(onProblem(id).map((each) => [each.link.spell(names), each.words]));
    fill(settings, others, unseeded, start ? "As in this link" : undefined);
    fill(seeds, new Map(seedsOf(link).map((each) => [`${each}`, `${each}`])), link.get("seed"));
    const rivals = rivalsOf(link);
    find("#rivals", HTMLElement).replaceChildren(...rivals);
    find("#no-rivals", HTMLElement).hidden = rivals.length > 0;
    stop.hidden = !versusLink(link, boot.settings);
  };
}

/**
 * A value that is not on offer is shown, and cannot be chosen again.
 * @param {HTMLSelectElement} select
 * @param {Map<string, string>} choices
 * @param {string} value
 * @param {string} name What to call that value.
 */
function fill(select, choices, value, name = "Not recorded") {
  const other = choices.has(value) ? [] : [Object.assign(new Option(name, value), { disabled: true })];
  select.replaceChildren(...other, ...[...choices].map(([each, words]) => new Option(words, each)));
  select.value = value;
}
