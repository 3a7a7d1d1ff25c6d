// Puts a list of places on a map. A popup is a copy of the place's item, so text stays text.
import { element, emptyMap, load, unwrapping } from "./base.js";

const LABELS_TRIED = 150;

function icon(className, size, text, label) {
  const html = document.createElement("span");
  html.append(text);
  const made = L.divIcon({ className, html, iconSize: [size, size], popupAnchor: [0, -6] });
  const create = made.createIcon.bind(made);
  made.createIcon = (old) => {
    const node = create(old);
    node.setAttribute("role", "img"); // Leaflet makes it a button if it can be pressed.
    node.setAttribute("aria-label", label);
    return node;
  };
  return made;
}

const sizeFor = (count) => 20 + 5 * String(count).length;

function markerFor({ point, label, count, item }, canvas) {
  const pin = icon(count > 1 ? "map-pin" : "map-pin single", sizeFor(count), count > 1 ? count : "", label);
  const marker = L.marker(point, { icon: pin, count, riseOnHover: true, interactive: Boolean(item), keyboard: Boolean(item) });
  marker.on("add", () => marker.getElement().append(element("bdi", "map-label crowded", label)));
  if (!item) return marker;
  return marker.bindPopup(() => {
    const popup = element("div", "map-popup");
    popup.append(...item.cloneNode(true).childNodes);
    return popup;
  }, { minWidth: 170, maxWidth: Math.min(300, canvas.clientWidth - 90), maxHeight: canvas.clientHeight * 0.55 });
}

// Shows each label on the side where it covers no marker and no other label, or not at all.
function placeLabels(canvas) {
  const frame = canvas.getBoundingClientRect();
  const meets = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const boxOf = (node) => node.getBoundingClientRect();
  const taken = [...canvas.querySelectorAll(".map-pin, .map-cluster, .leaflet-control")].map(boxOf);
  const labels = [...canvas.querySelectorAll(".map-label")].map((label) => [label, boxOf(label), boxOf(label.parentElement)]);
  const inView = labels.filter(([, , pin]) => meets(pin, frame)).slice(0, LABELS_TRIED);
  for (const [label, { top, bottom, width }, pin] of inView) {
    const sides = [pin.right + 1, pin.left - width - 1].map((left) => ({ top, bottom, left, right: left + width }));
    const side = sides.findIndex((box) =>
      box.left >= frame.left && box.right <= frame.right && !taken.some((other) => meets(box, other)));
    label.classList.toggle("crowded", side < 0);
    label.classList.toggle("before", side === 1);
    if (side >= 0) taken.push(sides[side]);
  }
}

export function fit(map, points) {
  const unwrap = unwrapping(points.map(([, longitude]) => longitude));
  const bounds = L.latLngBounds(points.map(([latitude, longitude]) => [latitude, unwrap(longitude)]));
  // One point alone says nothing on blank paper, so it starts far enough out to show a coast.
  const lone = map.getContainer().dataset.tiles ? 14 : 5;
  const isLone = bounds.getNorthWest().equals(bounds.getSouthEast());
  map.fitBounds(bounds, { padding: [40, 40], maxZoom: isLone ? lone : 17, animate: false });
}

// A place has a point, a label, a count of records and, if it has a popup, the item to copy.
export async function addPlaces(map, places) {
  await load("leaflet.markercluster/leaflet.markercluster.js");
  const canvas = map.getContainer();
  const group = L.markerClusterGroup({
    maxClusterRadius: places.length > 30 ? 48 : 24,
    showCoverageOnHover: false,
    animate: false,
    iconCreateFunction(cluster) {
      const count = cluster.getAllChildMarkers().reduce((sum, marker) => sum + marker.options.count, 0);
      return icon("map-cluster", sizeFor(count) + 4, count, `${canvas.dataset.records} ${count}`);
    },
  });
  const unwrap = unwrapping(places.map(({ point }) => point[1]));
  const unwrapped = places.map(({ point, ...rest }) => ({ ...rest, point: [point[0], unwrap(point[1])] }));
  group.addLayers(unwrapped.map((place) => markerFor(place, canvas))).addTo(map);
  const relabel = () => requestAnimationFrame(() => placeLabels(canvas));
  map.on("moveend", relabel);
  group.on("spiderfied unspiderfied", relabel);
  placeLabels(canvas);
}

export async function showPlaces(canvas, list) {
  const map = await emptyMap(canvas);
  const places = [...list.children].map((item) => {
    const { at, label, count } = item.dataset;
    return { point: at.split(" ").map(Number), label, count: Number(count), item };
  });
  fit(map, places.map(({ point }) => point));
  map.on("popupopen", ({ popup }) =>
    popup.getElement().querySelector(".leaflet-popup-close-button").setAttribute("aria-label", canvas.dataset.close));
  await addPlaces(map, places);
}
