// Starts each map as it scrolls into view. Until then, nothing else is fetched.
const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    if (!isIntersecting) continue;
    watcher.unobserve(target);
    draw(target);
  }
});

async function draw(canvas) {
  canvas.setAttribute("aria-busy", "true");
  const whole = canvas.closest("[data-map]");
  const list = whole.querySelector(".map-places");
  try {
    if (list) await (await import("./places.js")).showPlaces(canvas, list);
    else await (await import("./picker.js")).showPicker(canvas, whole);
  } catch (error) {
    canvas.classList.add("failed");
    canvas.textContent = canvas.dataset.failed;
    if (list) list.closest("details").open = true;
    throw error;
  } finally {
    canvas.removeAttribute("aria-busy");
  }
}

function watch() {
  for (const canvas of document.querySelectorAll("[data-map] .map-canvas:empty:not([aria-busy])")) {
    watcher.observe(canvas);
  }
}

// A grid's picker fills in the cell that was chosen last, perhaps before the map was opened.
document.addEventListener("focusin", ({ target }) => {
  if (target.dataset?.axis) target.form.dataset.positionCell = target.name;
});

watch();
document.addEventListener("htmx:afterSettle", watch);
