/** Joins the link, the run and the playhead, and hands each panel the same View once a frame. */

/** @import { Changes } from "./link.js" */
/** @import { Boot, Panel, View } from "../types.js" */
import { reducedMotion } from "../dom.js";
import { clamp } from "../maths.js";
import { Channel } from "../run/channel.js";
import { Address } from "./address.js";
import { pace, Timeline } from "./timeline.js";

// A tab that comes back from the background carries on, and does not leap ahead.
const LONGEST_TICK = 0.25;

export class Stage {
  /** @type {Panel[]} */
  #panels = [];
  #channel = new Channel(() => this.redraw());
  #position = 0;
  /** @type {number | null} */
  #nurse = null;
  /** @type {number | null} */
  #lastTick = null;
  #scheduled = false;

  /** @param {Boot} boot */
  constructor(boot) {
    this.boot = boot;
    this.runParameters = ["ward", ...boot.settings, "v"];
    this.address = new Address(boot.defaults, () => this.#follow());
    if (boot.fault) this.#channel.recording.fail(boot.fault);
    else this.#follow();
  }

  get link() {
    return this.address.link;
  }

  get playing() {
    return this.link.number("gen") === null && this.#channel.recording.status !== "failed";
  }

  get generation() {
    return Math.round(this.#position);
  }

  get timeline() {
    const last = Math.max(0, this.link.number("generations") ?? 0);
    return new Timeline(last, this.link.get("axis") !== "linear");
  }

  /** @returns {View} */
  get view() {
    const { link, playing, timeline } = this;
    const run = this.#channel.recording;
    const shown = run.at(this.generation);
    return { link, run, shown, timeline, position: this.#position, playing, nurse: this.#nurse };
  }

  /** @param {Panel[]} panels */
  add(...panels) {
    this.#panels.push(...panels);
    this.redraw();
  }

  /**
   * Starts another run from its first generation.
   * @param {Changes} changes
   */
  changeRun(changes) {
    if (String(this.link.with(changes)) === String(this.link) && !this.view.run.fault) return;
    this.address.go({ gen: null, at: null, v: null, ...changes });
  }

  play() {
    if (this.generation >= this.timeline.last) this.#position = 0;
    this.address.amend({ gen: null });
  }

  /**
   * Pauses at a generation.
   * @param {number} generation
   */
  seek(generation) {
    this.address.amend({ gen: clamp(generation, 0, this.timeline.last) });
  }

  /** @param {number | null} nurse */
  pointAt(nurse) {
    if (nurse === this.#nurse) return;
    this.#nurse = nurse;
    this.redraw();
  }

  redraw() {
    if (this.#scheduled) return;
    this.#scheduled = true;
    requestAnimationFrame((now) => this.#tick(now));
  }

  #follow() {
    const isNewRun = this.#channel.tune(this.link.spell(this.runParameters));
    if (isNewRun) [this.#position, this.#nurse] = [0, null];
    const pausedAt = this.link.number("gen");
    if (pausedAt !== null) this.#position = clamp(Math.round(pausedAt), 0, this.timeline.last);
    else if (isNewRun && reducedMotion.matches) this.seek(0);
    this.redraw();
  }

  /** @param {number} now */
  #tick(now) {
    this.#scheduled = false;
    const { frames } = this.#channel.recording;
    if (this.playing && frames.length) {
      const seconds = Math.min((now - (this.#lastTick ?? now)) / 1000, LONGEST_TICK);
      const step = seconds * pace(this.#position) * Math.abs(this.link.number("speed") ?? 1);
      this.#position = Math.max(this.#position, Math.min(this.#position + step, frames.length - 1));
      if (this.#position >= this.timeline.last) this.seek(this.timeline.last);
      this.redraw();
    }
    this.#lastTick = this.playing && frames.length ? now : null;
    const { view } = this;
    for (const panel of this.#panels) panel(view);
  }
}
