/** The path on a student's phone: what it builds, and handing it in. The browser keeps it through a reload. */

/** @import { Drawn, RoomSeat } from "../../protocol.js" */
/** @import { Room } from "./room.js" */
import { keep, recall } from "../../lib/storage.js";

// A stroke passes through many paths, and only the one at which it rests is worth building.
const REST = 200;

/**
 * @typedef {object} Kept
 * @property {number} round
 * @property {string} mine
 * @property {string | null} earlier The student's own path from a round before, entered or not.
 * @property {string | null} sending A path that was handed in, until the server is seen to have it.
 */

export class Draft {
  /** @type {Kept} */
  #kept = { round: 0, mine: "", earlier: null, sending: null };
  /** @type {Map<string, Drawn["solution"]>} In one room, a path always builds the same solution. */
  #built = new Map();
  #room;
  #key;
  #timer = 0;

  /** @param {Room} room */
  constructor(room) {
    this.#room = room;
    this.#key = `rotanet-room-${room.code}`;
  }

  /** @returns {Readonly<Kept>} */
  get kept() {
    return this.#kept;
  }

  /** Undefined until the server has built the path. */
  get solution() {
    return this.#built.get(this.#kept.mine);
  }

  /**
   * A new round brings a sampled path, and the student's own is put by.
   * @param {RoomSeat} seat
   */
  follow({ round, offered, entered, before }) {
    const isFirstSight = !this.#kept.round;
    const stored = isFirstSight ? recall("localStorage", this.#key) : null;
    if (stored?.mine?.length === offered.length) this.#kept = stored;
    if (round !== this.#kept.round) {
      const earlier = this.#kept.mine || before?.mine || null;
      this.#change({ round, mine: entered ?? offered, earlier, sending: null });
      this.#build();
    } else if (isFirstSight) {
      this.#build();
      if (this.#kept.sending) this.#send(this.#kept.sending);
    }
    if (entered && entered === this.#kept.sending) this.#change({ sending: null });
  }

  /** @param {string} mine */
  draw(mine) {
    this.#change({ mine });
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.#build(), REST);
  }

  enter() {
    const { mine, sending } = this.#kept;
    if (mine === (sending ?? this.#room.seat?.entered)) return;
    this.#change({ sending: mine });
    this.#send(mine);
  }

  /** @param {string} mine */
  async #send(mine) {
    const { round } = this.#kept;
    const isWanted = () => this.#kept.sending === mine;
    try {
      this.#learn(await this.#room.send("entries", { round, mine }, isWanted));
    } catch (error) {
      if (isWanted()) this.#change({ sending: null });
      this.#room.complain(/** @type {Error} */ (error));
    }
  }

  async #build() {
    const { mine } = this.#kept;
    if (this.#built.has(mine)) return;
    const asked = this.#room.send("tries", { mine }, () => this.#kept.mine === mine);
    this.#learn(await asked.catch((error) => this.#room.complain(error)));
  }

  /** @param {Drawn | null} drawn */
  #learn(drawn) {
    if (drawn) this.#built.set(drawn.mine, drawn.solution);
    this.#room.redraw();
  }

  /** @param {Partial<Kept>} changes */
  #change(changes) {
    this.#kept = { ...this.#kept, ...changes };
    keep("localStorage", this.#key, this.#kept);
    this.#room.redraw();
  }
}
