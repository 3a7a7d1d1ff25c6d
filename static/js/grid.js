// The grid of records: moving by keyboard, pasting a block, filling many rows, counting changes.
(() => {
  "use strict";

  const form = document.querySelector("form.record-grid");
  if (!form) return;
  const table = form.querySelector("table");
  const rows = [...table.tBodies[0].rows];
  // By row and column. A cell that cannot be edited here is null.
  const inputs = rows.map((row) => [...row.querySelectorAll("td")].map((cell) => cell.querySelector("input")));
  const places = new Map(inputs.flatMap((row, down) => row.map((input, across) => [input, [down, across]])));
  places.delete(null);
  const ticks = rows.map((row) => row.querySelector("th input"));
  const report = form.querySelector("[data-report]");
  const isChanged = (input) => input.value.trim() !== input.dataset.was;
  let isSending = false;

  function markChanges() {
    let count = 0;
    for (const input of places.keys()) {
      if (input.parentElement.classList.toggle("changed", isChanged(input))) count += 1;
    }
    const shown = form.querySelector("[data-count]");
    if (shown.textContent !== String(count)) shown.textContent = count;
  }

  // The event also renews the box that says who must approve.
  const edited = () => table.dispatchEvent(new Event("input", { bubbles: true }));

  function say(counts) {
    report.textContent = Object.entries(counts)
      .filter(([name, count]) => count > 0 || name === "filled")
      .map(([name, count]) => report.dataset[name].replace("{count}", count))
      .join(" ");
  }

  function move([down, across], [byRows, byColumns]) {
    let next;
    do {
      down += byRows;
      across += byColumns;
      next = inputs[down]?.[across];
    } while (next === null);
    next?.focus();
    next?.select();
    next?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  function stepFor({ key, shiftKey, target }) {
    if (key === "Enter") return [shiftKey ? -1 : 1, 0];
    if (shiftKey) return null;
    if (key === "ArrowUp" || key === "ArrowDown") return [key === "ArrowUp" ? -1 : 1, 0];
    if (key !== "ArrowLeft" && key !== "ArrowRight") return null;
    // Within a text, these keys move the caret until it is at the edge.
    const isOnward = (element) => (key === "ArrowRight") === (getComputedStyle(element).direction === "ltr");
    const atEdge = isOnward(target) ? target.selectionEnd === target.value.length : target.selectionStart === 0;
    return atEdge ? [0, isOnward(table) ? 1 : -1] : null;
  }

  table.addEventListener("keydown", (event) => {
    const { target } = event;
    if (!places.has(target) || event.isComposing || event.altKey || event.ctrlKey || event.metaKey) return;
    if (event.key === "Escape") {
      target.value = target.dataset.was;
      edited();
    }
    const step = stepFor(event);
    if (!step) return;
    event.preventDefault();
    move(places.get(target), step);
  });

  // Spreadsheets quote a cell that holds a tab or a line end, and double the quotes within it.
  function blockIn(text) {
    const source = text.replace(/\r\n?/g, "\n").replace(/\n$/, "");
    const block = [[]];
    for (const [, quoted, plain, end] of source.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\n]*))(\t|\n|$)/gy)) {
      block.at(-1).push(quoted?.replaceAll('""', '"') ?? plain);
      if (!end) break;
      if (end === "\n") block.push([]);
    }
    return block;
  }

  table.addEventListener("paste", (event) => {
    const text = event.clipboardData.getData("text/plain");
    if (!places.has(event.target) || !/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    const [top, left] = places.get(event.target);
    const block = blockIn(text);
    const [height, width] = [inputs.length - top, inputs[0].length - left];
    const widest = block.reduce((most, row) => Math.max(most, row.length), 0);
    const counts = { filled: 0, locked: 0, joined: 0, rows: block.length - height, columns: widest - width };
    block.slice(0, height).forEach((row, down) => row.slice(0, width).forEach((value, across) => {
      const input = inputs[top + down][left + across];
      counts[input ? "filled" : "locked"] += 1;
      if (!input) return;
      if (value.trim().includes("\n")) counts.joined += 1;
      input.value = value.split("\n").map((line) => line.trim()).filter(Boolean).join(" ");
    }));
    say(counts);
    edited();
  });

  form.querySelector("[data-tick-all]").addEventListener("change", ({ target }) => {
    for (const tick of ticks) tick.checked = target.checked;
  });

  form.querySelector('button[value="fill"]').addEventListener("click", (event) => {
    event.preventDefault();
    const { fill_column: column, fill_value: value } = form.elements;
    const cells = inputs.filter((_row, down) => ticks[down].checked).map((row) => row[column.selectedIndex - 1]);
    if (!cells.length || !column.value) {
      report.textContent = report.dataset.unticked;
    } else {
      const free = cells.filter(Boolean);
      for (const input of free) input.value = value.value.trim();
      value.value = "";
      say({ filled: free.length, locked: cells.length - free.length });
      edited();
    }
    report.scrollIntoView({ block: "nearest" });
  });

  form.querySelector(".grid-tools").addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing || !event.target.matches("input")) return;
    // While a suggestion is marked, Enter takes it.
    if (event.defaultPrevented || event.target.getAttribute("aria-activedescendant")) return;
    event.preventDefault();
    event.target.closest("section").querySelector('button[name="action"]').click();
  });

  form.addEventListener("input", () => {
    isSending = false;
    markChanges();
  });
  form.addEventListener("submit", () => { isSending = true; });
  addEventListener("pageshow", () => {
    isSending = false;
    markChanges();
  });
  addEventListener("beforeunload", (event) => {
    if (!isSending && [...places.keys()].some(isChanged)) event.preventDefault();
  });

  form.querySelector('[aria-invalid="true"]')?.focus();
})();
