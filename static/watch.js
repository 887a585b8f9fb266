/** The Watch page. */

import { assemble } from "./components/assemble.js";
import { compareControls } from "./components/controls/compare.js";
import { modes } from "./components/controls/modes.js";
import { periodStrip } from "./components/controls/period.js";
import { runForm } from "./components/controls/run-form.js";
import { attachCopyLink, pausedLink, warnIfLocal } from "./components/controls/sharing.js";
import { designer } from "./components/designer/dialog.js";
import { trialPanel } from "./components/designer/trial.js";
import { exportMenu } from "./components/export/menu.js";
import { rosterFiles } from "./components/export/roster-files.js";
import { pinButton } from "./components/inspect/pinning.js";
import { comparedPanel } from "./components/panels/compared.js";

const stage = assemble([
  ["#run-form", runForm],
  ["#compare", compareControls],
  ["#period", periodStrip],
  ["#compared", comparedPanel],
  ["#designer", designer],
  ["#trial", trialPanel],
  ["#export-menu", exportMenu],
  ["#pin", pinButton],
  [".roster-files", rosterFiles],
  ["#qr", modes],
]);
attachCopyLink(() => pausedLink(stage));
warnIfLocal();
