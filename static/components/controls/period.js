/** The strip of weeks, for a ward that has several. Each week has its own run and link. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { changeDetector, create, find } from "../../lib/dom.js";
import { pageAddress } from "../../lib/pages.js";

export const PREVIOUS = "previous";

/** @param {Stage} stage */
export function rotaAddress({ link, boot }) {
  const names = ["ward", ...boot.settings, "before"];
  return pageAddress("rota", link.spell(names.filter((name) => link.get(name) !== link.usual(name))));
}

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function periodStrip(stage) {
  const strip = find("#period", HTMLElement);
  const weeks = find("nav", HTMLElement, strip);
  const carry = find("input", HTMLInputElement, strip);
  carry.addEventListener("change", () => stage.changeRun({ carry: carry.checked ? PREVIOUS : null }));
  weeks.addEventListener("click", (event) => {
    const { target, ctrlKey, metaKey, shiftKey } = event;
    if (!(target instanceof HTMLAnchorElement) || ctrlKey || metaKey || shiftKey) return;
    event.preventDefault();
    stage.changeRun({ week: target.dataset.week ?? null });
  });
  const [wardChanged, labelsChanged, runChanged] = [changeDetector(), changeDetector(), changeDetector()];
  return ({ link, run: { start } }) => {
    // While the next week is being prepared, the strip stays as it is.
    if (wardChanged(link.get("ward"))) strip.hidden = true;
    if (!runChanged(stage.runQuery, link.get("before"), start)) return;
    const labels = start?.period?.weeks ?? [];
    if (start) strip.hidden = labels.length < 2;
    if (start && labelsChanged(labels.join())) {
      weeks.replaceChildren(
        ...labels.map((label, place) => create("a", { "data-week": `${place + 1}` }, label)),
      );
    }
    for (const week of weeks.querySelectorAll("a")) {
      week.href = stage.address.href(link.with({ week: week.dataset.week ?? null, gen: null }));
      week.setAttribute("aria-current", String(week.dataset.week === link.get("week")));
      if (week.dataset.week === link.get("week")) weeks.scrollLeft = week.offsetLeft - weeks.clientWidth / 2;
    }
    carry.checked = link.get("carry") === PREVIOUS;
    if (start) carry.disabled = !start.method.learns;
    find("a.button", HTMLAnchorElement, strip).href = rotaAddress(stage);
  };
}
