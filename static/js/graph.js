// A record's neighbourhood. Choosing a record in it fetches and adds that record's own links.
(() => {
  "use strict";

  const frame = document.getElementById("graph");
  const status = document.getElementById("graph-status");
  const open = document.getElementById("graph-open");
  const first = JSON.parse(document.getElementById("graph-data").textContent);
  const MAX_LABEL = 40;
  const MAX_FITTED_ZOOM = 1.3;

  function style() {
    // The tokens may hold light-dark(), which only an element can resolve.
    const colour = (token) => {
      frame.style.color = `var(${token})`;
      return getComputedStyle(frame).color;
    };
    const text = {
      label: (element) => {
        const letters = [...element.data("label")];
        return letters.slice(0, MAX_LABEL).join("") + (letters.length > MAX_LABEL ? "…" : "");
      },
      "text-background-color": colour("--surface"),
      "text-background-opacity": 0.9,
      "text-background-padding": 2,
    };
    return [
      { selector: "node", style: {
        ...text, width: 20, height: 20, color: colour("--ink"), "font-size": 14,
        "background-color": colour("--surface"), "border-width": 3, "border-color": colour("--accent"),
        "text-valign": "bottom", "text-margin-y": 5, "text-wrap": "wrap", "text-max-width": 130,
        "text-events": "yes",
      } },
      { selector: "node.expanded", style: { "background-color": colour("--accent"), "font-weight": "bold" } },
      { selector: "edge", style: {
        ...text, width: 1.2, color: colour("--muted"), "font-size": 11, "curve-style": "bezier",
        "line-color": colour("--line-strong"), "target-arrow-color": colour("--line-strong"),
        "target-arrow-shape": "triangle", "text-rotation": "autorotate",
      } },
    ];
  }

  const graph = cytoscape({ container: frame, style: style(), minZoom: 0.15, maxZoom: 2.5, autounselectify: true });

  function fit() {
    graph.fit(undefined, 24);
    if (graph.zoom() > MAX_FITTED_ZOOM) graph.zoom(MAX_FITTED_ZOOM);
    graph.center();
  }

  function draw({ centre, nodes, edges }) {
    const unseen = (data) => graph.getElementById(data.id).empty();
    const origin = graph.getElementById(centre).position() ?? { x: 0, y: 0 };
    const isFirst = graph.nodes().empty();
    const stretch = Math.min(2, frame.clientWidth / frame.clientHeight);
    const added = graph.add(nodes.filter(unseen).map((data, place, all) => {
      const angle = (2 * Math.PI * place) / Math.max(1, all.length - isFirst) + 0.2;
      // In a narrow frame every other record stands nearer, so that their names do not collide.
      const nearer = stretch < 1 && place % 2 ? 0.6 : 1;
      const reach = data.id === centre ? 0 : nearer * Math.max(200, 11 * all.length) / Math.min(1, stretch);
      const [x, y] = [stretch * reach * Math.cos(angle), reach * Math.sin(angle)];
      return { data, position: { x: origin.x + x, y: origin.y + y } };
    }));
    graph.add(edges.filter(unseen).map((data) => ({ data })));
    graph.getElementById(centre).addClass("expanded");
    if (added.nonempty() && !isFirst) {
      graph.layout({
        name: "cose", animate: false, fit: false, nodeDimensionsIncludeLabels: true,
        idealEdgeLength: () => 110, nodeRepulsion: () => 40000,
      }).run();
    }
    fit();
    frame.dataset.records = graph.nodes().length;
  }

  graph.on("tap", "node", async ({ target }) => {
    status.textContent = target.data("label");
    open.href = target.data("url");
    open.hidden = false;
    if (target.hasClass("expanded") || !target.data("more")) return;
    try {
      const answer = await fetch(target.data("more"));
      draw(await answer.json());
    } catch {
      status.textContent = frame.dataset.failed;
    }
  });
  graph.on("mouseover mouseout", "node", ({ type }) => { frame.style.cursor = type === "mouseover" ? "pointer" : ""; });
  document.getElementById("graph-fit").addEventListener("click", fit);
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => graph.style(style()));
  frame.graph = graph;
  draw(first);
})();
