/**
 * A range input under a picture of our own. The keyboard and screen readers use the input, in whole
 * steps. A pointer goes through `valueAt`, so that the track need not be linear.
 */

import { find } from "../../lib/dom.js";
import { clamp } from "../../lib/maths.js";

/**
 * @param {HTMLElement} track Holds the input.
 * @param {{valueAt: (place: number) => number, onMove: (value: number) => void}} handlers
 * @returns {(value: number, most: number) => void} Shows a value.
 */
export function attachSlider(track, { valueAt, onMove }) {
  const input = find("input", HTMLInputElement, track);
  const isDragging = attachDrag(track, (event) => {
    const { left, width } = track.getBoundingClientRect();
    input.focus({ preventScroll: true });
    onMove(valueAt(clamp((event.clientX - left) / width, 0, 1)));
  });
  for (const type of ["mousedown", "touchstart"])
    input.addEventListener(type, (event) => event.preventDefault());
  input.addEventListener("input", () => isDragging() || onMove(input.valueAsNumber));
  return (value, most) => {
    if (input.max !== String(most)) input.max = String(most);
    if (input.valueAsNumber !== value) input.valueAsNumber = value;
  };
}

/**
 * @param {HTMLElement} element
 * @param {(event: PointerEvent) => void} onDrag Called for the press too.
 * @returns {() => boolean} Whether a drag is under way.
 */
export function attachDrag(element, onDrag) {
  let dragging = false;
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    dragging = true;
    element.setPointerCapture(event.pointerId);
    onDrag(event);
  });
  element.addEventListener("pointermove", (event) => dragging && onDrag(event));
  element.addEventListener("lostpointercapture", () => {
    dragging = false;
  });
  return () => dragging;
}
