/** The Study page: many seeds on one ward, or Table 1 for several. */

/** @import { Boot } from "./state/types.js" */
import { attachCopyLink, warnIfLocal } from "./components/controls/sharing.js";
import { find } from "./lib/dom.js";
import { downloads } from "./pages/study/downloads.js";
import { studyForm } from "./pages/study/form.js";
import { patternsPanel } from "./pages/study/patterns.js";
import { progressPanel } from "./pages/study/progress.js";
import { spreadPanel } from "./pages/study/spread.js";
import { Study } from "./pages/study/study.js";
import { summaryPanel } from "./pages/study/summary.js";
import { tablePanel } from "./pages/study/table.js";
import { verdictPanel } from "./pages/study/verdict.js";
import { colourLabels } from "./state/rules.js";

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
