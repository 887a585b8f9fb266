/** Small helpers for the DOM. Text always goes in as text, never as markup. */

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} within
 * @returns {T}
 */
export function find(selector, type, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`The page has no ${type.name} at ${selector}`);
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @param {(Node | string)[]} children
 */
export function create(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * Writing the same text again would drop a selection, and make a screen reader repeat itself.
 * @param {Element} element
 * @param {string} text
 */
export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

/**
 * Returns a test of whether any of its arguments differs from the last call's.
 * @returns {(...inputs: unknown[]) => boolean}
 */
export function changeDetector() {
  /** @type {unknown[] | null} */
  let last = null;
  return (...inputs) => {
    const changed = last?.length !== inputs.length || inputs.some((input, i) => !Object.is(input, last?.[i]));
    last = inputs;
    return changed;
  };
}

export const reducedMotion = matchMedia("(prefers-reduced-motion: reduce)");

/**
 * Scrolls no further than it must to bring a part into sight.
 * @param {Element} part
 */
export function reveal(part) {
  part.scrollIntoView({ block: "nearest", behavior: reducedMotion.matches ? "auto" : "smooth" });
}

/**
 * Whether keys pressed here are text.
 * @param {EventTarget | null} target
 */
export const isTyping = (target) =>
  target instanceof Element &&
  target.matches("textarea, input:not([type=range], [type=radio], [type=checkbox], [readonly])");
