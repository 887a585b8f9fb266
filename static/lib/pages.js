/** Where the other pages are. A published site gives them other names, which any host can serve. */

/**
 * @param {string} page As the server names it: "./", "lesson", "compare", "wards" or "rota".
 * @param {unknown} query
 */
export function pageAddress(page, query) {
  const published = document.querySelector("#pages")?.textContent;
  return `${published ? JSON.parse(published)[page] : page}?${query}`;
}
