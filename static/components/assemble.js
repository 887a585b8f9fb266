/** Sets up whichever panels a page's HTML has. The Watch page, the lesson and a replay file share them. */

import { find } from "../lib/dom.js";
import { colourLabels } from "../state/rules.js";
import { Stage } from "../state/stage.js";
/** @import { Panel } from "../state/types.js" */
import { buildingPanel } from "./building/panel.js";
import { chartsPanel } from "./charts/panel.js";
import { pauseAnnouncer } from "./controls/announcer.js";
import { transport } from "./controls/transport.js";
import { viewControls } from "./controls/view-controls.js";
import { whyButton } from "./controls/why.js";
import { generationPanel } from "./generation/panel.js";
import { inspectorPanel } from "./inspect/panel.js";
import { networkPanel } from "./network/panel.js";
import { advicePanel } from "./panels/advice.js";
import { noticePanel } from "./panels/notice.js";
import { problemPanel } from "./panels/problem.js";
import { rosterPanel } from "./panels/roster.js";
import { summaryPanel } from "./panels/summary.js";
import { tablesPanel } from "./panels/tables.js";

/** @typedef {[string, (stage: Stage) => Panel][]} Parts Each is set up if its selector is on the page. */

/** @type {Parts} */
const COMMON = [
  ["body", viewControls],
  ["body", problemPanel],
  ["#why", whyButton],
  [".network-card", networkPanel],
  ["#inspector", inspectorPanel],
  ["#scrubber", transport],
  ["#scrubber", pauseAnnouncer],
  ["#notice", noticePanel],
  ["#story", summaryPanel],
  ["#cost-chart", chartsPanel],
  ["#roster", rosterPanel],
  ["#advice", advicePanel],
  ["#slow-motion", generationPanel],
  ["#building", buildingPanel],
  ["#tables", tablesPanel],
];

/** @param {Parts} own */
export function assemble(own) {
  const stage = new Stage(JSON.parse(find("#boot", HTMLScriptElement).text));
  colourLabels(stage.boot.rules);
  const present = [...own, ...COMMON].filter(([selector]) => document.querySelector(selector));
  stage.add(...present.map(([, setUp]) => setUp(stage)));
  return stage;
}
