// Behaviour shared by all pages: menus that close, and htmx's tokens and failures.
(() => {
  "use strict";

  const SIGN_IN_PATH = "/accounts/login/";
  const FORM_ERROR_STATUSES = [400, 409, 422];
  const failure = document.getElementById("request-failed");
  const openMenus = () => document.querySelectorAll("details.menu[open]");

  function closeMenusAwayFrom(event) {
    for (const menu of openMenus()) {
      // Safari focuses <main> when a button is pressed, which must not close the button's menu.
      const onAncestor = event.type === "focusin" && event.target.contains(menu);
      if (!menu.contains(event.target) && !onAncestor) menu.open = false;
    }
  }
  document.addEventListener("click", closeMenusAwayFrom);
  document.addEventListener("focusin", closeMenusAwayFrom);

  document.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    failure.textContent = "";
    for (const menu of openMenus()) {
      menu.open = false;
      menu.querySelector("summary").focus();
    }
  });

  // A menu near the edge of the window opens the other way. Toggle events do not bubble.
  document.addEventListener("toggle", ({ target }) => {
    const items = target.matches("details.menu[open]") && target.querySelector(".menu-items");
    if (!items) return;
    items.classList.remove("flipped");
    const { left, right } = items.getBoundingClientRect();
    items.classList.toggle("flipped", left < 0 || right > document.documentElement.clientWidth);
  }, true);

  document.addEventListener("htmx:configRequest", ({ detail }) => {
    const token = document.querySelector("[name=csrfmiddlewaretoken]");
    if (token && detail.verb !== "get") detail.headers["X-CSRFToken"] = token.value;
  });

  document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    const { status, responseURL, responseText } = detail.xhr;
    if (new URL(responseURL).pathname === SIGN_IN_PATH) {
      // The sign-in has lapsed. Come back to this page, not to the fragment that was asked for.
      detail.shouldSwap = false;
      location.assign(`${SIGN_IN_PATH}?next=${encodeURIComponent(location.pathname + location.search)}`);
    } else if (FORM_ERROR_STATUSES.includes(status) && !responseText.includes('class="error-page"')) {
      detail.shouldSwap = true;
      detail.isError = false;
    }
  });

  for (const name of ["htmx:responseError", "htmx:sendError", "htmx:timeout"]) {
    document.addEventListener(name, () => { failure.textContent = failure.dataset.text; });
  }
  document.addEventListener("htmx:beforeRequest", () => { failure.textContent = ""; });
  failure.addEventListener("click", () => { failure.textContent = ""; });
})();
