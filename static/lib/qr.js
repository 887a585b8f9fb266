/**
 * Text as a QR code (ISO/IEC 18004), in byte mode at error level L.
 * It is drawn here because a published site has no server, and cannot know its own address beforehand.
 */

import { range, sum } from "./maths.js";

// For each version: the number of blocks, and the error-correcting bytes in each.
const BLOCKS = [
  1, 1, 1, 1, 1, 2, 2, 2, 2, 4, 4, 4, 4, 4, 6, 6, 6, 6, 7, 8, 8, 9, 9, 10, 12, 12, 12, 13, 14, 15, 16, 17, 18,
  19, 19, 20, 21, 22, 24, 25,
];
const CHECKS = [
  7, 10, 15, 20, 26, 18, 20, 24, 30, 18, 20, 24, 26, 30, 22, 24, 28, 30, 28, 28, 28, 28, 30, 30, 26, 28, 30,
  30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30,
];
/** @type {((row: number, column: number) => number)[]} A module is inverted where its mask gives 0. */
const MASKS = [
  (i, j) => (i + j) % 2,
  (i) => i % 2,
  (_, j) => j % 3,
  (i, j) => (i + j) % 3,
  (i, j) => ((i >> 1) + Math.floor(j / 3)) % 2,
  (i, j) => ((i * j) % 2) + ((i * j) % 3),
  (i, j) => (((i * j) % 2) + ((i * j) % 3)) % 2,
  (i, j) => (((i + j) % 2) + ((i * j) % 3)) % 2,
];
const [FREE, MARGIN] = [-1, 3];

/** What the largest code holds. */
export const MOST_BYTES = 2953;

