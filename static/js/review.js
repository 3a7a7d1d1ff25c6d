// The review pages: shortcuts, selecting in bulk, and where the focus goes after a vote.
(() => {
  "use strict";

  const SWITCH_KEY = "claimbook-shortcuts";
  const all = (selector) => [...document.querySelectorAll(selector)];
  const items = () => all("[data-item]");
  const boxes = () => all('input[form="bulk"]');
  const announce = (text) => { document.getElementById("announcer").textContent = text; };

  // Storage can be forbidden, and then the choice lasts as long as the page.
  let keysOn = true;
  try { keysOn = localStorage.getItem(SWITCH_KEY) !== "off"; } catch { /* keep the default */ }

  function showSwitch() {
    document.body.classList.toggle("keys-off", !keysOn);
    for (const button of all("[data-keys-switch]")) {
      button.textContent = keysOn ? button.dataset.on : button.dataset.off;
    }
  }

  function showSelection() {
    const ticked = boxes().filter((box) => box.checked).length;
    for (const count of all("[data-selected]")) count.textContent = `: ${ticked}`;
    for (const box of all("[data-select-all]")) {
      box.checked = ticked > 0 && ticked === boxes().length;
      box.indeterminate = ticked > 0 && !box.checked;
    }
  }

  function goTo(element) {
    element?.focus({ preventScroll: true });
    element?.scrollIntoView({ block: "nearest" });
  }

  function neighbour(from, forwards) {
    const place = forwards ? Node.DOCUMENT_POSITION_FOLLOWING : Node.DOCUMENT_POSITION_PRECEDING;
    const beyond = items().filter((item) => from.compareDocumentPosition(item) & place);
    return beyond.at(forwards ? 0 : -1);
  }

  function askWhy(form, asking) {
    const hint = form.querySelector(".decline-hint");
    hint.textContent = asking ? hint.dataset.text : "";
  }

  function onNoteKey(event) {
    const { form } = event.target;
    if (event.key === "Escape") {
      goTo(form.closest("[data-item]"));
    } else if (event.key === "Enter" && !event.shiftKey && form.querySelector(".decline-hint").textContent) {
      event.preventDefault();
      form.querySelector("[data-decline]").click();
    }
  }

  document.addEventListener("keydown", (event) => {
    const { target, key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    if (target.matches(".decision textarea")) return onNoteKey(event);
    if (!keysOn || target.matches("textarea, select, input:not([type=checkbox])")) return;
    const item = target.closest("[data-item]");
    if (key === "j" || key === "k") {
      const from = item ?? target.closest("[data-decided], #page-done");
      goTo(from ? neighbour(from, key === "j") : items()[0]);
    } else if (!item || event.repeat) {
      return; // A key that is held down must not vote its way through the queue.
    } else if (key === "d" && item.querySelector("[data-decline]")) {
      const note = item.querySelector(".decision textarea");
      note.focus();
      askWhy(note.form, true);
    } else if (/^[asxo]$/.test(key)) {
      item.querySelector(`[data-key="${key}"]`)?.click();
    } else {
      return;
    }
    event.preventDefault();
  });

  document.addEventListener("focusout", ({ target }) => {
    if (target.matches(".decision textarea")) askWhy(target.form, false);
  });

  document.addEventListener("click", ({ target }) => {
    if (!target.matches("[data-keys-switch]")) return;
    keysOn = !keysOn;
    try { localStorage.setItem(SWITCH_KEY, keysOn ? "on" : "off"); } catch { /* see above */ }
    showSwitch();
  });

  document.addEventListener("change", ({ target }) => {
    if (target.matches("[data-select-all]")) for (const box of boxes()) box.checked = target.checked;
    showSelection();
  });

  // What was in hand when an answer came, noted before the swap takes it off the page.
  let before = {};
  document.addEventListener("htmx:beforeSwap", ({ detail }) => {
    const { elt, triggeringEvent } = detail.requestConfig;
    before = {
      place: items().indexOf(elt.closest("[data-item]")),
      change: triggeringEvent?.submitter?.closest(".change")?.id,
      stage: document.querySelector("[data-stage]")?.textContent,
    };
  });

  function afterVote(swapped) {
    announce(swapped.querySelector("[data-announce]")?.textContent ?? "");
    if (document.activeElement !== document.body) return; // The reviewer has moved on already.
    if (!swapped.matches("[data-decided]") || swapped.matches("[data-problem]")) return goTo(swapped);
    const done = document.getElementById("page-done");
    const next = neighbour(swapped, true);
    done.hidden = Boolean(next);
    goTo(next ?? done);
  }

  document.addEventListener("htmx:afterSwap", ({ target }) => {
    if (target.matches("#job")) {
      const stage = target.querySelector("[data-stage]").textContent;
      if (stage !== before.stage) announce(stage);
      return;
    }
    if (target.matches(".review-item")) {
      afterVote(target);
    } else if (target.matches("#review")) {
      const next = before.place >= 0 && (items()[before.place] ?? items().at(-1));
      const near = next || document.getElementById(before.change);
      if (near) goTo(near);
      else document.getElementById("content").focus();
    }
    showSwitch();
    showSelection();
  });

  showSwitch();
  showSelection();
})();
