/** The QR code of a link. */

import { create, find } from "../../lib/dom.js";
import { MOST_BYTES, qrSvg } from "../../lib/qr.js";

/**
 * Shows the code in the `img` inside `root`, or says in its place why there is none.
 * @param {HTMLElement} root
 * @param {string} link It is ASCII, so its characters are its bytes.
 */
export function showCode(root, link) {
  const image = find("img", HTMLImageElement, root);
  if (image.dataset.link === link) return;
  image.dataset.link = link;
  root.querySelector(".no-code")?.remove();
  image.hidden = link.length > MOST_BYTES;
  if (!image.hidden) image.src = `data:image/svg+xml,${encodeURIComponent(qrSvg(link))}`;
  else {
    const [has, most] = [link.length, MOST_BYTES].map((count) => count.toLocaleString("en-GB"));
    const words = `This link has ${has} characters, and a QR code holds at most ${most}. Copy the link instead.`;
    image.after(create("p", { class: "no-code note" }, words));
  }
}
