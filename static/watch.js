/** The Watch page. */

import { assemble } from "./assemble.js";
import { compareControls } from "./controls/compare.js";
import { runForm } from "./controls/run-form.js";
import { attachCopyLink, modes, warnIfLocal } from "./controls/sharing.js";
import { exportMenu } from "./export/menu.js";
import { fromServer } from "./run/channel.js";

const stage = assemble(
  [
    ["#run-form", runForm],
    ["#compare", compareControls],
    ["#export-menu", exportMenu],
    ["#qr", modes],
  ],
  fromServer,
);
attachCopyLink(stage);
warnIfLocal();
