/** The form's controls. Each has a name, by which the focus finds it again when the form is rebuilt. */

import { create } from "../../lib/dom.js";

/** @typedef {(value: string) => void} OnChange */

/**
 * @param {Record<string, string>} attributes
 * @param {string} value
 * @param {OnChange} onChange
 */
export function textField(attributes, value, onChange) {
  const field = create("input", { spellcheck: "false", autocapitalize: "off", value, ...attributes });
  field.addEventListener("change", () => onChange(field.value));
  return field;
}

/**
 * A list that lacks the value gets it as a further option.
 * @param {Record<string, string>} attributes
 * @param {{value: string, title: string}[]} choices
 * @param {string} value
 * @param {OnChange} onChange
 */
export function listField(attributes, choices, value, onChange) {
  const all = choices.some((each) => each.value === value) ? choices : [...choices, { value, title: value }];
  const field = create("select", attributes, ...all.map((each) => new Option(each.title, each.value)));
  field.value = value;
  field.addEventListener("change", () => onChange(field.value));
  return field;
}

/**
 * @param {string} title
 * @param {HTMLElement} field
 */
export const entry = (title, field) => create("label", { class: "entry" }, create("span", {}, title), field);

/**
 * @param {string} name
 * @param {string} words
 * @param {() => void} onPress
 */
export function button(name, words, onPress) {
  const made = create("button", { type: "button", name }, words);
  made.addEventListener("click", onPress);
  return made;
}
