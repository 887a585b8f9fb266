/** Paints shapes on a canvas. */

/** @import { Shape } from "./shapes.js" */
import { FONT, TEXT_SIZE } from "./shapes.js";

/** @typedef {CanvasRenderingContext2D | OffscreenCanvasRenderingContext2D} Context */

/**
 * @param {Context} context
 * @param {Shape[]} shapes
 */
export function paint(context, shapes) {
  context.lineCap = "round";
  context.lineJoin = "round";
  context.textBaseline = "middle";
  for (const shape of shapes) {
    context.globalAlpha = shape.opacity ?? 1;
    if (shape.kind === "group") {
      context.translate(shape.x, shape.y);
      paint(context, shape.shapes);
      context.translate(-shape.x, -shape.y);
    } else if (shape.kind === "text") write(context, shape);
    else draw(context, shape);
  }
}

/**
 * @param {Context} context
 * @param {Shape} shape
 */
function draw(context, shape) {
  if (shape.kind === "box" && shape.fill && !shape.corner && !shape.stroke) {
    // Several times as quick as a path, and a large ward's overview has a thousand.
    context.fillStyle = shape.fill;
    context.fillRect(shape.x, shape.y, shape.across, shape.down);
    return;
  }
  context.beginPath();
  if (shape.kind === "circle") context.arc(shape.x, shape.y, shape.radius, 0, 2 * Math.PI);
  else if (shape.kind === "box") context.roundRect(shape.x, shape.y, shape.across, shape.down, shape.corner);
  else if (shape.kind === "line") {
    for (let i = 0; i < shape.points.length; i += 2) context.lineTo(shape.points[i], shape.points[i + 1]);
  }
  if (shape.fill) {
    context.fillStyle = shape.fill;
    context.fill();
  }
  if (shape.stroke) {
    context.strokeStyle = shape.stroke;
    context.lineWidth = shape.width ?? 1;
    if (shape.dash) context.setLineDash(shape.dash);
    context.stroke();
    if (shape.dash) context.setLineDash([]);
  }
}

/**
 * @param {Context} context
 * @param {Extract<Shape, {kind: "text"}>} shape
 */
function write(context, shape) {
  context.font = `${shape.bold ? 600 : 400} ${shape.size ?? TEXT_SIZE}px ${FONT}`;
  context.textAlign = shape.align === "middle" ? "center" : (shape.align ?? "start");
  if (shape.halo) {
    context.strokeStyle = shape.halo;
    context.lineWidth = 4;
    context.strokeText(shape.text, shape.x, shape.y);
  }
  context.fillStyle = shape.fill ?? "#000000";
  context.fillText(shape.text, shape.x, shape.y);
}
