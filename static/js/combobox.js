// Suggestions for any <input data-suggest="URL">. docs/programmers/interface.md lists the attributes.
(() => {
  "use strict";

  const PAUSE_MS = 120;
  const announcer = document.getElementById("announcer");
  const enhanced = new WeakSet();
  let listCount = 0;

  function element(tag, properties = {}, attributes = {}) {
    const made = Object.assign(document.createElement(tag), properties);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    return made;
  }

  class Combobox {
    results = [];
    active = -1;

    constructor(input) {
      this.input = input;
      this.list = element("ul", { id: `suggestions-${++listCount}`, className: "suggestions", tabIndex: -1 }, {
        role: "listbox",
        "aria-label": input.getAttribute("aria-label") ?? input.labels[0]?.textContent ?? input.name,
      });
      this.wrap();
      input.autocomplete = "off";
      input.setAttribute("role", "combobox");
      input.setAttribute("aria-autocomplete", "list");
      input.setAttribute("aria-controls", this.list.id);
      input.toggleAttribute("data-chosen", Boolean(this.target?.value));
      this.close();

      input.addEventListener("input", () => this.onType());
      input.addEventListener("keydown", (event) => this.onKey(event));
      input.addEventListener("blur", () => this.close());
      // Pressing on the list must not blur the input, or the list would close before the click.
      this.list.addEventListener("mousedown", (event) => {
        event.preventDefault();
        this.cancel();
      });
      this.list.addEventListener("click", (event) => {
        event.preventDefault();
        this.choose([...this.list.children].indexOf(event.target.closest("li")));
      });
    }

    wrap() {
      const focused = document.activeElement === this.input;
      const wrapper = element("span", { className: "combobox" });
      this.input.replaceWith(wrapper);
      wrapper.append(this.input, this.list);
      if (focused) this.input.focus();
    }

    get target() {
      const name = this.input.dataset.target;
      if (!name) return null;
      const scope = this.input.form ?? document;
      return scope.querySelector(`input[name="${CSS.escape(name)}"]`) ?? document.getElementById(name);
    }

    setTarget(value) {
      const target = this.target;
      if (!target || target.value === value) return;
      target.value = value;
      this.input.toggleAttribute("data-chosen", value !== "");
      target.dispatchEvent(new Event("change", { bubbles: true }));
    }

    onType() {
      this.setTarget("");
      this.highlight(-1);
      if (this.input.value.trim()) this.searchSoon();
      else this.close();
    }

    onKey(event) {
      if (event.isComposing) return;
      const open = !this.list.hidden;
      if (event.key === "ArrowDown" || event.key === "ArrowUp") {
        event.preventDefault();
        if (open) this.step(event.key === "ArrowDown");
        else if (this.input.value.trim()) this.searchSoon();
      } else if (event.key === "Enter" && this.active >= 0) {
        event.preventDefault();
        this.choose(this.active);
      } else if (event.key === "Tab" && this.active >= 0 && this.target) {
        this.choose(this.active);
      } else if (event.key === "Escape") {
        this.close();
        if (!open) return;
        event.preventDefault();
        event.stopPropagation();
      }
    }

    step(forwards) {
      this.cancel();
      const count = this.results.length;
      this.highlight(forwards ? (this.active + 1) % count : (this.active <= 0 ? count : this.active) - 1);
    }

    searchSoon() {
      this.cancel();
      this.list.setAttribute("aria-busy", "true");
      this.timer = setTimeout(() => this.search(), PAUSE_MS);
    }

    async search() {
      const { signal } = (this.request = new AbortController());
      const url = new URL(this.input.dataset.suggest, location.href);
      url.searchParams.set("q", this.input.value.trim());
      try {
        const response = await fetch(url, { signal, headers: { Accept: "application/json" } });
        if (!response.ok) throw new Error(response.statusText);
        this.show((await response.json()).results, announcer.dataset.none);
      } catch {
        if (!signal.aborted) this.show([], announcer.dataset.unavailable);
      }
    }

    // Whether choosing this would change nothing: no hidden id, no page to go to, no letter to add.
    isTypedAlready({ label }) {
      const { dataset, value } = this.input;
      if (this.target || "navigate" in dataset) return false;
      const typed = "people" in dataset ? value.trim().split(/[\s,;]+/).at(-1) : value.trim();
      return typed.toLowerCase() === label.toLowerCase();
    }

    show(results, emptyText) {
      this.close();
      // The list lies over what follows the input, often the button, so it opens only to be of use.
      if (results.every((result) => this.isTypedAlready(result))) {
        announcer.textContent = results.length ? "" : emptyText;
        return;
      }
      const options = results.map(({ label, hint, picture }, index) => {
        const option = element("li", { id: `${this.list.id}-${index}` }, { role: "option" });
        if (picture) option.append(element("img", { src: picture, alt: "", className: "suggestion-picture" }));
        option.append(element("bdi", { textContent: label }));
        if (hint) option.append(element("small", { textContent: hint }));
        return option;
      });
      this.results = results;
      this.list.replaceChildren(...options);
      this.list.hidden = false;
      this.input.setAttribute("aria-expanded", "true");
      this.highlight(-1);
      announcer.textContent = `${announcer.dataset.found} ${results.length}`;
    }

    highlight(index) {
      this.active = index;
      [...this.list.children].forEach((option, at) => option.setAttribute("aria-selected", at === index));
      const option = this.list.children[index];
      if (!option) return this.input.removeAttribute("aria-activedescendant");
      this.input.setAttribute("aria-activedescendant", option.id);
      option.scrollIntoView({ block: "nearest" });
    }

    choose(index) {
      const result = this.results[index];
      if (!result) return;
      this.close();
      this.input.value = result.label;
      this.setTarget(String(result.id ?? ""));
      this.input.dispatchEvent(new CustomEvent("suggestion", { bubbles: true, detail: result }));
      if ("navigate" in this.input.dataset && result.url) {
        const url = new URL(result.url, location.href);
        if (url.origin === location.origin) location.assign(url);
      }
    }

    // Also called once a choice is under way, so that a late answer cannot replace the list.
    cancel() {
      this.list.removeAttribute("aria-busy");
      clearTimeout(this.timer);
      this.request?.abort();
    }

    close() {
      this.cancel();
      this.highlight(-1);
      this.results = [];
      this.list.hidden = true;
      this.input.setAttribute("aria-expanded", "false");
    }
  }

  function enhanceAll() {
    for (const input of document.querySelectorAll("input[data-suggest]")) {
      if (enhanced.has(input)) continue;
      enhanced.add(input);
      new Combobox(input);
    }
  }

  enhanceAll();
  document.addEventListener("htmx:load", enhanceAll);
})();
