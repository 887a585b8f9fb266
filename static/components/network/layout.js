/** Where the network's nodes lie: a column a nurse and a row a rule. */

/** @import { Size } from "../../lib/drawing/shapes.js" */
/** @import { Link } from "../../state/link.js" */
/** @import { Rule, Start } from "../../protocol.js" */
/** @import { Shown } from "../../state/types.js" */
import { clamp } from "../../lib/maths.js";

const NARROW = 700;
const ALWAYS_FITS = 30;
const LEAST_STEP = 20;
const ROOMY_ROW = 24;

/**
 * @param {Size} size
 * @param {Shown} shown
 * @param {Link} link
 */
export const layoutFor = (size, { start }, link) =>
  new Layout(size, outlineOf(start), (link.number("at") ?? 1) - 1);

/**
 * With hubs, all edges between two nurses meet in one point: the model forgets where a path came from.
 * A small network has no room for names or margins. One that fills spreads even two rows over its height.
 * @typedef {{nurses: number, rules: Rule[], hasHubs?: boolean, isSmall?: boolean, fills?: boolean}} Outline
 */

/**
 * @param {Start} start
 * @returns {Outline}
 */
export const outlineOf = ({ ward, rules, method }) => ({
  nurses: ward.nurses.length,
  rules,
  hasHubs: !method.by_previous,
});

/** @param {number} nurses */
export const widthToFit = (nurses) => 210 + nurses * LEAST_STEP;

export class Layout {
  /**
   * @param {Size} size
   * @param {Outline} outline
   * @param {number} scrolledTo The first nurse wanted in sight, from 0.
   */
  constructor(
    { width, height },
    { nurses, rules, hasHubs = false, isSmall = false, fills = false },
    scrolledTo = 0,
  ) {
    this.rules = rules;
    this.hasHubs = hasHubs;
    this.width = width;
    this.height = height;
    this.nurses = nurses;
    this.compact = isSmall || width < NARROW;
    /** The rules' labels end here. */
    this.gutter = this.compact ? 26 : 134;
    this.left = this.gutter + (this.compact ? 32 : 48);
    const room = width - this.left - (this.compact ? 12 : 26);
    this.inSight = nurses <= ALWAYS_FITS ? nurses : Math.min(nurses, Math.floor(room / LEAST_STEP) + 1);
    this.first = clamp(Math.round(scrolledTo), 0, nurses - this.inSight);
    this.step = room / Math.max(this.inSight - 1, 1);
    /** Rows this close have no room for the first nurse's chances between them. */
    this.isCramped = height - 74 < ROOMY_ROW * (rules.length - 1);
    const [above, below] = isSmall || this.isCramped ? [14, 34] : [30, 44];
    // One or two rows keep to the middle.
    this.rowStep = (height - above - below) / Math.max(rules.length - 1, isSmall || fills ? 1 : 2);
    this.top = above + (height - above - below - this.rowStep * (rules.length - 1)) / 2;
    this.edgeWidth = clamp(this.step / 20, 1.2, 2.6);
    this.largestRadius = clamp(this.step * 0.24, 4, Math.min(11, this.rowStep * 0.45));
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
    return [
      this.x(nurse - 1),
      this.y(from),
      ...(this.hasHubs ? this.hub(nurse) : []),
      this.x(nurse),
      this.y(to),
    ];
  }

  /**
   * @param {number} nurse The nurse that it leads to.
   * @returns {[number, number]}
   */
  hub(nurse) {
    return [this.x(nurse - 0.5), this.y((this.rules.length - 1) / 2)];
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
    return clamp(Math.round((y - this.top) / this.rowStep), 0, this.rules.length - 1);
  }

  /** The nurses to draw: those in sight, and the ones whose edges run off the sides. */
  drawn() {
    const from = Math.max(0, this.first - Math.ceil((this.left - this.gutter) / this.step));
    const to = Math.min(this.nurses, this.first + this.inSight + 2);
    return Array.from({ length: to - from }, (_, i) => from + i);
  }
}
