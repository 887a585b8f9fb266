/**
 * Runs before the page's own code. It mends a link that a course platform or an e-mail has altered, and points
 * out a misspelt parameter. The server does the mending where there is one: see server/protocol/mending.py.
 */

(() => {
  const AMPERSAND = /&(?:(?:amp|(?:#|%23)(?:0*38|x0*26))(?:;|%(?:25)*3B))+|\?(?=utm_)/gi;
  const ESCAPED_PARAMETER = /%(?:25)*26(?:amp(?:;|%(?:25)*3B))*([\w.]+)(?:=|%(?:25)*3D)/gi;
  const PUNCTUATION =
    /([^=])(?:[.,;:!?*)\]}>'"]|%(?:2[0279CE]|3E|[57]D|C2%A0|E2%80%(?:9[9D]|A6)|E3%80%82))$/i;
  const WITH_RULE_NAMES = ["own", "vs.own", "vary", "variant"];

  const notice = document.querySelector("#misspelt");
  if (!(notice instanceof HTMLElement)) return;
  const names = (notice.dataset.names ?? "").split(" ");

  /**
   * One whose id only looks altered, such as "Ward 7 (east)".
   * @param {string} piece
   */
  function endsInAWard(piece) {
    const [value = ""] = new URLSearchParams(piece).values();
    const ids = [value, value.split(/[,=+]/).pop() ?? ""].filter((id) => /[%&]|\W$/.test(id));
    return [...document.querySelectorAll("option")].some((option) => ids.includes(option.value));
  }

  /** @param {string} piece */
  function closesItsOwnBracket(piece) {
    const [text = ""] = new URLSearchParams(piece).values();
    return ["()", "[]", "{}", "<>"].some(
      ([start, end]) => text.endsWith(end) && text.split(end).length <= text.split(start).length,
    );
  }

  /** @param {string} piece */
  function unescaped(piece) {
    const [name] = piece.split("=");
    if (name === piece) {
      const isOurs = names.includes(piece.split(/%(?:25)*3D/i)[0]);
      return isOurs ? piece.replace(/%[0-7][0-9A-F]/gi, decodeURIComponent) : piece;
    }
    if (!names.includes(name) || endsInAWard(piece)) return piece;
    const kept = (WITH_RULE_NAMES.includes(name) && piece.match(/.*(?::|%3A)/i)?.[0]) || "";
    const rest = piece
      .slice(kept.length)
      .replace(ESCAPED_PARAMETER, (found, next) => (names.includes(next) ? `&${next}=` : found));
    return kept + rest.replace(/%25(?=[0-9A-F]{2})/gi, "%");
  }

  /**
   * @param {string} query
   * @returns {string}
   */
  function mended(query) {
    const pieces = query.replace(AMPERSAND, "&").split("&");
    const last = pieces[pieces.length - 1];
    let next = pieces.map(unescaped).join("&");
    if (
      next === query &&
      names.includes(last.split("=")[0]) &&
      !endsInAWard(last) &&
      !closesItsOwnBracket(last)
    )
      next = next.replace(PUNCTUATION, "$1");
    return next === query ? query : mended(next);
  }

  /**
   * The letters to add, drop, change or swap, to make one word into the other.
   * @param {string} a
   * @param {string} b
   */
  function distance(a, b) {
    const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
    for (let i = 1; i <= a.length; i++) {
      const [above, row] = [rows[i - 1], [i]];
      for (let j = 1; j <= b.length; j++) {
        row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + Number(a[i - 1] !== b[j - 1]));
        if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1])
          row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
      rows.push(row);
    }
    return rows[a.length][b.length];
  }

  /**
   * Nothing for a name that is like none of ours, because mail and chat programs add their own.
   * @param {string} given
   */
  function likelyName(given) {
    const word = given.trim().toLowerCase();
    const allowed = word.length < 3 ? 0 : word.length < 6 ? 1 : 2;
    // Of two that are as near, the longer is likelier: letters are dropped more often than changed.
    const [nearest] = [...names].sort((a, b) => distance(word, a) - distance(word, b) || b.length - a.length);
    if (distance(word, nearest) <= allowed) return nearest;
    return names.find((name) => word.length >= 3 && name.startsWith(word));
  }

  /** @param {HTMLElement} root */
  function pointOutMisspellings(root) {
    const given = [...new URLSearchParams(location.search)];
    const meant = given.map(([name, value]) => [
      names.includes(name) ? name : (likelyName(name) ?? name),
      value,
    ]);
    const sentences = given.flatMap(([name], i) =>
      name === meant[i][0]
        ? []
        : `This link has “${name}”, which was ignored. Did you mean “${meant[i][0]}”?`,
    );
    const link = root.querySelector("a");
    if (!sentences.length || !link) return;
    link.href = `?${new URLSearchParams(meant)}`;
    link.before(`${sentences.join(" ")} `);
    root.querySelector("button")?.addEventListener("click", () => root.remove());
    root.hidden = false;
  }

  // A browser takes all that follows the # of &#38; for a fragment, which no server sees.
  const isCut = /&(amp;)*$/.test(location.search) && /^#(0*38|x0*26);/i.test(location.hash);
  const query = location.search.slice(1) + (isCut ? location.hash : "");
  if ("published" in notice.dataset) {
    const whole = mended(query);
    if (whole !== query) history.replaceState(null, "", `?${whole}${isCut ? "" : location.hash}`);
  } else if (isCut) return location.replace(`?${query.replace(AMPERSAND, "&")}`);
  pointOutMisspellings(notice);
})();
