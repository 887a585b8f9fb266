/** An animated GIF (GIF89a). Browsers have no encoder for it, and every slide program plays it. */

import { range } from "../../lib/maths.js";

const [CLEAR, END, FIRST_CODE, MOST_CODES] = [256, 257, 258, 4096];
const GREYS = 128;

export class Gif {
  /** @type {Uint8Array<ArrayBuffer>[]} */
  #parts = [];
  #palette;
  /** @type {Map<number, number>} */
  #nearest = new Map();

  /**
   * The palette is greys, and each of the colours fading to white and to black.
   * @param {number} width
   * @param {number} height
   * @param {string[]} colours As #rrggbb.
   */
  constructor(width, height, colours) {
    const steps = Math.floor((256 - GREYS) / colours.length / 2);
    const shades = colours.flatMap((colour) => {
      const channels = [1, 3, 5].map((at) => Number.parseInt(colour.slice(at, at + 2), 16));
      return [255, 0].flatMap((end) =>
        range(steps).map((step) => channels.map((c) => c + ((end - c) * step) / steps)),
      );
    });
    const greys = range(GREYS).map((step) => Array(3).fill((255 * step) / (GREYS - 1)));
    this.#palette = range(256).map((index) => ([...greys, ...shades][index] ?? greys[0]).map(Math.round));
    const loopForEver = [0x21, 0xff, 11, ...ascii("NETSCAPE2.0"), 3, 1, 0, 0, 0];
    this.#write([
      ...ascii("GIF89a"),
      ...word(width),
      ...word(height),
      0xf7,
      0,
      0,
      ...this.#palette.flat(),
      ...loopForEver,
    ]);
  }

  /**
   * @param {ImageData} image
   * @param {number} seconds How long it stays.
   */
  add({ data, width, height }, seconds) {
    const pixels = new Uint32Array(data.buffer);
    const indices = new Uint8Array(pixels.length);
    for (let i = 0; i < pixels.length; i++) {
      indices[i] = i && pixels[i] === pixels[i - 1] ? indices[i - 1] : this.#index(pixels[i]);
    }
    const timing = [0x21, 0xf9, 4, 0, ...word(Math.round(100 * seconds)), 0, 0];
    this.#write([...timing, 0x2c, 0, 0, 0, 0, ...word(width), ...word(height), 0, 8]);
    const bytes = compress(indices);
    const blocks = range(Math.ceil(bytes.length / 255)).map((block) =>
      bytes.slice(255 * block, 255 * (block + 1)),
    );
    this.#write([...blocks.flatMap((block) => [block.length, ...block]), 0]);
  }

  finish() {
    return new Blob([...this.#parts, Uint8Array.of(0x3b)], { type: "image/gif" });
  }

  /** @param {number[]} bytes */
  #write(bytes) {
    this.#parts.push(Uint8Array.from(bytes));
  }

  /** @param {number} pixel Red in the lowest byte. */
  #index(pixel) {
    let index = this.#nearest.get(pixel);
    if (index === undefined) {
      const [red, green, blue] = [pixel & 255, (pixel >> 8) & 255, (pixel >> 16) & 255];
      const gaps = this.#palette.map(([r, g, b]) => (r - red) ** 2 + (g - green) ** 2 + (b - blue) ** 2);
      index = gaps.indexOf(Math.min(...gaps));
      this.#nearest.set(pixel, index);
    }
    return index;
  }
}

/** @param {number} value */
const word = (value) => [value & 255, value >> 8];

/** @param {string} letters */
const ascii = (letters) => new TextEncoder().encode(letters);

/**
 * LZW, with codes that grow from 9 bits to 12.
 * @param {Uint8Array} indices
 */
function compress(indices) {
  /** @type {number[]} */
  const bytes = [];
  const codes = new Uint16Array(MOST_CODES * 256); // At 256 × prefix + index; 0 is none.
  let [next, bits, pending, pendingBits] = [FIRST_CODE, 9, 0, 0];
  /** @param {number} code */
  const emit = (code) => {
    pending |= code << pendingBits;
    for (pendingBits += bits; pendingBits >= 8; pendingBits -= 8) {
      bytes.push(pending & 255);
      pending >>= 8;
    }
    // The reader has by now made the code before `next`, and widens when that fills the range.
    if (next === 1 << bits && bits < 12) bits += 1;
  };
  emit(CLEAR);
  let prefix = indices[0];
  for (let i = 1; i < indices.length; i++) {
    const place = 256 * prefix + indices[i];
    if (codes[place]) {
      prefix = codes[place];
      continue;
    }
    emit(prefix);
    prefix = indices[i];
    if (next < MOST_CODES) codes[place] = next++;
    else {
      emit(CLEAR);
      codes.fill(0);
      [next, bits] = [FIRST_CODE, 9];
    }
  }
  emit(prefix);
  emit(END);
  return pendingBits ? [...bytes, pending] : bytes;
}
