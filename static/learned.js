/** What did it learn? No learning and each model, over many seeds. */

/** @import { Boot } from "./types.js" */
import { attachCopyLink, warnIfLocal } from "./controls/sharing.js";
import { find } from "./dom.js";
import { Ladder, ladderForm } from "./learned/ladder.js";
import { rungsPanel } from "./learned/rungs.js";
import { colourLabels } from "./rules.js";
import { progressPanel } from "./study/progress.js";

/** @type {Boot} */
const boot = JSON.parse(find("#boot", HTMLScriptElement).text);
colourLabels(boot.rules);
const ladder = new Ladder(boot);
ladder.panels = [ladderForm, progressPanel, rungsPanel].map((setUp) => setUp(ladder));
attachCopyLink(() => ladder.address.href(ladder.link.with({ v: boot.engine })));
warnIfLocal();
