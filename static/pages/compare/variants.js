/** The part of the form that chooses the variants: by the settings to vary, or one by one. */

/** @import { ComparisonStart } from "../../protocol.js" */
/** @import { Setting } from "./offer.js" */
/** @import { Changes, SetUp } from "./set-up.js" */
import { create } from "../../lib/dom.js";
import { button, entry, listField, textField } from "./fields.js";

/** @typedef {{name: string, values: string[]}} Axis */

const AGAINST = [
  { value: "", title: "the first" },
  { value: "previous", title: "the one before" },
];

/**
 * A link that gives no variants compares the methods, and only the plan says which.
 * @param {SetUp} setUp
 * @param {ComparisonStart | null} plan
 * @returns {Axis[]}
 */
export function axesOf(setUp, plan) {
  if (setUp.listing.length) return [];
  const implied = `method=${plan?.variants.map(({ differences }) => differences.split("=")[1]).join() ?? ""}`;
  return (setUp.get("vary") ? setUp.all("vary") : [implied]).map((text) => {
    const [name, ...rest] = text.split("=");
    return { name, values: rest.join("=").replaceAll(" ", "+").split(",").filter(Boolean) };
  });
}

/**
 * A link writes a space as +, which is how a value that is a list parts its items.
 * @param {Axis[]} axes
 */
export const asVaried = (axes) =>
  axes.map(({ name, values }) => `${name}=${values.join().replaceAll("+", " ")}`);

/**
 * Every combination, as `variant` writes it.
 * @param {Axis[]} axes
 */
const crossed = (axes) =>
  axes.reduce(
    (texts, { name, values }) =>
      texts.flatMap((text) => values.map((value) => `${text} ${name}=${value.replaceAll("+", ",")}`.trim())),
    [""],
  );

/**
 * @param {SetUp} setUp
 * @param {ComparisonStart | null} plan
 * @param {Setting[]} settings Those that apply.
 * @param {(changes: Changes) => void} change
 */
export function variantFields(setUp, plan, settings, change) {
  const cleared = {
    ...Object.fromEntries(setUp.listing.map((name) => [name, null])),
    vary: null,
    network: null,
  };
  const [axes, varying] = [axesOf(setUp, plan), settings.filter(({ varies }) => varies)];
  const listed =
    plan?.variants.map((each) => each.differences) ?? (axes.length ? crossed(axes) : setUp.all("variant"));
  /** @param {Axis[]} next */
  const vary = (next) =>
    change({ ...cleared, ...Object.fromEntries(next.map(({ name }) => [name, null])), vary: asVaried(next) });
  /** @param {string[]} next */
  const list = (next) => change({ ...cleared, variant: next });
  /** @param {string} own */
  const free = (own) =>
    varying
      .filter(({ name }) => name === own || axes.every((axis) => axis.name !== name))
      .map(({ name, title }) => ({ value: name, title }));
  /** @param {string} name */
  const firstAxis = (name) => {
    const { choices = [], example = "" } = varying.find((each) => each.name === name) ?? {};
    return {
      name,
      values: choices.length ? choices.slice(0, 3).map(({ value }) => value) : example.split(","),
    };
  };

  const axisFields = axes.map((axis, place) => {
    /** @param {Axis[]} instead */
    const put = (...instead) => vary([...axes.slice(0, place), ...instead, ...axes.slice(place + 1)]);
    const choices = [...free(axis.name), ...(axes.length > 1 ? [{ value: "", title: "Nothing" }] : [])];
    const setting = listField({ name: `axis-${place}` }, choices, axis.name, (name) =>
      name ? put(firstAxis(name)) : put(),
    );
    const known = varying.find(({ name }) => name === axis.name);
    const values = valueFields(axis, known, (next) => (next.length ? put({ ...axis, values: next }) : put()));
    return create("div", {}, entry(place ? "And" : "What differs", setting), ...values);
  });
  const lines = [...listed, ""].map((text, place) =>
    textField(
      {
        name: `variant-${place}`,
        "aria-label": `Variant ${place + 1}`,
        placeholder: "Another, as model=tree prior=1",
      },
      text,
      (typed) => list([...listed.slice(0, place), typed, ...listed.slice(place + 1)]),
    ),
  );
  const prompt = { value: "", title: axes.length ? "Vary another setting…" : "Vary one setting instead…" };
  const against = listField(
    { name: "against" },
    AGAINST,
    setUp.get("against").replace("first", ""),
    (value) => change({ against: value }),
  );
  return [
    ...(axes.length
      ? axisFields
      : [create("fieldset", { class: "listed" }, create("legend", {}, "Variants"), ...lines)]),
    create(
      "div",
      { class: "further" },
      listField({ name: "another", "aria-label": prompt.title }, [prompt, ...free("")], "", (name) =>
        vary([...axes, firstAxis(name)]),
      ),
      axes.length ? button("list", "List them one by one", () => list(listed)) : "",
    ),
    ...(listed.length > 2 || setUp.get("against") ? [entry("Set each against", against)] : []),
  ];
}

/**
 * @param {Axis} axis
 * @param {Setting | undefined} setting
 * @param {(values: string[]) => void} onChange
 */
function valueFields({ name, values }, setting, onChange) {
  if (!setting?.choices.length)
    return [
      textField({ name: `values-${name}`, "aria-label": `Values of ${name}` }, values.join(), (typed) =>
        onChange(typed.split(",").flatMap((value) => value.trim() || [])),
      ),
      create("p", { class: "note" }, `${setting?.description ?? ""} Put commas between the values.`),
    ];
  const ticks = setting.choices.map(({ value, title }) => {
    const box = create("input", { type: "checkbox", name: `${name}-${value}` });
    box.checked = values.includes(value);
    box.disabled = box.checked && values.length === 1;
    box.addEventListener("change", () =>
      onChange(box.checked ? [...values, value] : values.filter((each) => each !== value)),
    );
    return create("label", { class: "tick" }, box, title);
  });
  return [create("div", { role: "group", "aria-label": `Values of ${name}` }, ...ticks)];
}
