/** A static host gives one page whatever the query. So a published lesson holds every step, and shows one. */

import { find } from "../../lib/dom.js";

export function showLinkedStep() {
  const steps = [...document.querySelectorAll("template")].filter(({ dataset }) => dataset.number);
  if (!steps.length) return;
  const query = new URLSearchParams(location.search);
  const [first, number] = [steps[0], Number(query.get("step") || 1)];
  const step = steps.find(({ dataset }) => Number(dataset.number) === number);
  const { content, dataset } = step ?? first;
  const boot = find("#boot", HTMLScriptElement);
  const fault = step
    ? ""
    : `That link names no step of the lesson, which has ${steps.length}. This is the first.`;
  boot.text = JSON.stringify({ ...JSON.parse(boot.text), opening: dataset.opening, fault });
  document.title = dataset.title ?? "";
  document.body.dataset.mode = query.get("mode") || "page";
  find("main", HTMLElement).replaceChildren(document.importNode(content, true));
}
