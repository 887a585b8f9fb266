/** The whole rota: every week's roster, read as one. */

import { Lookup } from "./api/lookup.js";
import { source } from "./api/source.js";
/** @import { Rota } from "./protocol.js" */
/** @import { Boot } from "./state/types.js" */
import { PREVIOUS } from "./components/controls/period.js";
import { SettingsFields } from "./components/controls/settings-fields.js";
import { attachCopyLink, warnIfLocal } from "./components/controls/sharing.js";
import { WardField } from "./components/controls/ward-field.js";
import { changeDetector, find, setText } from "./lib/dom.js";
import { save } from "./lib/files.js";
import { showRota } from "./pages/rota/view.js";
import { Address } from "./state/address.js";
import { colourLabels } from "./state/rules.js";

const WAITING =
  "Rostering week by week… The first time, the engine is compiled too, which can take half a minute.";

/** @type {Boot} */
const boot = JSON.parse(find("#boot", HTMLScriptElement).text);
const form = find("#run-form", HTMLFormElement);
const [status, article] = ["#rota-status", "#rota"].map((id) => find(id, HTMLElement));
const buttons = [...find(".rota-files", HTMLElement).querySelectorAll("button")];
/** @type {Lookup<Rota>} */
const lookup = new Lookup(show);
const address = new Address(boot, follow, () => 0);
const ward = new WardField(form);
const settings = new SettingsFields(form, boot, (values) =>
  address.go({
    ...values,
    carry: carry.checked ? PREVIOUS : null,
    ...ward.changesFrom(address.link),
    v: null,
  }),
);
const carry = find("#carry-on input", HTMLInputElement);
const changed = changeDetector();
const query = () => address.link.spell(["ward", ...boot.settings, "before", "v"]);

function follow() {
  settings.fill(address.link);
  carry.checked = address.link.get("carry") === PREVIOUS;
  lookup.ask(`rota?${query()}`);
  show();
}

function show() {
  const { link } = address;
  const rota = lookup.pending || lookup.fault ? null : lookup.answer;
  setText(status, lookup.fault || (rota ? "" : WAITING));
  article.hidden = !rota;
  if (rota) find("#carry-on", HTMLElement).hidden = rota.weeks.length < 2;
  for (const button of buttons) button.disabled = !rota;
  ward.show(link.get("ward"), rota?.name);
  const editing = link.with({ ward: null, before: null, week: null });
  document
    .querySelector("#edit")
    ?.setAttribute("href", `wards?edit=${encodeURIComponent(link.get("ward"))}&${editing}`);
  if (rota && changed(rota)) showRota(article, rota, (week) => `./?${link.with({ week })}`);
}

for (const button of buttons) {
  button.addEventListener("click", () => {
    const { format } = button.dataset;
    if (!format) return print();
    source
      .file(`rota-file?${query()}&format=${format}`)
      .then((file) => setText(status, `Saved ${save(file)}`))
      .catch((error) => setText(status, error.message));
  });
}
colourLabels(boot.rules);
attachCopyLink(() => address.href(address.link.with({ v: boot.engine })));
warnIfLocal();
follow();
