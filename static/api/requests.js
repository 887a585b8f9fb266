/** Asking the server to do something, and saving what it gives. */

import { create } from "../lib/dom.js";

export class Refusal extends Error {
  /** @param {{detail?: string, faults?: string[], cells?: Record<string, string>}} answer */
  constructor({ detail, faults = [], cells = {} }) {
    super(detail);
    this.faults = faults;
    this.cells = cells;
  }
}

/**
 * Throws a Refusal, in words for the user, unless the server agrees.
 * @param {string} method
 * @param {string} path
 * @param {unknown} [body]
 */
export async function request(method, path, body) {
  const headers = { "Content-Type": "application/json" };
  const response = await fetch(path, { method, headers, body: JSON.stringify(body) }).catch(() => {
    throw new Refusal({ detail: "The server is not answering. Nothing is lost here: try again." });
  });
  if (response.ok) return response;
  throw new Refusal(
    await response.json().catch(() => ({ detail: `The server answered ${response.status}.` })),
  );
}

/**
 * @param {Blob} blob
 * @param {string} name
 */
export function save(blob, name) {
  const address = URL.createObjectURL(blob);
  create("a", { href: address, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(address), 60_000);
}

/** @param {Response} response It names the file. */
export async function saveAttachment(response) {
  const name = response.headers.get("Content-Disposition")?.split('"')[1] ?? "rotanet";
  save(await response.blob(), name);
  return name;
}
