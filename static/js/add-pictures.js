// Adding pictures: files go up one at a time as they are chosen, and each is answered with its row.
(() => {
  "use strict";

  const THUMBNAIL_WIDTH = 192;
  const batch = document.querySelector(".batch");
  const form = batch.closest("form");
  const rows = batch.querySelector(".batch-rows");
  const progress = batch.querySelector(".batch-progress");
  const chooser = form.elements.file;
  const queue = [];
  const fileOf = new WeakMap();
  const run = { active: false, sentBytes: 0, bytes: 0, needsALook: false, submitter: null };
  const count = (selector) => rows.querySelectorAll(selector).length;

  function line(className, text) {
    const row = Object.assign(document.createElement("li"), { className });
    row.append(Object.assign(document.createElement("p"), { textContent: text }));
    return row;
  }

  function refusal(reason, file) {
    const row = line("batch-refused", batch.dataset[reason].replace("NAME", () => file.name));
    row.firstChild.className = "icon-cross";
    return row;
  }

  function report() {
    const total = count("li");
    const [words, done] = run.active
      ? [batch.dataset.busy, total - queue.length]
      : [batch.dataset.ready, count(".batch-file")];
    progress.hidden = false;
    progress.querySelector("progress").hidden = !run.active;
    progress.querySelector("p").textContent = words.replace("DONE", done).replace("TOTAL", total);
  }

  // Resolves to the file's row, or to nothing if the site did not answer with one.
  function upload(file) {
    const body = new FormData();
    body.set("csrfmiddlewaretoken", form.elements.csrfmiddlewaretoken.value);
    body.set("action", "upload");
    if (form.elements.drop_position.checked) body.set("drop_position", "on");
    body.set("file", file);
    return new Promise((resolve) => {
      const request = new XMLHttpRequest();
      request.upload.addEventListener("progress", ({ loaded }) => {
        progress.querySelector("progress").value = (run.sentBytes + loaded) / (run.bytes || 1);
      });
      request.addEventListener("loadend", () => resolve(request.response?.querySelector(".batch-file, .batch-refused")));
      request.responseType = "document";
      request.open("POST", form.getAttribute("action"));
      request.send(body);
    });
  }

  // Drawn from the chosen file, as the site shows no file until a claim names it.
  async function drawThumbnail(row, file) {
    const options = { resizeWidth: THUMBNAIL_WIDTH, resizeQuality: "medium" };
    const bitmap = await createImageBitmap(file, options).catch(() => null);
    if (!bitmap) return;
    const canvas = Object.assign(document.createElement("canvas"), { width: bitmap.width, height: bitmap.height });
    canvas.getContext("2d").drawImage(bitmap, 0, 0);
    bitmap.close();
    row.querySelector(".batch-thumbnail").append(canvas);
  }

  async function rowFor({ file, caption }) {
    const row = await upload(file);
    if (!row) return refusal("failed", file);
    if (!row.dataset.digest) return row;
    if (count(`[data-digest="${row.dataset.digest}"]`)) return refusal("repeated", file);
    fileOf.set(row, file);
    row.querySelector('[type="text"]').value = caption;
    return row;
  }

  async function work() {
    if (run.active) return;
    run.active = true;
    rows.setAttribute("aria-busy", "true");
    for (let next; (next = queue.shift()); ) {
      report();
      const row = await rowFor(next);
      next.place.replaceWith(row);
      run.sentBytes += next.file.size;
      run.needsALook ||= !row.dataset.digest;
      if (row.dataset.digest) drawThumbnail(row, next.file);
    }
    const { submitter, needsALook } = run;
    Object.assign(run, { active: false, sentBytes: 0, bytes: 0, needsALook: false, submitter: null });
    rows.removeAttribute("aria-busy");
    report();
    if (submitter && !needsALook) return form.requestSubmit(submitter);
    if (submitter) rows.querySelector(".batch-refused").scrollIntoView({ block: "center" });
    chooser.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function enqueue(file, caption = "") {
    const place = line("batch-waiting", file.name);
    queue.push({ file, caption, place });
    run.bytes += file.size;
    return place;
  }

  function take(files) {
    for (const file of files) {
      if (file.size > Number(batch.dataset.maxBytes)) rows.append(refusal("tooLarge", file));
      else if (count("li:not(.batch-refused)") >= Number(batch.dataset.maxFiles)) rows.append(refusal("tooMany", file));
      else rows.append(enqueue(file));
    }
    work();
  }

  chooser.addEventListener("change", () => {
    take([...chooser.files]);
    chooser.value = "";
  });

  // The choice is made as a file is stored, so those that it bears on are sent again.
  form.elements.drop_position.addEventListener("change", ({ target }) => {
    for (const row of rows.querySelectorAll(target.checked ? "[data-placed]" : "[data-cleared]")) {
      const isWanted = fileOf.has(row) && !row.querySelector(":checked");
      if (isWanted) row.replaceWith(enqueue(fileOf.get(row), row.querySelector('[type="text"]').value));
    }
    if (queue.length) work();
  });

  for (const name of ["dragover", "dragleave", "drop"]) {
    document.addEventListener(name, (event) => {
      if (!event.dataTransfer.types.includes("Files") || event.target.name === "scan") return;
      event.preventDefault();
      batch.classList.toggle("dropping", name === "dragover");
      if (name === "drop") take([...event.dataTransfer.files]);
    });
  }

  // Sending while files are on their way waits for them.
  form.addEventListener("submit", (event) => {
    if (!run.active) return;
    event.preventDefault();
    run.submitter = event.submitter;
    progress.scrollIntoView({ block: "center" });
  });

  // Enter in a caption goes on to the next, and does not send a half-captioned batch.
  rows.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    const captions = [...rows.querySelectorAll('[type="text"]'), form.elements.credit];
    if (captions.includes(event.target)) captions[captions.indexOf(event.target) + 1].focus();
  });

  window.addEventListener("beforeunload", (event) => run.active && event.preventDefault());
})();
