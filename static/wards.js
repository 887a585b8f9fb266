/** The Wards page: bringing a file, editing a ward, and deleting a saved one. */

import { source } from "./api/source.js";
import { find } from "./lib/dom.js";
import { save } from "./lib/files.js";
import { attachDrop } from "./pages/wards/drop.js";
import { Editor } from "./pages/wards/editor.js";
import { ReadingView } from "./pages/wards/reading.js";
import { reportingTrouble } from "./pages/wards/trouble.js";
import { followHistory } from "./pages/wards/views.js";

if (document.querySelector("#editor")) {
  const editor = new Editor(find("#editor", HTMLFormElement));
  const reading = new ReadingView((origin) => editor.open(origin));
  attachDrop((files) => reading.open(files));
  find("#see-sheet", HTMLElement).addEventListener("click", () => {
    const { files = [], reading: answers = {} } = editor.origin ?? {};
    reportingTrouble(() => reading.show(files, answers));
  });
  followHistory();
  const ward = new URLSearchParams(location.search).get("edit");
  if (!editor.restore() && ward) reportingTrouble(() => editor.open({ ward }));
  else reportingTrouble(() => reading.restore());
}

for (const button of document.querySelectorAll("button")) {
  const { delete: id, name, file } = button.dataset;
  if (file)
    button.addEventListener("click", () => reportingTrouble(async () => save(await source.file(file))));
  if (!id) continue;
  button.addEventListener("click", () =>
    reportingTrouble(async () => {
      if (!confirm(`Delete “${name}” for good? Links to it will stop working.`)) return;
      await source.remove(`wards/${id}`);
      location.reload();
    }),
  );
}
