// The editing forms: the right input for a predicate, the live preview, and closing in place.
(() => {
  "use strict";

  // The preview takes the site's write lock, so it waits until typing has stopped.
  const SETTLE_MS = 700;
  const timers = new WeakMap();
  const openers = new WeakMap();
  const editorOf = (element) => element.closest?.("form.editor");
  const hidden = (form, name) => form.querySelector(`input[type="hidden"][name="${name}"]`);

  function stopWaiting(form) {
    clearTimeout(timers.get(form));
    form.querySelector(".outcome")?.removeAttribute("aria-busy");
  }

  function previewSoon(form) {
    const outcome = form.querySelector(".outcome");
    if (!outcome) return;
    stopWaiting(form);
    outcome.setAttribute("aria-busy", "true");
    timers.set(form, setTimeout(() => {
      stopWaiting(form);
      htmx.trigger(outcome, "settled");
    }, SETTLE_MS));
  }

  const valueInput = (form) =>
    form.querySelector(`[data-kind="${form.elements.kind.value}"] :is(input, textarea)`);

  function suitPredicate(form, { kind, links_to: linksTo }) {
    const url = new URL(form.elements.object.dataset.suggest, location.href);
    url.searchParams.set("kind", linksTo ?? "record");
    form.elements.object.dataset.suggest = url.pathname + url.search;
    // Never take away an input that has been chosen on purpose, or typed in.
    if (form.dataset.kindChosen || valueInput(form).value) return;
    const focused = document.activeElement;
    const wasInValue = focused === valueInput(form) || focused.name === "kind";
    form.elements.kind.value = kind ?? "text";
    form.elements.kind_seen.value = "yes";
    if (wasInValue) valueInput(form).focus();
  }

  async function lookUpTypedPredicate(form) {
    const input = form.elements.predicate;
    const typed = input.value.trim();
    if (!typed || hidden(form, "predicate_id").value) return;
    const url = new URL(input.dataset.suggest, location.href);
    url.searchParams.set("q", typed);
    const response = await fetch(url).catch(() => null);
    if (!response?.ok || response.redirected) return;
    const { results } = await response.json();
    if (input.value.trim() !== typed || hidden(form, "predicate_id").value) return;
    suitPredicate(form, results.find((result) => result.exact) ?? results.at(-1) ?? {});
  }

  document.addEventListener("suggestion", ({ target, detail }) => {
    const form = editorOf(target);
    const picker = target.closest(".picker");
    if (!form || !picker) return;
    hidden(form, `${target.name}_for`).value = target.value;
    picker.querySelector(".picker-choices")?.remove();
    if (target.name === "predicate") suitPredicate(form, detail);
    if (target.name === "source" && detail.id === "new") picker.nextElementSibling.open = true;
    previewSoon(form);
  });

  document.addEventListener("input", ({ target }) => {
    const form = editorOf(target);
    if (form && target.name !== "comment") previewSoon(form);
  });

  document.addEventListener("change", ({ target }) => {
    const form = editorOf(target);
    if (!form) return;
    if (target.name === "predicate") lookUpTypedPredicate(form);
    if (target.name === "kind") form.dataset.kindChosen = form.elements.kind_seen.value = "yes";
  });

  document.addEventListener("submit", ({ target }) => stopWaiting(target));

  document.addEventListener("click", (event) => {
    const form = event.target.closest("[data-cancel]")?.closest("form[data-in-place]");
    if (!form) return;
    event.preventDefault();
    const opener = openers.get(form.parentElement);
    form.remove();
    opener?.focus();
  });

  function begin(form) {
    const fault = form.querySelector('[aria-invalid="true"]');
    const inputs = form.querySelectorAll('input:not([type="hidden"], [name="kind"]), textarea');
    const first = [...inputs].find((input) => input.offsetParent && (!input.value || input.name !== "predicate"));
    const wanted = form.querySelector("[autofocus], .new-of-type a") ?? first;
    (fault?.offsetParent ? fault : wanted)?.focus();
  }

  let lastLink = null;
  document.addEventListener("htmx:beforeRequest", ({ detail }) => {
    if (editorOf(detail.elt)) return;
    // A link in a closed menu cannot take the focus back, so the menu's button does.
    const menu = detail.elt.closest("details.menu");
    if (menu) menu.open = false;
    lastLink = menu?.querySelector("summary") ?? detail.elt;
    if (menu) lastLink.focus();
  });

  document.addEventListener("htmx:load", ({ target }) => {
    // htmx runs no script that comes with a fragment.
    if (target.querySelector?.(".map-picker")) import("./maps/start.js");
    if (!target.matches?.("form[data-in-place]")) return;
    if (!target.querySelector('[role="alert"]')) openers.set(target.parentElement, lastLink);
    begin(target);
  });

  const whole = document.querySelector(".editor-page > form.editor:first-of-type");
  if (whole && (!whole.elements.atomic || whole.querySelector('[role="alert"]'))) begin(whole);
})();
