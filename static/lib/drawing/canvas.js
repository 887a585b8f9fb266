/** Paints shapes on a canvas. */

/** @import { Shape } from "./shapes.js" */
import { FONT, TEXT_SIZE } from "./shapes.js";

/** @typedef {CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D} Context */

/**
 * @param {Context} context
 * @param {Shape[]} shapes
 */
export function paint(context, shapes) {
  context.lineJoin = "round";
  context.textBaseline = "middle";
  new Painter(context).paint(shapes);
}

/** Setting a colour or a font costs more than most shapes do, so none is set twice running. */
class Painter {
  #context;
  #opacity = Number.NaN;
  #width = Number.NaN;
  #fill = "";
  #stroke = "";
  #cap = "";
  #font = "";

  /** @param {Context} context */
  constructor(context) {
    this.#context = context;
  }

  /** @param {Shape[]} shapes */
  paint(shapes) {
    const context = this.#context;
    for (const shape of shapes) {
      const opacity = shape.opacity ?? 1;
      if (opacity !== this.#opacity) context.globalAlpha = this.#opacity = opacity;
      if (shape.kind === "group") {
        context.translate(shape.x, shape.y);
        this.paint(shape.shapes);
        context.translate(-shape.x, -shape.y);
      } else if (shape.kind === "text") this.#write(shape);
      else this.#draw(shape);
    }
  }

  /** @param {Shape} shape */
  #draw(shape) {
    const context = this.#context;
    if (shape.fill) this.#fillWith(shape.fill);
    if (shape.kind === "box" && shape.fill && !shape.corner && !shape.stroke) {
      // Several times as quick as a path, and a large ward's overview has a thousand.
      context.fillRect(shape.x, shape.y, shape.across, shape.down);
      return;
    }
    context.beginPath();
    if (shape.kind === "circle") context.arc(shape.x, shape.y, shape.radius, 0, 2 * Math.PI);
    else if (shape.kind === "box")
      context.roundRect(shape.x, shape.y, shape.across, shape.down, shape.corner);
    else if (shape.kind === "line") {
      const { points } = shape;
      context.moveTo(points[0], points[1]);
      for (let i = 2; i < points.length; i += 2) context.lineTo(points[i], points[i + 1]);
    }
    if (shape.fill) context.fill();
    if (shape.stroke) {
      this.#strokeWith(shape.stroke, shape.width ?? 1, shape.hasHiddenEnds ? "butt" : "round");
      if (shape.dash) context.setLineDash(shape.dash);
      context.stroke();
      if (shape.dash) context.setLineDash([]);
    }
  }

  /** @param {Extract<Shape, {kind: "text"}>} shape */
  #write(shape) {
    const context = this.#context;
    const font = `${shape.bold ? 600 : 400} ${shape.size ?? TEXT_SIZE}px ${FONT}`;
    if (font !== this.#font) context.font = this.#font = font;
    context.textAlign = shape.align === "middle" ? "center" : (shape.align ?? "start");
    if (shape.halo) {
      this.#strokeWith(shape.halo, 4, "round");
      context.strokeText(shape.text, shape.x, shape.y);
    }
    this.#fillWith(shape.fill ?? "#000000");
    context.fillText(shape.text, shape.x, shape.y);
  }

  /** @param {string} colour */
  #fillWith(colour) {
    if (colour !== this.#fill) this.#context.fillStyle = this.#fill = colour;
  }

  /**
   * @param {string} colour
   * @param {number} width
   * @param {CanvasLineCap} cap
   */
  #strokeWith(colour, width, cap) {
    if (colour !== this.#stroke) this.#context.strokeStyle = this.#stroke = colour;
    if (width !== this.#width) this.#context.lineWidth = this.#width = width;
    if (cap !== this.#cap) this.#context.lineCap = this.#cap = cap;
  }
}
