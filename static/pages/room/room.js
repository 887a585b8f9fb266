/** A room as this browser knows it. The server holds the truth, and sends all of it on each connection. */

/** @import { Protocol, RoomCounts, RoomMenu, RoomSeat, RoomState } from "../../protocol.js" */
import { Recording } from "../../api/recording.js";
import { Refusal } from "../../api/refusal.js";
import { source } from "../../api/source.js";

const RETRY = 1_000;
const COMPLAINT_STAYS = 8_000;
const RECONNECTING = "The server is not answering. Nothing is lost, and this page will reconnect by itself.";

export class Room {
  recording = new Recording();
  /** @type {RoomMenu | null} */
  menu = null;
  /** @type {RoomState | null} */
  state = null;
  /** @type {RoomSeat | null} */
  seat = null;
  /** @type {Omit<RoomCounts, "type">} */
  counts = { seats: 0, entered: 0, voted: 0 };
  /** Why there is no such room. */
  fault = "";
  /** Why this browser has no seat in it. */
  unseated = "";
  #isCutOff = false;
  #unanswered = 0;
  #complaint = "";
  #complaintTimer = 0;
  #scheduled = false;
  #draw;
  /** @type {(() => void) | null} */
  #hangUp = null;

  /**
   * @param {string} code Empty before a room is chosen.
   * @param {() => void} draw
   */
  constructor(code, draw) {
    this.code = code;
    this.topic = `rooms/${encodeURIComponent(code)}`;
    this.#draw = draw;
    // A phone that slept may hold a socket that is dead, and would not learn so for minutes.
    const wake = () => this.#hangUp && !this.fault && !document.hidden && this.#listen();
    document.addEventListener("visibilitychange", wake);
    addEventListener("online", wake);
  }

  get role() {
    if (!this.code || this.fault) return "visitor";
    if (!this.state) return "nobody";
    if (this.state.is_lecturer) return "lecturer";
    return this.seat && !this.state.is_finished ? "student" : "onlooker";
  }

  get trouble() {
    return this.#isCutOff || this.#unanswered ? RECONNECTING : this.#complaint;
  }

  /** Takes a seat, unless this browser opened the room, and then follows the room. */
  async enter() {
    this.redraw();
    await this.readMenu();
    if (!this.code) return;
    if (!/^[A-Z]{6}$/.test(this.code)) return this.#fail("A room’s code has six letters.");
    if (!this.menu?.rooms.some(({ code }) => code === this.code))
      await this.send("seats").catch((/** @type {Error} */ error) => {
        this.unseated = error.message;
      });
    this.#listen();
  }

  async readMenu() {
    this.menu = await this.#insist(() => source.ask("rooms")).catch((error) => this.complain(error));
    this.redraw();
  }

  /**
   * Every request about a room is safe to repeat, so it is repeated until the server answers.
   * @param {string} what
   * @param {object} body
   * @param {() => boolean} isWanted
   */
  send(what, body = {}, isWanted = () => true) {
    return this.#insist(async () => (isWanted() ? source.send(`${this.topic}/${what}`, body) : null));
  }

  /**
   * Shows why something was refused, for long enough to read.
   * @param {Error} error
   */
  complain({ message }) {
    this.#complaint = message;
    clearTimeout(this.#complaintTimer);
    if (message) this.#complaintTimer = setTimeout(() => this.complain(new Error()), COMPLAINT_STAYS);
    this.redraw();
    return null;
  }

  redraw() {
    if (this.#scheduled) return;
    this.#scheduled = true;
    requestAnimationFrame(() => {
      this.#scheduled = false;
      this.#draw();
    });
  }

  /** @param {() => Promise<any>} request */
  async #insist(request) {
    let isLate = false;
    try {
      for (;;) {
        try {
          return await request();
        } catch (error) {
          if (!(error instanceof Refusal && error.mayPass)) throw error;
        }
        if (!isLate) this.#unanswered++;
        isLate = true;
        this.redraw();
        // The random part keeps a whole class from returning at the same instant.
        await new Promise((done) => setTimeout(done, RETRY * (0.5 + Math.random())));
      }
    } finally {
      if (isLate) this.#unanswered--;
      this.redraw();
    }
  }

  #listen() {
    this.#hangUp?.();
    this.#hangUp = source.stream(
      this.topic,
      (message) => this.#receive(message),
      () => {
        this.#isCutOff = true;
        this.redraw();
      },
    );
  }

  /** @param {Protocol["room"]} message */
  #receive(message) {
    this.#isCutOff = message.type === "busy";
    if (message.type === "error") this.#fail(message.message);
    else if (message.type === "seat") this.seat = message;
    else if (message.type === "counts") this.counts = message;
    else if (message.type === "room") this.state = message;
    else this.recording.receive(message);
    this.redraw();
  }

  /** @param {string} fault */
  #fail(fault) {
    this.fault = fault;
    this.redraw();
  }
}
