/** The whole rota: every week's roster, read as one. */

import { Lookup } from "./api/lookup.js";
import { placeInWords } from "./api/queue.js";
import { source } from "./api/source.js";
/** @import { Rota } from "./protocol.js" */
/** @import { Boot } from "./state/types.js" */
import { PREVIOUS } from "./components/controls/period.js";
import { SettingsFields } from "./components/controls/settings-fields.js";
import { attachCopyLink, warnIfLocal } from "./components/controls/sharing.js";
import { WardField } from "./components/controls/ward-field.js";
import { changeDetector, find, setText } from "./lib/dom.js";
import { save } from "./lib/files.js";
import { Keeping } from "./pages/rota/keeping.js";
import { progressBar } from "./pages/rota/progress.js";
import { showRota } from "./pages/rota/view.js";
import { Address } from "./state/address.js";
import { Link } from "./state/link.js";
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
const settings = new SettingsFields(form, boot, (values) => {
  const changes = ward.changesFrom(address.link);
  if (changes.ward && (isKept() || isSaved(ward.value)))
    return location.assign(
      `${isSaved(ward.value) ? "roster" : "rota"}?ward=${encodeURIComponent(ward.value)}`,
    );
  // The engine's version makes it a run's link, even if every setting is the default.
  const v = isSaved(ward.value) ? boot.engine : null;
  address.go({ ...values, carry: carry.checked ? PREVIOUS : null, ...changes, v });
});
const carry = find("#carry-on input", HTMLInputElement);
const changed = changeDetector();
let wasQueued = false;
const showProgress = progressBar(find("#rota-progress", HTMLProgressElement), (place) => {
  if (place || wasQueued) setText(status, place ? placeInWords(place) : WAITING);
  wasQueued = place > 0;
});
const keeping = new Keeping((isNewlyKept) => {
  lookup.forget();
  // Only a rota that has just been made is compared with the one before the edit.
  const names = isNewlyKept ? ["ward", "before"] : ["ward"];
  address.link = Link.parse(boot, address.link.spell(names));
  history.replaceState(null, "", address.href());
  follow();
});
const isSaved = (/** @type {string} */ id) => /^w[a-z2-7]{26}$/.test(id);
const isKept = () => lookup.answer?.keeping.is_kept ?? false;
const runQuery = () => address.link.spell(["ward", ...boot.settings, "before", "v"]);

/** A link that names no setting asks for the kept rota. `Link` drops defaults, so this reads the address. */
function query() {
  const given = new URLSearchParams(location.search);
  const namesARun = [...boot.settings, "v"].some((name) => given.get(name));
  return namesARun ? runQuery() : address.link.spell(["ward", "before"]);
}

function follow() {
  fill(address.link);
  lookup.ask(`rota?${query()}`);
  show();
}

/** @param {Link} link */
function fill(link) {
  settings.fill(link);
  carry.checked = link.get("carry") === PREVIOUS;
}

function show() {
  const rota = lookup.pending || lookup.fault ? null : lookup.answer;
  const link = rota?.keeping.is_kept ? address.link.with(rota.keeping.settings) : address.link;
  const isRun = query() === runQuery() || !isSaved(link.get("ward"));
  showProgress(rota || lookup.fault ? "" : runQuery());
  setText(status, lookup.fault || (rota ? "" : isRun ? WAITING : "Opening the rota…"));
  article.hidden = !rota;
  if (rota) find("#carry-on", HTMLElement).hidden = rota.weeks.length < 2;
  for (const button of buttons) button.disabled = !rota;
  ward.show(link.get("ward"), rota?.name);
  const editing = address.link.with({ ward: null, before: null, week: null });
  document
    .querySelector("#edit")
    ?.setAttribute("href", `wards?edit=${encodeURIComponent(link.get("ward"))}&${editing}`);
  if (!rota || !changed(rota)) return;
  fill(link);
  showRota(article, rota, (week) => `./?${link.with({ week })}`);
  keeping.show(rota, link.get("ward"), runQuery());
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
attachCopyLink(() => address.href(address.link.with(isKept() ? { before: null } : { v: boot.engine })));
warnIfLocal();
follow();
