/** Before a room: opening one, joining one, this browser's own rooms, and why a code led nowhere. */

/** @import { OwnRoom } from "../../protocol.js" */
/** @import { Room } from "./room.js" */
import { source } from "../../api/source.js";
import { changeDetector, create, find, setText } from "../../lib/dom.js";
import { counted, whole } from "../../lib/format.js";
import { expiry } from "./words.js";

/** @param {Room} room */
export function doorPanel(room) {
  const root = find("#door", HTMLElement);
  const [problem, opener] = [find("#problem", HTMLSelectElement), find("#open button", HTMLButtonElement)];
  let isOpening = false;
  problem.addEventListener("change", () => room.redraw());
  find("#open", HTMLFormElement).addEventListener("submit", async (event) => {
    event.preventDefault();
    if (isOpening) return;
    isOpening = true;
    room.redraw();
    // This is sent only once, because a second try could open a second room.
    const opened = await source.send("rooms", { ward: problem.value }).catch((error) => room.complain(error));
    isOpening = false;
    if (opened) location.assign(`room?code=${opened.code}`);
  });
  // Back may bring the page out of the browser's cache, without the room that it has just opened.
  addEventListener("pageshow", ({ persisted }) => persisted && room.readMenu());

  /** @param {OwnRoom} own */
  function ownRoom({ code, name, round, is_finished, expires }) {
    const remove = create("button", { type: "button", "aria-label": `Delete room ${code}` }, "Delete");
    remove.addEventListener("click", async () => {
      if (!confirm(`Delete room ${code} and all of its rounds?`)) return;
      await source.remove(`rooms/${code}`).catch((error) => room.complain(error));
      room.readMenu();
    });
    const about = `${name}. It is ${is_finished ? "closed" : `in round ${round}`}, and expires on ${expiry(expires)}.`;
    const link = create("a", { href: `room?code=${code}` }, code);
    return create("li", {}, link, create("span", { class: "told" }, about), remove);
  }

  const menuChanged = changeDetector();
  return () => {
    const { menu, fault } = room;
    if (fault) {
      setText(find("h1", HTMLElement, root), "That room is not here");
      setText(find(".told", HTMLElement, root), `${fault} Ask your lecturer for the code.`);
    }
    opener.disabled = !menu;
    setText(opener, isOpening ? "Opening…" : "Open a room");
    if (!menu) return;
    if (menuChanged(menu)) {
      const { seats, rounds, days } = menu.limits;
      const limits = `It holds ${whole(seats)} phones and ${rounds} rounds, and is kept for ${counted(days, "day")}.`;
      setText(find("#limits", HTMLElement), limits);
      problem.replaceChildren(...menu.problems.map(({ id, name }) => create("option", { value: id }, name)));
      find("#own-rooms", HTMLElement).hidden = !menu.rooms.length;
      find("#own-rooms ul", HTMLElement).replaceChildren(...menu.rooms.map(ownRoom));
    }
    setText(find("#problem-note", HTMLElement), menu.problems[problem.selectedIndex]?.note ?? "");
  };
}
