/** Where the network's nodes lie: a column a nurse and a row a rule. Any problem's steps are its "nurses". */

/** @import { Size } from "../../lib/drawing/shapes.js" */
/** @import { Link } from "../../state/link.js" */
/** @import { Rule, Start, Words } from "../../protocol.js" */
/** @import { Frame, Shown } from "../../state/types.js" */
import { clamp } from "../../lib/maths.js";
import { groupOfEachStep, WARD_WORDS } from "../../state/problem.js";
import { rulesOf } from "../../state/rules.js";

const NARROW = 700;
const ALWAYS_FITS = 30;
const LEAST_STEP = 20;
const ROOMY_ROW = 24;
/** The most height that arcs take, above the rows. */
export const ARCS = 110;

/**
 * @param {Size} size
 * @param {Shown} shown
 * @param {Link} link
 */
export const layoutFor = (size, { start, frame }, link) =>
  new Layout(size, outlineOf(start, frame), (link.number("at") ?? 1) - 1);

/**
 * With hubs, all edges between two nurses meet in one point: the model forgets where a path came from.
 * A small network has no room for names or margins. One that fills spreads even two rows over its height.
 * `parents` are given if the model chooses them, and they are then drawn as arcs.
 * @typedef {object} Outline
 * @property {number} nurses
 * @property {Rule[]} rules
 * @property {boolean} [hasHubs]
 * @property {boolean} [isSmall]
 * @property {boolean} [fills]
 * @property {number[] | null} [parents]
 * @property {number[] | null} [groups] Each step's.
 * @property {Words} [words]
 */

/** @param {Start} start */
export const hasArcs = ({ method }) => method.depends_on === "parents";

/** @param {Start} start */
export const hasHubs = (start) => start.method.depends_on !== "previous" && !hasArcs(start);

/**
 * @param {Start} start
 * @param {Pick<Frame, "parents">} frame
 * @returns {Outline}
 */
export const outlineOf = (start, frame) => ({
  nurses: start.problem.steps,
  rules: rulesOf(start),
  hasHubs: hasHubs(start),
  parents: hasArcs(start) ? frame.parents : null,
  groups: groupOfEachStep(start),
  words: start.problem.words,
});

/** @param {number} nurses */
export const widthToFit = (nurses) => 268 + nurses * LEAST_STEP;

export class Layout {
  /**
   * @param {Size} size
   * @param {Outline} outline
   * @param {number} scrolledTo The first nurse wanted in sight, from 0.
   */
  constructor(
    { width, height },
    {
      nurses,
      rules,
      hasHubs = false,
      isSmall = false,
      fills = false,
      parents = null,
      groups = null,
      words = WARD_WORDS,
    },
    scrolledTo = 0,
  ) {
    this.rules = rules;
    this.hasHubs = hasHubs;
    this.parents = parents;
    this.groups = groups;
    this.words = words;
    this.width = width;
    this.height = height;
    this.nurses = nurses;
    this.compact = isSmall || width < NARROW;
    /** The rules' labels end here. */
    this.gutter = this.compact ? 26 : 192;
    this.left = this.gutter + (this.compact ? 32 : 48);
    const room = width - this.left - (this.compact ? 12 : 26);
    this.inSight = nurses <= ALWAYS_FITS ? nurses : Math.min(nurses, Math.floor(room / LEAST_STEP) + 1);
    this.first = clamp(Math.round(scrolledTo), 0, nurses - this.inSight);
    this.step = room / Math.max(this.inSight - 1, 1);
    const arcs = parents ? Math.min(ARCS, height / 3) : 0;
    const down = height - arcs;
    /** Rows this close have no room for the first nurse's chances between them. */
    this.isCramped = down - 74 < ROOMY_ROW * (rules.length - 1);
    const [above, below] =
      isSmall || this.isCramped ? [14, 34] : [this.compact ? 24 : 28, this.compact ? 40 : 48];
    // One or two rows keep to the middle.
    this.rowStep = (down - above - below) / Math.max(rules.length - 1, isSmall || fills || parents ? 1 : 2);
    this.top = arcs + above + (down - above - below - this.rowStep * (rules.length - 1)) / 2;
    this.edgeWidth = clamp(this.step / 15, 1.2, 2.6);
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
   * The nurse that the edges into this one come from, or -1.
   * @param {number} nurse
   */
  parentOf(nurse) {
    return this.parents?.[nurse] ?? nurse - 1;
  }

  /**
   * Whether her parent is any but the nurse before. Her edges then start from a small copy of that column.
   * @param {number} nurse
   */
  hasFarParent(nurse) {
    return ![-1, nurse - 1].includes(this.parentOf(nurse));
  }

  /**
   * Where the edges into a nurse start, if not at the column before.
   * @param {number} nurse
   */
  port(nurse) {
    return nurse ? this.x(nurse) - Math.min(0.6 * this.step, 40) : this.x(0) - this.left + this.gutter + 2;
  }

  /**
   * If a nurse has no parent, a short level line carries each probability.
   * @param {number} nurse
   * @param {number} from
   * @param {number} to
   */
  edge(nurse, from, to) {
    if (this.parentOf(nurse) < 0) return [this.port(nurse), this.y(to), this.x(nurse), this.y(to)];
    if (this.hasFarParent(nurse)) return [this.port(nurse), this.y(from), this.x(nurse), this.y(to)];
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
