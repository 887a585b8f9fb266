/** The ladder of models as far as it has arrived, and the form that chooses it. */

import { Job } from "../../api/job.js";
/** @import { LadderRun, LadderStart } from "../../protocol.js" */
/** @import { Boot } from "../../state/types.js" */
import { SettingsFields } from "../../components/controls/settings-fields.js";
import { WardField } from "../../components/controls/ward-field.js";
import { changeDetector, find } from "../../lib/dom.js";

/** @extends {Job<LadderStart, LadderRun>} */
export class Ladder extends Job {
  /** @param {Boot} boot */
  constructor(boot) {
    super(boot, "learned", ["seeds"]);
  }

  /** The runs finished, and the runs in all. */
  get progress() {
    const { plan, results } = this;
    return plan && [results.length, plan.seeds].map((seeds) => seeds * plan.rungs.length);
  }

  get onlyWard() {
    return this.link.get("ward");
  }
}

/** @param {Ladder} ladder */
export function ladderForm(ladder) {
  const form = find("#run-form", HTMLFormElement);
  const ward = new WardField(form);
  const seeds = find("#seeds", HTMLInputElement);
  const settings = new SettingsFields(form, ladder.boot, (values) => {
    ladder.address.go({ ...values, ...ward.changesFrom(ladder.link), seeds: seeds.value, v: null });
  });
  const [linkChanged, wardChanged] = [changeDetector(), changeDetector()];
  return () => {
    const { link, plan } = ladder;
    if (wardChanged(link, plan)) ward.show(link.get("ward"), plan?.ward.name);
    if (!linkChanged(link)) return;
    seeds.value = link.get("seeds");
    settings.fill(link);
  };
}