/** @param {string} text */
export function qrSvg(text) {
  const rows = modules([...new TextEncoder().encode(text)]);
  const runs = rows.flatMap((row, y) =>
    [...row.join("").matchAll(/1+/g)].map(({ index, 0: run }) => `M${index} ${y + 0.5}h${run.length}`),
  );
  const [side, corner] = [rows.length + 2 * MARGIN, -MARGIN];
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="${corner} ${corner} ${side} ${side}" shape-rendering="crispEdges"><path fill="#fff" d="M${corner} ${corner}h${side}v${side}H${corner}z"/><path stroke="#000" d="${runs.join("")}"/></svg>`;
}

/**
 * The smallest code that holds the bytes, under the mask that is easiest to scan.
 * @param {number[]} bytes
 */
function modules(bytes) {
  for (let version = 1; version <= BLOCKS.length; version++) {
    const grid = fixedPatterns(version);
    const places = freePlaces(grid);
    const [blocks, checks] = [BLOCKS[version - 1], CHECKS[version - 1]];
    const room = (places.length >> 3) - blocks * checks;
    const bits = `0100${binary(bytes.length, version < 10 ? 8 : 16)}${bytes.map((b) => binary(b, 8)).join("")}0000`;
    if (bits.length > 8 * room) continue;
    const data = (bits.match(/.{8}/g) ?? []).map((byte) => Number.parseInt(byte, 2));
    const padding = range(room - data.length).map((place) => (place % 2 ? 0x11 : 0xec));
    const stream = interleaved([...data, ...padding], blocks, checks);
    const masked = MASKS.map((mask, number) => {
      const rows = grid.map((row) => [...row]);
      for (const [n, [i, j]] of places.entries())
        rows[i][j] = (((stream[n >> 3] ?? 0) >> (7 - (n % 8))) & 1) ^ Number(!mask(i, j));
      writeFormat(rows, number);
      return { rows, cost: penalty(rows) };
    });
    return masked.sort((a, b) => a.cost - b.cost)[0].rows;
  }
  throw new RangeError(`A QR code holds at most ${MOST_BYTES} bytes.`);
}

/** @param {number} version */
function fixedPatterns(version) {
  const size = 17 + 4 * version;
  const grid = range(size).map(() => Array(size).fill(FREE));
  /** @type {(row: number, column: number, rings: number[]) => void} */
  const target = (row, column, rings) => {
    const reach = rings.length - 1;
    for (let i = Math.max(row - reach, 0); i <= Math.min(row + reach, size - 1); i++)
      for (let j = Math.max(column - reach, 0); j <= Math.min(column + reach, size - 1); j++)
        grid[i][j] = rings[Math.max(Math.abs(i - row), Math.abs(j - column))];
  };
  for (const row of [3, size - 4]) target(row, 3, [1, 1, 0, 1, 0]);
  target(3, size - 4, [1, 1, 0, 1, 0]);
  const gaps = version > 1 ? 1 + Math.floor(version / 7) : 0;
  const apart = version === 32 ? 26 : 2 * Math.ceil((size - 13) / (2 * gaps));
  const centres = [6, ...range(gaps).map((gap) => size - 7 - gap * apart)];
  for (const i of centres) for (const j of centres) if (grid[i][j] === FREE) target(i, j, [1, 0, 1]);
  for (let n = 8; n < size - 8; n++) grid[6][n] = grid[n][6] = 1 - (n % 2);
  if (version >= 7) {
    const word = withRemainder(version, 0x1f25);
    for (const n of range(18)) {
      const [near, far] = [Math.floor(n / 3), size - 11 + (n % 3)];
      grid[near][far] = grid[far][near] = (word >> n) & 1;
    }
  }
  writeFormat(grid, 0);
  return grid;
}

/**
 * @param {number[][]} grid
 * @param {number} mask
 */
function writeFormat(grid, mask) {
  const [size, word] = [grid.length, withRemainder(0b01000 | mask, 0x537) ^ 0x5412];
  for (const n of range(15)) {
    const bit = (word >> n) & 1;
    grid[n < 8 ? n + Number(n > 5) : size - 15 + n][8] = bit;
    grid[8][n < 8 ? size - 1 - n : 14 - n + Number(n === 8)] = bit;
  }
  grid[size - 8][8] = 1;
}

/**
 * In the order that they are filled: up and down in strips two wide, from the right.
 * @param {number[][]} grid
 */
function freePlaces(grid) {
  const columns = range(grid.length)
    .filter((column) => column !== 6)
    .reverse();
  return range(columns.length / 2)
    .flatMap((strip) =>
      (strip % 2 ? range(grid.length) : range(grid.length).reverse()).flatMap((row) =>
        [0, 1].map((side) => [row, columns[2 * strip + side]]),
      ),
    )
    .filter(([row, column]) => grid[row][column] === FREE);
}

/**
 * @param {number[]} data
 * @param {number} count Of blocks. The later ones may be a byte longer.
 * @param {number} checks
 */
function interleaved(data, count, checks) {
  const rest = [...data];
  const blocks = range(count).map((place) => rest.splice(0, Math.floor(rest.length / (count - place))));
  const across = (/** @type {number[][]} */ lists) =>
    range(lists[count - 1].length).flatMap((place) => lists.flatMap((list) => list[place] ?? []));
  return [...across(blocks), ...across(blocks.map((block) => reedSolomon(block, checks)))];
}

/**
 * @param {number[]} block
 * @param {number} checks
 */
function reedSolomon(block, checks) {
  let divisor = [1];
  for (let root = 1; divisor.length <= checks; root = times(root, 2))
    divisor = [...divisor, 0].map((term, place, terms) => term ^ times(terms[place - 1] ?? 0, root));
  const rest = [...block, ...Array(checks).fill(0)];
  for (const place of range(block.length)) {
    const factor = rest[place];
    for (const [offset, term] of divisor.entries()) rest[place + offset] ^= times(term, factor);
  }
  return rest.slice(block.length);
}

/** @type {(a: number, b: number) => number} The product in the field of 256 elements. */
const times = (a, b) => (b ? (b & 1 ? a : 0) ^ times((a << 1) ^ (a & 0x80 ? 0x11d : 0), b >> 1) : 0);

/** @type {(value: number, divisor: number) => number} A BCH code word. */
function withRemainder(value, divisor) {
  const shifted = value << (31 - Math.clz32(divisor));
  let rest = shifted;
  while (Math.clz32(rest) <= Math.clz32(divisor)) rest ^= divisor << (Math.clz32(divisor) - Math.clz32(rest));
  return shifted | rest;
}

/**
 * The standard's score against long runs, blocks, false finder patterns and too much of one colour.
 * @param {number[][]} rows
 */
function penalty(rows) {
  const lines = [...rows, ...rows.map((_, j) => rows.map((row) => row[j]))].map((line) => line.join(""));
  const runs = lines.flatMap((line) => line.match(/0{5,}|1{5,}/g) ?? []);
  const finders = lines.flatMap((line) => line.match(/(?<=0000)1011101|1011101(?=0000)/g) ?? []);
  const blocks = rows
    .slice(1)
    .flatMap((row, i) =>
      row.filter((bit, j) => [row[j - 1], rows[i][j], rows[i][j - 1]].every((b) => b === bit)),
    );
  const bias = Math.floor(Math.abs((20 * sum(rows.map(sum))) / rows.length ** 2 - 10));
  return sum(runs.map((run) => run.length - 2)) + 3 * blocks.length + 40 * finders.length + 10 * bias;
}

/** @type {(value: number, digits: number) => string} */
const binary = (value, digits) => value.toString(2).padStart(digits, "0");
