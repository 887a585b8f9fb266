/** A canvas that stays sharp at any size, zoom and pixel density. */

/** @import { Shape, Size } from "./shapes.js" */
import { paint } from "./canvas.js";

// Safari on iOS draws nothing on a canvas of more than 4096 × 4096 pixels.
const MOST_PIXELS = 16_000_000;

export class Surface {
  /** @type {Size} */
  size = { width: 0, height: 0 };
  #context;
  #magnify = 1;
  #zoom = 1;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {() => void} onStale Called when the picture must be drawn again.
   */
  constructor(canvas, onStale) {
    const context = canvas.getContext("2d");
    if (!context) throw new Error("This browser cannot draw on a canvas.");
    this.canvas = canvas;
    this.#context = context;
    new ResizeObserver(([{ contentRect }]) => {
      // Presenter mode magnifies pictures, type and all.
      this.#magnify = Number(getComputedStyle(canvas).getPropertyValue("--magnify")) || 1;
      // Read here, because reading it in every frame would make the browser work out all styles again.
      this.#zoom = canvas.currentCSSZoom ?? 1;
      this.size = { width: contentRect.width / this.#magnify, height: contentRect.height / this.#magnify };
      onStale();
    }).observe(canvas);
    onDensityChange(onStale);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", onStale);
  }

  /** @param {(size: Size) => Shape[]} picture Not called while the canvas is hidden. */
  show(picture) {
    const { canvas, size } = this;
    if (!size.width || !size.height) return;
    const densest = Math.sqrt(MOST_PIXELS / (size.width * size.height));
    const density = Math.min(devicePixelRatio * this.#magnify * this.#zoom, densest);
    const [width, height] = [size.width, size.height].map((length) => Math.round(length * density));
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.#context.setTransform(width / size.width, 0, 0, height / size.height, 0, 0);
    this.#context.clearRect(0, 0, size.width, size.height);
    paint(this.#context, picture(size));
  }

  /**
   * Where a pointer is, in the picture's own units.
   * @param {MouseEvent} event
   */
  locate(event) {
    const { left, top, width } = this.canvas.getBoundingClientRect();
    const scale = this.size.width / width;
    return { x: (event.clientX - left) * scale, y: (event.clientY - top) * scale };
  }
}

/** @param {() => void} listener */
function onDensityChange(listener) {
  const again = () => {
    listener();
    onDensityChange(listener);
  };
  matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener("change", again, { once: true });
}
