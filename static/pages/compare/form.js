/** The starting points, and the form. Any change starts its comparison. The server judges the values. */

/** @import { Setting } from "./offer.js" */
/** @import { Page } from "./page.js" */
/** @import { Changes } from "./set-up.js" */
import { changeDetector, find } from "../../lib/dom.js";
import { entry, listField, textField } from "./fields.js";
import { asRanges, EVERY_SETTING, idsIn, SUGGESTED_RULES, settingsFor } from "./offer.js";
import { SetUp } from "./set-up.js";
import { asVaried, axesOf, variantFields } from "./variants.js";

const SEEDS = {
  name: "seeds",
  title: "Seeds",
  description: "Runs of each variant on each problem.",
  choices: [],
};

/** @param {Page} page */
export function setUpForm(page) {
  const root = find("#set-up", HTMLDetailsElement);
  const form = find("form", HTMLFormElement, root);
  const problems = find("[name=ward]", HTMLInputElement, form);
  const ticks = [...find("#problems", HTMLElement).querySelectorAll("input")];
  const starts = [...find("#starts", HTMLElement).querySelectorAll("a")];
  const change = (/** @type {Changes} */ changes) => page.go(page.setUp.with({ ...changes, v: null }));
  const chosen = () => page.setUp.get("ward") || page.boot.defaults.ward;
  /** @param {string} ward */
  function moveTo(ward) {
    const rules = page.setUp.get("rules");
    const kept = rules === SUGGESTED_RULES[chosen()] ? null : rules;
    change({ ward, rules: SUGGESTED_RULES[ward] ?? kept, ...leftBehind(page.setUp, settingsFor(ward)) });
  }

  // On a phone the answer comes first.
  root.open = matchMedia("(min-width: 900px)").matches;
  form.addEventListener("submit", (event) => event.preventDefault());
  problems.addEventListener("change", () => moveTo(problems.value));
  for (const tick of ticks)
    tick.addEventListener("change", () => {
      const unlisted = idsIn(chosen()).filter((id) => ticks.every(({ value }) => value !== id));
      const ids = [...unlisted, ...ticks.flatMap(({ checked, value }) => (checked ? [value] : []))];
      if (ids.length) moveTo(asRanges(ids));
      else tick.checked = true;
    });

  const [variants, sizes, shared] = ["#variants", "#sizes", "#shared div"].map((selector) =>
    rebuilder(find(selector, HTMLElement, form), form),
  );
  const linkChanged = changeDetector();
  return () => {
    const { setUp, boot, comparison } = page;
    const settings = settingsFor(chosen());
    // Only the plan spells out the variants of a link that implies them.
    const isImplied = !setUp.get("vary") && !setUp.get("variant");
    const plan = isImplied ? comparison.plan : null;
    if (!isImplied || plan || comparison.status !== "running") {
      const given = ["vary", "against", ...setUp.listing].map((name) => setUp.all(name));
      variants([{ given, listed: plan?.variants.map((each) => each.differences), settings }], () =>
        variantFields(setUp, plan, settings, change),
      );
    }
    if (!linkChanged(String(setUp))) return;
    const here = String(setUp.with({ network: null }));
    for (const start of starts)
      start.setAttribute("aria-current", String(String(SetUp.parse(boot, start.search).with({})) === here));
    problems.value = chosen();
    const ids = idsIn(chosen());
    for (const tick of ticks) tick.checked = ids.includes(tick.value);

    const described = [SEEDS, ...settings].map((setting) => {
      const usual = boot.presets[setUp.get("preset")]?.[setting.name] ?? boot.defaults[setting.name];
      return { ...setting, usual, value: setUp.get(setting.name) || usual };
    });
    /** @param {(typeof described)[number]} setting */
    const field = ({ name, title, description, choices, usual, value }) => {
      const attributes = { name, title: description };
      const set = (/** @type {string} */ text) => change({ [name]: text === usual ? null : text });
      return entry(
        title,
        choices.length ? listField(attributes, choices, value, set) : textField(attributes, value, set),
      );
    };
    const varied = setUp.get("vary") ? axesOf(setUp, null).map(({ name }) => name) : [];
    const first = described.filter(({ name }) => name === "seeds" || name === "generations");
    const rest = described.filter((each) => !first.includes(each) && !varied.includes(each.name));
    sizes(first, (each) => [field(each)]);
    shared(rest, (each) => [field(each)]);
  };
}

/**
 * Fills a part of the form, and keeps the focus. A piece is made afresh only when what it shows has changed,
 * because someone may be typing in it.
 * @param {HTMLElement} part
 * @param {HTMLFormElement} form
 * @returns {<Shown>(pieces: Shown[], fieldsOf: (shown: Shown) => HTMLElement[]) => void}
 */
function rebuilder(part, form) {
  /** @type {Map<string, HTMLElement[]>} */
  let made = new Map();
  return (pieces, fieldsOf) => {
    const focused = part.contains(document.activeElement) ? document.activeElement : null;
    made = new Map(
      pieces.map((shown) => {
        const key = JSON.stringify(shown);
        return [key, made.get(key) ?? fieldsOf(shown)];
      }),
    );
    const fields = [...made.values()].flat();
    for (const old of [...part.children]) if (!fields.some((field) => field === old)) old.remove();
    for (const [place, field] of fields.entries())
      if (!field.isConnected) part.insertBefore(field, part.children.item(place));
    if (!focused || focused.isConnected) return;
    const again = form.elements.namedItem(focused.getAttribute("name") ?? "");
    if (again instanceof HTMLElement) again.focus({ preventScroll: true });
    if (again instanceof HTMLInputElement && focused instanceof HTMLInputElement && again.type === "text")
      again.setSelectionRange(focused.selectionStart, focused.selectionEnd);
  };
}

/**
 * The changes that drop whatever other problems do not take. Pins and weeks belong to one ward.
 * @param {SetUp} setUp
 * @param {Setting[]} settings Those that they take.
 * @returns {Changes}
 */
function leftBehind(setUp, settings) {
  /**
   * @param {string} name
   * @param {string} value
   */
  const suits = (name, value) =>
    settings.some(
      (each) => each.name === name && (!each.choices.length || each.choices.some((c) => c.value === value)),
    );
  const unsuited = EVERY_SETTING.map(({ name }) => name).filter((name) => !suits(name, setUp.get(name)));
  const axes = axesOf(setUp, null)
    .map(({ name, values }) => ({ name, values: values.filter((value) => suits(name, value)) }))
    .filter(({ values }) => values.length > 1);
  const dropped = ["pins", "week", "network", ...unsuited, ...(unsuited.includes("own") ? ["trial"] : [])];
  return { ...Object.fromEntries(dropped.map((name) => [name, null])), vary: asVaried(axes) };
}
