/** The course pack's pages. Only the browser knows the address that a worksheet's codes must hold. */

import { showCode } from "./components/controls/qr-code.js";
import { warnIfLocal } from "./components/controls/sharing.js";
import { find } from "./lib/dom.js";

const onward = document.querySelector("#onward");
if (onward instanceof HTMLAnchorElement) location.replace(onward.href);

document.querySelector("#print")?.addEventListener("click", () => print());
warnIfLocal();

for (const exercise of document.querySelectorAll(".worksheet .exercise")) {
  const link = find(".short-link", HTMLAnchorElement, exercise);
  link.textContent = link.href.replace(/^https:\/\//, "");
  showCode(find(".code", HTMLElement, exercise), link.href);
}
