/** The Compare page: variants on the same problems and seeds. */

/** @import { Boot } from "./state/types.js" */
import { find } from "./lib/dom.js";
import { agreedPanel } from "./pages/compare/agreed.js";
import { curvesPanel } from "./pages/compare/curves.js";
import { setUpForm } from "./pages/compare/form.js";
import { keepPanel } from "./pages/compare/keep.js";
import { Page } from "./pages/compare/page.js";
import { runsPanel, spreadPanel } from "./pages/compare/runs.js";
import { sentencePanel } from "./pages/compare/sentence.js";
import { tablesPanel } from "./pages/compare/tables.js";

/** @type {Boot} */
const boot = JSON.parse(find("#boot", HTMLScriptElement).text);
const page = new Page(boot);
page.panels = [
  setUpForm,
  sentencePanel,
  spreadPanel,
  curvesPanel,
  tablesPanel,
  agreedPanel,
  runsPanel,
  keepPanel,
].map((panel) => panel(page));
