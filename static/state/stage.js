/** Joins the link, the runs and the playhead, and hands each panel the same View once a frame. */

import { Channel } from "../api/channel.js";
import { parseTarget } from "../components/inspect/target.js";
/** @import { Changes } from "./link.js" */
/** @import { Target } from "../components/inspect/target.js" */
/** @import { Boot, Interim, Panel, Proposal, View } from "./types.js" */
import { reducedMotion } from "../lib/dom.js";
import { clamp } from "../lib/maths.js";
import { Address, playheadOnReturn } from "./address.js";
import { pace, Timeline } from "./timeline.js";
import { runParameters, runQueries, versusLink } from "./versus.js";

// A tab that comes back from the background carries on, and does not leap ahead.
const LONGEST_TICK = 0.25;

// These name a place in one run, and mean nothing in the next.
const PLACES = {
  gen: null,
  at: null,
  string: null,
  again: null,
  landed: null,
  sample: null,
  nurse: null,
  v: null,
};

export class Stage {
  /** @type {Panel[]} */
  #panels = [];
  #channel;
  #versusChannel;
  #position = 0;
  /** @type {{nurse: number | null, target: Target | null}} */
  #pointed = { nurse: null, target: null };
  /** @type {number | null} */
  #lastTick = null;
  #scheduled = false;
  /** @type {Interim | null} */
  #interim = null;
  /** @type {Proposal | null} */
  #proposal = null;

  /** @param {Boot} boot */
  constructor(boot) {
    this.boot = boot;
    this.runParameters = runParameters(boot.settings);
    this.#channel = new Channel(() => this.redraw());
    this.#versusChannel = new Channel(() => this.redraw());
    this.address = new Address(
      boot,
      (position) => this.#follow(position),
      () => this.#position,
    );
    if (boot.fault) this.#channel.recording.fail(boot.fault);
    else this.#follow(playheadOnReturn());
  }

  get link() {
    return this.address.link;
  }

  /** The run, as the query of a request about it. */
  get runQuery() {
    return this.link.spell(this.runParameters);
  }

  get playing() {
    return this.link.number("gen") === null && this.#channel.recording.status !== "failed";
  }

  get generation() {
    return Math.round(this.#position);
  }

  get timeline() {
    const planned = Math.max(0, this.link.number("generations") ?? 0);
    const last = Math.max(...this.#runs.map(({ provenAt }) => provenAt ?? planned));
    return new Timeline(last, this.link.get("axis") !== "linear");
  }

  /** The run, and the one that it is compared with. */
  get #runs() {
    const [run, other] = [this.#channel.recording, this.#versusChannel.recording];
    return versusLink(this.link, this.boot.settings) && other.status !== "failed" ? [run, other] : [run];
  }

  /** @returns {View} */
  get view() {
    const { link, playing, timeline } = this;
    const run = this.#channel.recording;
    const versusRun = versusLink(link, this.boot.settings) && this.#versusChannel.recording;
    const shown = run.at(this.generation);
    const target = this.#pointed.target ?? parseTarget(link.get("inspect"), run.start?.problem.steps ?? 0);
    return {
      link,
      run,
      shown,
      versusRun,
      // Two runs are shown at one generation, or the second not at all.
      versus: shown && versusRun?.frames[shown.frame.number] ? versusRun.at(shown.frame.number) : null,
      timeline,
      position: this.#position,
      playing,
      target,
      interim: this.#interim,
      proposal: this.#proposal,
      nurse: this.#pointed.nurse ?? target?.nurse ?? null,
    };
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
    const waits = ["generation", "building", "tables"].includes(this.link.get("panel"));
    this.address.go({ ...PLACES, gen: waits ? 0 : null, ...changes });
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

  /**
   * What is under the pointer. It passes, so it is no part of the link.
   * @param {number | null} nurse
   * @param {Target | null} target
   */
  pointAt(nurse, target = null) {
    this.#pointed = { nurse, target };
    this.redraw();
  }

  /** @param {Interim | null} interim */
  showInterim(interim) {
    if (interim === this.#interim) return;
    this.#interim = interim;
    this.redraw();
  }

  /** @param {Proposal | null} proposal */
  showProposal(proposal) {
    if (proposal === this.#proposal) return;
    this.#proposal = proposal;
    this.redraw();
  }

  redraw() {
    if (this.#scheduled) return;
    this.#scheduled = true;
    requestAnimationFrame((now) => this.#tick(now));
  }

  /** @param {number} position Where a new run starts, unless the link pauses it. */
  #follow(position = 0) {
    const [query, versusQuery = ""] = runQueries(this.link, this.boot.settings);
    const isNewRun = this.#channel.tune(query);
    this.#versusChannel.tune(versusQuery);
    if (isNewRun) {
      this.#position = position;
      this.pointAt(null);
    }
    const pausedAt = this.link.number("gen");
    if (pausedAt !== null) this.#position = clamp(Math.round(pausedAt), 0, this.timeline.last);
    else if (isNewRun && reducedMotion.matches) this.seek(0);
    this.redraw();
  }

  /** @param {number} now */
  #tick(now) {
    this.#scheduled = false;
    const [runs, { last }] = [this.#runs, this.timeline];
    for (const run of runs) run.holdUntil(last);
    this.#position = Math.min(this.#position, last);
    const arrived = Math.min(...runs.map(({ frames }) => frames.length));
    if (this.playing && arrived) {
      const seconds = Math.min((now - (this.#lastTick ?? now)) / 1000, LONGEST_TICK);
      const step = seconds * pace(this.#position) * Math.abs(this.link.number("speed") ?? 1);
      this.#position = Math.max(this.#position, Math.min(this.#position + step, arrived - 1));
      if (this.#position >= last) this.seek(last);
      this.redraw();
    }
    this.#lastTick = this.playing && arrived ? now : null;
    const { view } = this;
    for (const panel of this.#panels) panel(view);
  }
}
