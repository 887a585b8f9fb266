/** Colours for what is drawn on a canvas. They match css/base.css. */

export const LIGHT = {
  ground: "#ffffff",
  ink: "#1b1d21",
  muted: "#5c626b",
  faint: "#8b919a",
  grid: "#e8e8e4",
  marked: "#f1efe6",
  versus: "#7239c9",
};

/** A roster's cells, and its gaps, on the network's white ground. */
export const SHIFTS = {
  days: [
    { fill: "#f6e7b9", ink: "#5e4b12" },
    { fill: "#e3c58a", ink: "#4a380a" },
  ],
  night: { fill: "#364063", ink: "#ffffff" },
  off: { fill: "#f5f5f3", ink: "#5c626b" },
};
export const SHORT = { ink: "#a83a00", ground: "#fde6d8" };

/** @typedef {typeof LIGHT} Palette */

/** @type {Palette} */
const DARK = {
  ground: "#1d2026",
  ink: "#eceef1",
  muted: "#a5acb6",
  faint: "#7d848f",
  grid: "#30343c",
  marked: "#2d313a",
  versus: "#c3a2ff",
};

const prefersDark = matchMedia("(prefers-color-scheme: dark)");

export const palette = () => (prefersDark.matches ? DARK : LIGHT);
