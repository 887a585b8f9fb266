/** A picture is a list of shapes, so that its logic is free of the DOM and any painter can draw it. */

/**
 * @typedef {object} Style
 * @property {string} [fill]
 * @property {string} [stroke]
 * @property {number} [width] Of the stroke.
 * @property {number[]} [dash]
 * @property {number} [opacity]
 * @property {boolean} [hasHiddenEnds] A canvas then leaves a line's ends square, which is quicker.
 *
 * @typedef {{size?: number, align?: "start" | "middle" | "end", bold?: boolean, halo?: string}} Type
 *
 * @typedef {Style & ({kind: "line", points: number[]}
 *   | {kind: "circle", x: number, y: number, radius: number}
 *   | {kind: "box", x: number, y: number, across: number, down: number, corner: number}
 *   | ({kind: "text", x: number, y: number, text: string} & Type)
 *   | {kind: "group", x: number, y: number, shapes: Shape[]})} Shape
 *
 * @typedef {{width: number, height: number}} Size
 */

export const FONT = 'Inter, system-ui, "Segoe UI", Roboto, Helvetica, Arial, sans-serif';
export const TEXT_SIZE = 12;

/**
 * @param {number[]} points x, y, x, y and so on.
 * @param {Style} style
 * @returns {Shape}
 */
export const line = (points, style) => ({ kind: "line", points, ...style });

/**
 * @param {number} x
 * @param {number} y
 * @param {number} radius
 * @param {Style} style
 * @returns {Shape}
 */
export const circle = (x, y, radius, style) => ({ kind: "circle", x, y, radius, ...style });

/**
 * @param {number} x
 * @param {number} y
 * @param {number} across
 * @param {number} down
 * @param {Style & {corner?: number}} style
 * @returns {Shape}
 */
export const box = (x, y, across, down, style) => ({ kind: "box", x, y, across, down, corner: 0, ...style });

/**
 * @param {number} x
 * @param {number} y The middle of the line of text.
 * @param {string} words
 * @param {Style & Type} style
 * @returns {Shape}
 */
export const text = (x, y, words, style) => ({ kind: "text", x, y, text: words, ...style });

/**
 * @param {number} x
 * @param {number} y
 * @param {Shape[]} shapes
 * @returns {Shape}
 */
export const group = (x, y, shapes) => ({ kind: "group", x, y, shapes });

/**
 * Why a chart has nothing to draw.
 * @param {Size} size
 * @param {string} words
 * @param {{muted: string, ground: string}} colours
 */
export const excuse = ({ width, height }, words, { muted, ground }) =>
  text(width / 2, height * 0.3, words, { fill: muted, size: 13, align: "middle", halo: ground });
