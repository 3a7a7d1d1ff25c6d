// A file's page: zooming and panning a picture, and the arrow keys for going on to the next.
(() => {
  "use strict";

  const NUDGE = 80;
  const MOVES = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };
  const ONWARD = {
    ArrowLeft: ['[data-turn="back"]', 'a[rel="prev"]'],
    ArrowRight: ['[data-turn="on"]', 'a[rel="next"]'],
  };
  const stage = document.querySelector(".viewer-stage");
  const view = stage && zoomable(stage);

  function zoomable(stage) {
    const sheet = stage.querySelector(".viewer-sheet");
    const panzoom = window.Panzoom(sheet, {
      canvas: true,
      contain: "outside",
      cursor: "",
      // Panzoom keeps the picture in its frame by measuring it, which goes wrong while it moves.
      duration: 0,
      maxScale: 12,
      minScale: 1,
      panOnlyWhenZoomed: true,
      step: 0.6,
      touchAction: "pan-y",
    });
    const isZoomed = () => panzoom.getScale() > 1.01;
    const actions = {
      in: () => panzoom.zoomIn(),
      out: () => panzoom.zoomOut(),
      fit: () => panzoom.reset(),
      full: () => stage.requestFullscreen().then(() => stage.focus()),
    };

    // The largest copy is fetched only for someone who looks closely.
    function sharpen() {
      const address = stage.dataset.sharp;
      if (!address) return;
      delete stage.dataset.sharp;
      const sharp = new Image();
      sharp.addEventListener("load", () => (sheet.querySelector("img").src = address));
      sharp.src = address;
    }

    sheet.addEventListener("panzoomchange", () => {
      stage.classList.toggle("zoomed", isZoomed());
      // Until then, a finger on the picture scrolls the page.
      panzoom.setOptions({ touchAction: isZoomed() ? "none" : "pan-y" });
      if (isZoomed()) sharpen();
    });
    stage.addEventListener("wheel", (event) => {
      if (isZoomed() || event.deltaY < 0) panzoom.zoomWithWheel(event);
    });
    stage.addEventListener("dblclick", (event) => (isZoomed() ? panzoom.reset() : panzoom.zoomToPoint(3, event)));
    stage.addEventListener("fullscreenchange", () => {
      panzoom.reset({ animate: false });
      sharpen();
    });
    for (const button of document.querySelectorAll("[data-zoom]")) {
      button.addEventListener("click", actions[button.dataset.zoom]);
      button.hidden = button.dataset.zoom === "full" && !document.fullscreenEnabled;
    }

    return {
      isZoomed,
      keys: { "+": actions.in, "=": actions.in, "-": actions.out, 0: actions.fit },
      move([x, y]) {
        const step = NUDGE / panzoom.getScale();
        panzoom.pan(x * step, y * step, { relative: true });
      },
    };
  }

  document.addEventListener("keydown", (event) => {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.target.closest("input, textarea, select, audio, video")) return;
    if (view?.keys[event.key]) {
      view.keys[event.key]();
    } else if (view?.isZoomed() && MOVES[event.key]) {
      event.preventDefault();
      view.move(MOVES[event.key]);
    } else {
      ONWARD[event.key]?.map((link) => document.querySelector(link)).find(Boolean)?.click();
    }
  });
})();
