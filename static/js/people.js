// In a list of names, a suggestion completes the last name and keeps those before it.
(() => {
  "use strict";

  const earlier = new WeakMap();

  function remember({ target }) {
    if (target.matches?.("[data-people]")) earlier.set(target, target.value.replace(/[^\s,;]*\s*$/, ""));
  }

  document.addEventListener("focusin", remember);
  document.addEventListener("input", remember);
  document.addEventListener("suggestion", ({ target, detail }) => {
    if (target.matches("[data-people]")) target.value = `${earlier.get(target) ?? ""}${detail.label}, `;
  });
})();
