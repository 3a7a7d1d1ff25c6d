// An empty map: Leaflet, its background and its controls, made so that the page still scrolls.
import { outlines } from "./outlines.js";

const loading = new Map();

// Fetches a script or stylesheet from static/vendor, once.
export function load(path) {
  if (!loading.has(path)) {
    const url = new URL(`../../vendor/${path}`, import.meta.url).href;
    const element = path.endsWith(".css")
      ? Object.assign(document.createElement("link"), { rel: "stylesheet", href: url })
      : Object.assign(document.createElement("script"), { src: url });
    loading.set(path, new Promise((resolve, reject) => {
      element.onload = resolve;
      element.onerror = () => reject(new Error(`Could not load ${url}`));
      document.head.append(element);
    }));
  }
  return loading.get(path);
}

export function element(tag, className, text = "") {
  return Object.assign(document.createElement(tag), { className, textContent: text });
}

// Leaflet takes the words of its controls as HTML.
const escaped = (text) => element("span", "", text).innerHTML;

export async function emptyMap(canvas) {
  await Promise.all([load("leaflet/leaflet.css"), load("leaflet/leaflet.js")]);
  const { tiles, credit, zoomIn, zoomOut } = canvas.dataset;
  const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
  const map = L.map(canvas, {
    minZoom: 0,
    maxZoom: 19,
    maxBounds: [[-86, -540], [86, 540]],
    zoomControl: false,
    attributionControl: false,
    scrollWheelZoom: false,
    // One finger scrolls the page. Two move the map, as they pinch it.
    dragging: !matchMedia("(pointer: coarse)").matches,
    fadeAnimation: false,
    zoomAnimation: !isCalm,
  });
  L.control.zoom({ zoomInTitle: zoomIn, zoomOutTitle: zoomOut }).addTo(map);
  L.control.scale().addTo(map);
  L.control.attribution({ prefix: false }).addTo(map);
  if (tiles) {
    const layer = L.tileLayer(tiles, { maxZoom: 19, className: "map-tiles", attribution: escaped(credit) });
    layer.addTo(map).once("tileerror", async () => (await background(canvas)).addTo(map));
  } else {
    (await background(canvas)).addTo(map);
  }
  shareGestures(map, canvas);
  return map;
}

const background = (canvas) => outlines(canvas, { zIndex: 0, attribution: escaped(canvas.dataset.outlines) });

function shareGestures(map, canvas) {
  const hint = element("p", "map-hint");
  let timer;
  function say(words) {
    hint.textContent = words;
    canvas.append(hint);
    clearTimeout(timer);
    timer = setTimeout(() => hint.remove(), 1200);
  }
  canvas.addEventListener("click", () => map.scrollWheelZoom.enable(), true);
  canvas.addEventListener("mouseleave", () => map.scrollWheelZoom.disable());
  canvas.addEventListener("wheel", () => map.scrollWheelZoom.enabled() || say(canvas.dataset.wheel), { passive: true });
  canvas.addEventListener("touchmove", ({ touches }) => {
    if (touches.length === 1 && !map.dragging.enabled()) say(canvas.dataset.touch);
    else hint.remove();
  }, { passive: true });
}

// Gives the longitudes as one run, which crosses the antimeridian if that is the shorter way round.
export function unwrapping(longitudes) {
  const sorted = longitudes.toSorted((a, b) => a - b);
  let [start, widest] = [sorted[0], sorted[0] + 360 - sorted.at(-1)];
  sorted.forEach((longitude, at) => {
    const gap = at ? longitude - sorted[at - 1] : 0;
    if (gap > widest && gap > 150) [start, widest] = [longitude, gap];
  });
  return (longitude) => (longitude < start ? longitude + 360 : longitude);
}

// The world repeats from side to side. This is the copy of a point nearest the middle of the map.
export function nearestCopy(map, [latitude, longitude]) {
  return [latitude, longitude + 360 * Math.round((map.getCenter().lng - longitude) / 360)];
}
