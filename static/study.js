/** The Study page: many seeds on one ward, or Table 1 for several. */

/** @import { Boot } from "./types.js" */
import { attachCopyLink, warnIfLocal } from "./controls/sharing.js";
import { find } from "./dom.js";
import { colourLabels } from "./rules.js";
import { downloads } from "./study/downloads.js";
import { studyForm } from "./study/form.js";
import { patternsPanel } from "./study/patterns.js";
import { progressPanel } from "./study/progress.js";
import { spreadPanel } from "./study/spread.js";
import { Study } from "./study/study.js";
import { summaryPanel } from "./study/summary.js";
import { tablePanel } from "./study/table.js";
import { verdictPanel } from "./study/verdict.js";

/** @type {Boot} */
const boot = JSON.parse(find("#boot", HTMLScriptElement).text);
colourLabels(boot.rules);
const study = new Study(boot);
study.panels = [
  studyForm,
  progressPanel,
  verdictPanel,
  downloads,
  summaryPanel,
  patternsPanel,
  spreadPanel,
  tablePanel,
].map((setUp) => setUp(study));
attachCopyLink(() => study.address.href(study.link.with({ v: boot.engine })));
warnIfLocal();
