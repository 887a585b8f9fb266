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
