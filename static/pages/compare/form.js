/** The starting points, and the form. Any change starts its comparison. The server judges the values. */

/** @import { Setting } from "./offer.js" */
/** @import { Page } from "./page.js" */
/** @import { Changes } from "./set-up.js" */
import { changeDetector, find } from "../../lib/dom.js";
import { entry, listField, textField } from "./fields.js";
import { asRanges, EVERY_SETTING, idsIn, settingsFor } from "./offer.js";
import { SetUp } from "./set-up.js";
import { asVaried, axesOf, variantFields } from "./variants.js";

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
  const moveTo = (ward) => change({ ward, ...leftBehind(page.setUp, settingsFor(ward)) });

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

  const changed = changeDetector();
  return () => {
    const { setUp, boot, comparison } = page;
    if (!changed(String(setUp), comparison.plan)) return;
    const isHere = (/** @type {string} */ query) =>
      String(SetUp.parse(boot, query)) === String(setUp.with({ network: null }));
    for (const start of starts) start.setAttribute("aria-current", String(isHere(start.search)));
    // The plan may arrive while the visitor is typing.
    const focused = document.activeElement;
    const isTyping = form.dataset.link === String(setUp) && focused instanceof HTMLInputElement;
    form.dataset.link = String(setUp);
    if (!isTyping) problems.value = chosen();
    const ids = idsIn(chosen());
    for (const tick of ticks) tick.checked = ids.includes(tick.value);

    const settings = settingsFor(chosen());
    const varied = axesOf(setUp, comparison.plan).map(({ name }) => name);
    const usual = (/** @type {string} */ name) =>
      boot.presets[setUp.get("preset")]?.[name] ?? boot.defaults[name];
    /** @param {Pick<Setting, "name" | "title" | "description" | "choices">} setting */
    const field = ({ name, title, description, choices }) => {
      const [attributes, value] = [{ name, title: description }, setUp.get(name) || usual(name)];
      const set = (/** @type {string} */ text) => change({ [name]: text === usual(name) ? null : text });
      return entry(
        title,
        choices.length ? listField(attributes, choices, value, set) : textField(attributes, value, set),
      );
    };
    const seeds = {
      name: "seeds",
      title: "Seeds",
      description: "Runs of each variant on each problem.",
      choices: [],
    };
    const shared = settings.filter(({ name }) => !varied.includes(name));
    const parts = {
      "#variants": variantFields(setUp, comparison.plan, settings, change),
      "#sizes": [seeds, ...shared.filter(({ name }) => name === "generations")].map(field),
      "#shared div": shared.filter(({ name }) => name !== "generations").map(field),
    };
    for (const [selector, fields] of Object.entries(parts)) {
      const part = find(selector, HTMLElement, form);
      if (
        !(
          isTyping &&
          part.contains(focused) &&
          focused.value !== focused.defaultValue &&
          focused.type === "text"
        )
      )
        part.replaceChildren(...fields);
    }
    if (focused && !focused.isConnected) {
      const again = form.elements.namedItem(focused.getAttribute("name") ?? "");
      if (again instanceof HTMLElement) again.focus({ preventScroll: true });
    }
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
