/** The way from a run to the ward's editor, which returns to the same settings. */

/** @import { Panel } from "../../state/types.js" */
import { changeDetector, find } from "../../lib/dom.js";

/** @returns {Panel} */
export function editLink() {
  const link = find("#edit-ward", HTMLAnchorElement);
  const changed = changeDetector();
  return ({ run: { start } }) => {
    if (start?.ward && changed(start))
      link.href = `wards?${new URLSearchParams({ edit: start.ward.id, ...start.changes })}`;
  };
}
