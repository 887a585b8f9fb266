/** The QR code of a link. */

import { source } from "../../api/source.js";
import { create, find } from "../../lib/dom.js";

// What the format's largest code holds. A link is ASCII, so this is in characters too.
const MOST_BYTES = 2953;

/**
 * Shows the code in the `img` inside `root`, or says in its place why there is none.
 * @param {HTMLElement} root
 * @param {string} link
 */
export async function showCode(root, link) {
  const image = find("img", HTMLImageElement, root);
  if (image.dataset.link === link && !image.hidden) return;
  image.dataset.link = link;
  const outcome = await codeOf(link).catch((/** @type {Error} */ error) => error);
  if (image.dataset.link !== link) return;
  root.querySelector(".no-code")?.remove();
  image.hidden = outcome instanceof Error;
  if (outcome instanceof Error) image.after(create("p", { class: "no-code note" }, outcome.message));
  else image.src = outcome;
}

/** @param {string} link */
async function codeOf(link) {
  if (link.length > MOST_BYTES) {
    const [has, most] = [link.length, MOST_BYTES].map((count) => count.toLocaleString("en-GB"));
    throw new Error(
      `This link has ${has} characters, and a QR code holds at most ${most}. Copy the link instead.`,
    );
  }
  const picture = await source.file(`qr.svg?${new URLSearchParams({ link })}`);
  return `data:image/svg+xml,${encodeURIComponent(await picture.text())}`;
}
