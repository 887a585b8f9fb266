/** The Watch page. */

import { assemble } from "./components/assemble.js";
import { beatPanel } from "./components/beat/panel.js";
import { compareControls } from "./components/controls/compare.js";
import { editLink } from "./components/controls/edit-link.js";
import { modes } from "./components/controls/modes.js";
import { periodStrip } from "./components/controls/period.js";
import { publishedForm } from "./components/controls/published-form.js";
import { runForm } from "./components/controls/run-form.js";
import { warnIfLocal } from "./components/controls/sharing.js";
import { designer } from "./components/designer/dialog.js";
import { printFit } from "./components/export/print.js";
import { sharePanel } from "./components/export/share.js";
import { pinButton } from "./components/inspect/pinning.js";
import { comparedPanel } from "./components/panels/compared.js";
import { droppedNotice } from "./components/panels/dropped.js";

assemble([
  ["#run-form:not([data-recorded])", runForm],
  ["#run-form[data-recorded]", publishedForm],
  ["#compare", compareControls],
  ["#period", periodStrip],
  ["#compared", comparedPanel],
  ["#designer", designer],
  ["#share", sharePanel],
  ["#share", printFit],
  ["#pin", pinButton],
  ["#beat", beatPanel],
  ["#dropped", droppedNotice],
  ["#edit-ward", editLink],
  ["#qr", modes],
]);
warnIfLocal();
