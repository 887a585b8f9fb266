/** What did it learn? No learning and each model, over many seeds. */

/** @import { Boot } from "./state/types.js" */
import { attachCopyLink, warnIfLocal } from "./components/controls/sharing.js";
import { find } from "./lib/dom.js";
import { Ladder, ladderForm } from "./pages/learned/ladder.js";
import { rungsPanel } from "./pages/learned/rungs.js";
import { progressPanel } from "./pages/study/progress.js";
import { colourLabels } from "./state/rules.js";

/** @type {Boot} */
const boot = JSON.parse(find("#boot", HTMLScriptElement).text);
colourLabels(boot.rules);
const ladder = new Ladder(boot);
ladder.panels = [ladderForm, progressPanel, rungsPanel].map((setUp) => setUp(ladder));
attachCopyLink(() => ladder.address.href(ladder.link.with({ v: boot.engine })));
warnIfLocal();
