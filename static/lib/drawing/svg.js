/** Writes shapes as an SVG file. */

/** @import { Shape, Size } from "./shapes.js" */
import { FONT, TEXT_SIZE } from "./shapes.js";

/**
 * @param {Size} size
 * @param {Shape[]} shapes
 * @param {string} title
 */
export function toSvg({ width, height }, shapes, title) {
  const root = element("svg", {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    "font-family": FONT,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  });
  root.append(element("title", {}, title), ...shapes.map(convert));
  return new XMLSerializer().serializeToString(root);
}

/**
 * @param {Shape} shape
 * @returns {Element}
 */
function convert(shape) {
  const { fill = "none", stroke, width, dash, opacity } = shape;
  const style = { fill, stroke, "stroke-width": width, "stroke-dasharray": dash?.join(" "), opacity };
  switch (shape.kind) {
    case "line":
      return element("polyline", { points: shape.points.map(rounded).join(" "), ...style });
    case "circle":
      return element("circle", { cx: shape.x, cy: shape.y, r: shape.radius, ...style });
    case "box":
      return element("rect", {
        x: shape.x,
        y: shape.y,
        width: shape.across,
        height: shape.down,
        rx: shape.corner,
        ...style,
      });
    case "group":
      return element("g", { transform: `translate(${shape.x} ${shape.y})` }, ...shape.shapes.map(convert));
    case "text": {
      const { x, y, size = TEXT_SIZE, align, bold } = shape;
      const type = { "font-size": size, "text-anchor": align, "font-weight": bold ? 600 : undefined };
      // Slide programs ignore dominant-baseline, so the baseline is placed by hand.
      return element("text", { x, y: y + 0.35 * size, ...type, ...style }, shape.text);
    }
  }
}

/** @param {number} value */
const rounded = (value) => Math.round(value * 100) / 100;

/**
 * @param {string} tag
 * @param {Record<string, string | number | undefined>} attributes
 * @param {(Element | string)[]} children
 */
function element(tag, attributes, ...children) {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined)
      made.setAttribute(name, String(typeof value === "number" ? rounded(value) : value));
  }
  made.append(...children);
  return made;
}
