/** The Watch page. */

import { chartsPanel } from "./charts/panel.js";
import { attachCopyLink } from "./controls/copy-link.js";
import { runForm } from "./controls/run-form.js";
import { transport } from "./controls/transport.js";
import { viewControls } from "./controls/view-controls.js";
import { find } from "./dom.js";
import { networkPanel } from "./network/panel.js";
import { rosterPanel } from "./panels/roster.js";
import { summaryPanel } from "./panels/summary.js";
import { publishRuleColours } from "./rules.js";
import { Stage } from "./state/stage.js";

publishRuleColours();
const stage = new Stage(JSON.parse(find("#boot", HTMLScriptElement).text));
stage.add(
  runForm(stage),
  viewControls(stage),
  networkPanel(stage),
  transport(stage),
  summaryPanel(),
  chartsPanel(stage),
  rosterPanel(stage),
);
attachCopyLink(stage);
