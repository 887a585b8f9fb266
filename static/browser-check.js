/** Tells an old browser so. It is a classic script in old syntax, because the page's own may not parse. */

(() => {
  const features = [
    "DecompressionStream" in window,
    "OffscreenCanvas" in window,
    CSS.supports("selector(:has(*))"),
    CSS.supports("container-type: inline-size"),
    CSS.supports("color: color-mix(in srgb, red, blue)"),
  ];
  if (features.every(Boolean)) return;
  document.addEventListener("DOMContentLoaded", () => {
    for (const warning of document.querySelectorAll("#old-browser")) warning.removeAttribute("hidden");
    for (const main of document.querySelectorAll("main")) main.setAttribute("hidden", "");
  });
})();
