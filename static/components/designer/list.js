/** The run's own rules, each with its buttons. */

/** @import { Changes } from "../../state/link.js" */
/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { changeDetector, create, find } from "../../lib/dom.js";
import { pageAddress } from "../../lib/pages.js";
import { ruleLabel } from "../../state/rules.js";

/**
 * The changes to the link that give its run these rules. A method that chooses no rules gives way to the EDA.
 * @param {string[]} texts
 * @param {Stage} stage
 * @returns {Changes}
 */
export function withDesigns(texts, stage) {
  const { start } = stage.view.run;
  const chooses = start?.method.uses_rules && start.settings.method !== "random";
  return {
    own: texts.join(";"),
    ...(chooses ? {} : { method: null }),
  };
}

/**
 * The run's own part of the link, for the Compare page.
 * @param {Stage} stage
 */
const trialOf = ({ link, boot }) =>
  link.spell(
    ["ward", "week", ...boot.settings].filter(
      (name) => name !== "method" && link.get(name) !== link.usual(name),
    ),
  );

/**
 * Brings "Did it help?" into sight, with the network and its new row under it.
 * @param {number} place
 */
export function revealOwnRule(place) {
  const root = find("#own-rules", HTMLElement);
  root.querySelectorAll("a")[place]?.focus({ preventScroll: true });
  root.scrollIntoView();
}

/**
 * @param {Stage} stage
 * @param {(place: number) => void} onEdit
 * @returns {Panel}
 */
export function listOwnRules(stage, onEdit) {
  const root = find("#own-rules", HTMLElement);
  const changed = changeDetector();
  return ({ link, run: { start } }) => {
    root.hidden = link.get("own") === link.usual("own");
    // Until the run has started, the buttons are those of the run before.
    root.inert = !start;
    if (!start || !changed(start)) return;
    const items = start.designs.map(({ name }, place) => {
      /**
       * @param {string} words
       * @param {() => void} action
       */
      const button = (words, action, style = "") => {
        const made = create(
          "button",
          { type: "button", class: style, "aria-label": `${words} ${name}` },
          words,
        );
        made.addEventListener("click", action);
        return made;
      };
      const remove = () => {
        stage.changeRun(
          withDesigns(
            start.designs.filter((_, each) => each !== place).map(({ text }) => text),
            stage,
          ),
        );
        find("#network", HTMLElement).focus();
      };
      const rule = start.rules.find((each) => each.name === name);
      return create(
        "li",
        {},
        rule ? ruleLabel(rule) : `${name}, which this method does not use`,
        create(
          "a",
          {
            class: "button primary",
            href: pageAddress("compare", `${trialOf(stage)}&trial=${place + 1}`),
            "aria-label": `Did it help? ${name}`,
          },
          "Did it help?",
        ),
        button("Edit", () => onEdit(place)),
        button("Remove", remove),
      );
    });
    find("ul", HTMLElement, root).replaceChildren(...items);
  };
}
