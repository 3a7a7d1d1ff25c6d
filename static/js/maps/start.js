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
  try {
    const { showPlaces } = await import("./places.js");
    await showPlaces(canvas, canvas.closest("[data-map]").querySelector(".map-places"));
  } catch (error) {
    canvas.classList.add("failed");
    canvas.textContent = canvas.dataset.failed;
    canvas.closest("[data-map]").querySelector("details").open = true;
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

watch();
document.addEventListener("htmx:afterSettle", watch);
