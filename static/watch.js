/** The Watch page. */

import { assemble } from "./assemble.js";
import { compareControls } from "./controls/compare.js";
import { modes } from "./controls/modes.js";
import { periodStrip } from "./controls/period.js";
import { runForm } from "./controls/run-form.js";
import { attachCopyLink, pausedLink, warnIfLocal } from "./controls/sharing.js";
import { designer } from "./designer/dialog.js";
import { trialPanel } from "./designer/trial.js";
import { exportMenu } from "./export/menu.js";
import { rosterFiles } from "./export/roster-files.js";
import { pinButton } from "./inspect/pinning.js";
import { comparedPanel } from "./panels/compared.js";
import { fromServer } from "./run/channel.js";

const stage = assemble(
  [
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
  ],
  fromServer,
);
attachCopyLink(() => pausedLink(stage));
warnIfLocal();
