/** Play, pause, step and scrub. */

/** @import { Stage } from "../../state/stage.js" */
/** @import { Panel } from "../../state/types.js" */
import { find, isTyping, setText } from "../../lib/dom.js";
import { attachSlider } from "./slider.js";

/**
 * @param {Stage} stage
 * @returns {Panel}
 */
export function transport(stage) {
  const track = find("#scrubber", HTMLElement);
  const play = find("#play", HTMLButtonElement);
  const [generation, last] = ["#generation", "#last-generation"].map((id) => find(id, HTMLElement));
  const showValue = attachSlider(track, {
    valueAt: (place) => stage.timeline.generationAt(place),
    onMove: (value) => stage.seek(value),
  });

  // Pressing the button can end the typing of a seed, which starts a run before the click arrives.
  /** @type {boolean | null} */
  let wasPlaying = null;
  play.addEventListener("pointerdown", () => {
    wasPlaying = stage.playing;
  });
  play.addEventListener("blur", () => {
    wasPlaying = null;
  });

  /** @type {Record<string, () => void>} */
  const actions = {
    rewind: () => stage.seek(0),
    back: () => stage.seek(stage.generation - 1),
    play: () => {
      if (wasPlaying ?? stage.playing) stage.seek(stage.generation);
      else stage.play();
      wasPlaying = null;
    },
    forward: () => stage.seek(stage.generation + 1),
  };
  for (const [id, action] of Object.entries(actions))
    find(`#${id}`, HTMLElement).addEventListener("click", action);
  document.addEventListener("pointerdown", () => {
    wasPointedAt = true;
  });
  document.addEventListener(
    "keydown",
    (event) => {
      const action = actions[shortcut(event, stage.link.get("mode") === "present")];
      // The lesson hides the buttons until a guess is made.
      if (!action || getComputedStyle(play).visibility === "hidden") return;
      event.preventDefault();
      event.stopPropagation();
      action();
    },
    { capture: true },
  );

  return ({ run, shown, timeline, position, playing }) => {
    showValue(Math.round(position), timeline.last);
    track.style.setProperty("--played", String(timeline.place(position)));
    track.style.setProperty("--arrived", String(timeline.place(Math.max(run.frames.length - 1, 0))));
    play.setAttribute("aria-label", playing ? "Pause" : "Play");
    play.classList.toggle("playing", playing);
    setText(generation, shown ? String(shown.frame.number) : "–");
    setText(last, String(timeline.last));
    generation.style.width = `${String(timeline.last).length + 0.4}ch`;
  };
}

/** Whether the control that has the focus was given it by a pointer, and not by the keyboard. */
let wasPointedAt = false;

/**
 * Keys work wherever they mean nothing else. A presenter who has clicked a control still means the run by
 * them, but someone who has come to it with Tab means the control.
 * @param {KeyboardEvent} event
 * @param {boolean} isPresenting
 */
function shortcut({ key, target, altKey, ctrlKey, metaKey, shiftKey }, isPresenting) {
  if (key === "Tab") wasPointedAt = false;
  if (altKey || ctrlKey || metaKey || shiftKey || !(target instanceof HTMLElement)) return "";
  if (target.closest("dialog") || (isTyping(target) && !(key === " " && target.matches("[type=number]"))))
    return "";
  const isFree = target === document.body || (isPresenting && wasPointedAt);
  if (key === " " && (isFree || target.matches("canvas, [type=range], [type=radio]:checked"))) return "play";
  if (!isFree && !target.matches("button, summary, [type=checkbox]")) return "";
  return { ArrowLeft: "back", ArrowRight: "forward" }[key] ?? "";
}
