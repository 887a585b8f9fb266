/** Share: the link and its QR code, Present, the files, and the code that embeds or repeats the run. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { whole } from "../../lib/format.js";
import { Popup } from "../controls/popup.js";
import { showCode } from "../controls/qr-code.js";
import { copy, shareable } from "../controls/sharing.js";
import { fileChooser } from "./chooser.js";

// Past this many characters, the small code is too fine for a camera.
const LONG_LINK = 150;

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function sharePanel(stage) {
  const root = find("#share", HTMLElement);
  const field = (/** @type {string} */ id) => find(`#${id}`, HTMLInputElement, root);
  const say = (/** @type {string} */ words) => setText(find("[role=status]", HTMLElement, root), words);
  const [linkPart, opensPaused] = [find(".share-link", HTMLElement, root), field("share-paused")];
  const popup = Popup.toggled(root);
  const showFiles = fileChooser(stage, find("form", HTMLFormElement, root), say);
  let wasPlaying = false;

  // It pauses, so that the link, the files and the screen all show the same picture.
  find("#open-share", HTMLElement).addEventListener("click", () => {
    if (root.hidden) return;
    wasPlaying = stage.playing;
    if (stage.view.shown && wasPlaying) stage.seek(stage.generation);
    say("");
    show(stage.view);
  });
  find("#present", HTMLElement, root).addEventListener("click", () => {
    popup.show(false);
    stage.address.go({ mode: "present" });
    if (wasPlaying) stage.play();
  });
  opensPaused.addEventListener("change", () => show(stage.view));
  for (const button of root.querySelectorAll("button")) {
    const { copies } = button.dataset;
    if (!copies) continue;
    const done = copies === "share-address" ? "Link copied" : "Copied";
    button.addEventListener("click", async () =>
      say((await copy(field(copies))) ? done : "Select the text and copy it."),
    );
  }

  const [runsChanged, linkChanged] = [changeDetector(), changeDetector()];
  /** @type {Panel} */
  function show(view) {
    const starts = [view.run.start, view.versusRun?.start].flatMap((start) => start ?? []);
    if (runsChanged(...starts)) field("command").value = starts.map(({ command }) => command).join(" && ");
    if (root.hidden) return;
    showFiles(view);
    if (!linkChanged(view.link, opensPaused.checked)) return;
    const gen = opensPaused.checked ? String(stage.generation) : null;
    const address = shareable(stage, { gen });
    field("share-address").value = address;
    setText(find(".tick span", HTMLElement, root), `Paused at generation ${whole(stage.generation)}`);
    linkPart.classList.toggle("long", address.length > LONG_LINK);
    showCode(linkPart, address);
    const src = shareable(stage, { gen, mode: "embed" });
    const frame = { src, title: "Rotanet", width: "100%", height: view.versusRun ? "720" : "600" };
    field("embed-code").value = create("iframe", frame).outerHTML;
  }
  return show;
}
