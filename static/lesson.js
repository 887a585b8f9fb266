/** The lesson. Each step is a page with some of the Watch page's panels, and perhaps one of its own. */

import { assemble } from "./assemble.js";
import { anotherSeed } from "./controls/settings-fields.js";
import { attachCopyLink, pausedLink, warnIfLocal } from "./controls/sharing.js";
import { changeDetector, find, setText } from "./dom.js";
import { byHandPanel } from "./lesson/by-hand.js";
import { countingPanel } from "./lesson/counting.js";
import { stagesPanel } from "./lesson/stages.js";
import { runWords } from "./run/caption.js";
import { fromServer } from "./run/channel.js";
import { Link } from "./state/link.js";

/** @import { Stage } from "./state/stage.js" */
/** @import { Panel } from "./types.js" */

/**
 * Names the run, offers another seed, and warns that the step's figures are for the run it opened with.
 * @param {Stage} stage
 * @returns {Panel}
 */
function runLine(stage) {
  const root = find("#run-line", HTMLElement);
  const opening = Link.parse(stage.boot, stage.boot.opening).spell(["ward", ...stage.boot.settings]);
  find("button", HTMLElement, root).addEventListener("click", () => {
    stage.changeRun({ seed: anotherSeed(stage.link.number("seed") ?? 0) });
  });
  const changed = changeDetector();
  return ({ link, run: { start } }) => {
    if (!changed(link, start)) return;
    setText(find("p", HTMLElement, root), start ? `${start.ward.name} · ${runWords(start)}` : "");
    const withoutLesson = Object.fromEntries(stage.boot.own.map((name) => [name, null]));
    find("a", HTMLAnchorElement, root).href = `./?${link.with(withoutLesson)}`;
    find("#other-run", HTMLElement).hidden = link.spell(["ward", ...stage.boot.settings]) === opening;
  };
}

const stage = assemble(
  [
    ["#run-line", runLine],
    ["#by-hand", byHandPanel],
    ["#counting", countingPanel],
    ["#stages", stagesPanel],
  ],
  fromServer,
);
attachCopyLink(() => pausedLink(stage));
warnIfLocal();
