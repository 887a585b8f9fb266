/** Where the network's nodes lie: a column a nurse and a row a rule. */

/** @import { Size } from "../drawing/shapes.js" */
/** @import { Link } from "../state/link.js" */
/** @import { Shown } from "../types.js" */
import { clamp } from "../maths.js";
import { RULE_COUNT } from "./edges.js";

const NARROW = 700;
const ALWAYS_FITS = 30;
const LEAST_STEP = 20;

/**
 * @param {Size} size
 * @param {Shown} shown
 * @param {Link} link
 */
export const layoutFor = (size, { start }, link) =>
  new Layout(size, start.ward.nurses.length, (link.number("at") ?? 1) - 1);

/** @param {number} nurses */
export const widthToFit = (nurses) => 210 + nurses * LEAST_STEP;

export class Layout {
  /**
   * @param {Size} size
   * @param {number} nurses
   * @param {number} scrolledTo The first nurse wanted in sight, from 0.
   */
  constructor({ width, height }, nurses, scrolledTo = 0) {
    this.width = width;
    this.height = height;
    this.nurses = nurses;
    this.compact = width < NARROW;
    /** The rules' labels end here. */
    this.gutter = this.compact ? 26 : 134;
    this.left = this.gutter + (this.compact ? 32 : 48);
    const room = width - this.left - (this.compact ? 12 : 26);
    this.inSight = nurses <= ALWAYS_FITS ? nurses : Math.min(nurses, Math.floor(room / LEAST_STEP) + 1);
    this.first = clamp(Math.round(scrolledTo), 0, nurses - this.inSight);
    this.step = room / Math.max(this.inSight - 1, 1);
    this.top = 30;
    this.rowStep = (height - this.top - 44) / (RULE_COUNT - 1);
    this.edgeWidth = clamp(this.step / 20, 1.2, 2.6);
    this.largestRadius = clamp(this.step * 0.24, 4, 11);
  }

  get scrolls() {
    return this.inSight < this.nurses;
  }

  /** @param {number} nurse */
  x(nurse) {
    return this.left + (nurse - this.first) * this.step;
  }

  /** @param {number} rule */
  y(rule) {
    return this.top + rule * this.rowStep;
  }

  /**
   * The first nurse has no parent, so a short level line carries each probability.
   * @param {number} nurse
   * @param {number} from
   * @param {number} to
   */
  edge(nurse, from, to) {
    if (nurse === 0) return [this.x(0) - this.left + this.gutter + 2, this.y(to), this.x(0), this.y(to)];
    return [this.x(nurse - 1), this.y(from), this.x(nurse), this.y(to)];
  }

  /**
   * A node's area is its share of all paths.
   * @param {number} share
   */
  radius(share) {
    return this.largestRadius * Math.sqrt(share);
  }

  /** @param {number} x */
  nurseAt(x) {
    return clamp(
      this.first + Math.round((x - this.left) / this.step),
      this.first,
      this.first + this.inSight - 1,
    );
  }

  /** @param {number} y */
  ruleAt(y) {
    return clamp(Math.round((y - this.top) / this.rowStep), 0, RULE_COUNT - 1);
  }

  /** The nurses to draw: those in sight, and the ones whose edges run off the sides. */
  drawn() {
    const from = Math.max(0, this.first - Math.ceil((this.left - this.gutter) / this.step));
    const to = Math.min(this.nurses, this.first + this.inSight + 2);
    return Array.from({ length: to - from }, (_, i) => from + i);
  }
}
