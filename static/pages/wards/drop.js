/** Files that are dropped anywhere on the page, or chosen. */

import { Refusal } from "../../api/refusal.js";
import { find, setText } from "../../lib/dom.js";
import { reportingTrouble } from "./trouble.js";

/** @typedef {{name: string, content: string}} Upload The content is in base 64. */

const MOST_MEGABYTES = 32;

/** @param {(files: Upload[]) => Promise<void>} onFiles */
export function attachDrop(onFiles) {
  const input = find("#files", HTMLInputElement);
  const status = find("#drop [role=status]", HTMLElement);
  const usual = status.textContent ?? "";
  // NSPLib keeps problems and cases in different folders, so the two may come one after the other.
  /** @type {Map<string, File>} */
  const pair = new Map();

  /** @param {File[]} files */
  async function take(files) {
    if (!files.length) return;
    const half = files.length === 1 && /\.(nsp|gen)$/i.exec(files[0].name)?.[1].toLowerCase();
    if (half) pair.set(half, files[0]);
    if (half && pair.size === 1) {
      return setText(
        status,
        `${files[0].name} is ready. Now add its ${half === "nsp" ? ".gen case" : ".nsp problem"}.`,
      );
    }
    setText(status, "Reading…");
    await reportingTrouble(async () =>
      onFiles(await Promise.all((half ? [...pair.values()] : files).map(encode))),
    );
    setText(status, usual);
  }

  input.addEventListener("change", () => {
    const files = [...(input.files ?? [])];
    input.value = ""; // So that the same file can be chosen again, once it is put right.
    take(files);
  });
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"])) {
    document.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      document.body.classList.toggle("dropping", type === "dragover");
      if (type === "drop" && input.closest("[hidden]") === null) take([...event.dataTransfer.files]);
    });
  }
}

/**
 * @param {File} file
 * @returns {Promise<Upload>}
 */
function encode(file) {
  return new Promise((resolve, reject) => {
    const refuse = (/** @type {string} */ cause) => reject(new Refusal({ detail: `${file.name} ${cause}.` }));
    if (file.size > MOST_MEGABYTES * 2 ** 20)
      return refuse(`is larger than the limit of ${MOST_MEGABYTES} MB`);
    const reader = new FileReader();
    reader.onload = () => resolve({ name: file.name, content: String(reader.result).split(",")[1] ?? "" });
    reader.onerror = () => refuse("cannot be read");
    reader.readAsDataURL(file);
  });
}
