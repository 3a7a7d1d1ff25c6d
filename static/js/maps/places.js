// Puts a list of places on a map. A popup is a copy of the place's item, so text stays text.
import { element, emptyMap, load, nearestCopy, unwrapping } from "./base.js";

const LABELS_TRIED = 150;
const NAMES_JOINED = 3;
// Clear of the controls.
const MARGINS = { paddingTopLeft: [64, 40], paddingBottomRight: [40, 56] };

// `label` is written beside the marker where there is room, and `name` is for screen readers.
function icon(kind, count, label, name = label) {
  const size = 20 + 5 * String(count).length;
  const made = L.divIcon({ className: count > 1 ? kind : `${kind} single`, iconSize: [size, size], popupAnchor: [0, -6] });
  const create = made.createIcon.bind(made);
  made.createIcon = (old) => {
    const node = create(old);
    node.setAttribute("role", "img"); // Leaflet makes it a button if it can be pressed.
    node.setAttribute("aria-label", name);
    node.replaceChildren(count > 1 ? count : "", label && element("bdi", "map-label", label));
    return node;
  };
  return made;
}

function markerFor({ point, label, records, item }, canvas) {
  const pressable = { interactive: Boolean(item), keyboard: Boolean(item), riseOnHover: true };
  const marker = L.marker(point, { icon: icon("map-pin", records.length, label), label, records, ...pressable });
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
  const holds = (a) => a.left >= frame.left && a.right <= frame.right && a.top >= frame.top && a.bottom <= frame.bottom;
  const boxOf = (node) => node.getBoundingClientRect();
  const taken = [...canvas.querySelectorAll(".map-pin, .map-cluster, .leaflet-control")].map(boxOf);
  const labels = [...canvas.querySelectorAll(".map-label")].map((label) => [label, boxOf(label), boxOf(label.parentElement)]);
  const inView = labels.filter(([, , pin]) => meets(pin, frame)).slice(0, LABELS_TRIED);
  for (const [label, { width, height }, pin] of inView) {
    const [x, y] = [pin.left + (pin.width - width) / 2, pin.top + (pin.height - height) / 2];
    const corners = {
      after: [pin.right + 1, y], before: [pin.left - width - 1, y], above: [x, pin.top - height - 1], below: [x, pin.bottom + 1],
    };
    const [side, box] = Object.entries(corners)
      .map(([name, [left, top]]) => [name, new DOMRect(left, top, width, height)])
      .find(([, room]) => holds(room) && !taken.some((other) => meets(room, other))) ?? [];
    if (side) {
      label.dataset.side = side;
      taken.push(box);
    } else {
      delete label.dataset.side;
    }
  }
}

export function fit(map, points) {
  const unwrap = unwrapping(points.map(([, longitude]) => longitude));
  const bounds = L.latLngBounds(points.map(([latitude, longitude]) => [latitude, unwrap(longitude)]));
  // One point alone says nothing on blank paper, so it starts far enough out to show a coast.
  const lone = map.getContainer().dataset.tiles ? 14 : 5;
  if (bounds.getNorthWest().equals(bounds.getSouthEast())) map.setView(bounds.getCenter(), lone);
  else map.fitBounds(bounds, { ...MARGINS, maxZoom: 17, animate: false });
}

// A place has a point, a label, the addresses of its records and, if it has a popup, the item to copy.
export async function addPlaces(map, places) {
  await load("leaflet.markercluster/leaflet.markercluster.js");
  const canvas = map.getContainer();
  const isBusy = places.length > 40;
  const group = L.markerClusterGroup({
    maxClusterRadius: isBusy ? 48 : 24,
    showCoverageOnHover: false,
    zoomToBoundsOnClick: false,
    animate: false,
    iconCreateFunction(cluster) {
      const within = cluster.getAllChildMarkers().map((marker) => marker.options);
      const count = new Set(within.flatMap(({ records }) => records)).size;
      const names = isBusy || within.length > NAMES_JOINED ? "" : [...new Set(within.map(({ label }) => label))].sort().join(", ");
      return icon("map-cluster", count, names, names || `${canvas.dataset.records} ${count}`);
    },
  });
  group.on("clusterclick clusterkeypress", ({ layer, originalEvent: { key } }) => {
    if (!key || key === "Enter") layer.zoomToBounds(MARGINS);
  });
  group.addLayers(places.map((place) => markerFor({ ...place, point: nearestCopy(map, place.point) }, canvas))).addTo(map);
  const relabel = () => requestAnimationFrame(() => placeLabels(canvas));
  map.on("moveend", relabel);
  group.on("spiderfied unspiderfied", relabel);
  placeLabels(canvas);
}

export async function showPlaces(canvas, list) {
  const map = await emptyMap(canvas);
  const places = [...list.children].map((item) => {
    const { at, label, count } = item.dataset;
    // The place that heads the item comes first, and is not always one of the records.
    const records = [...item.querySelectorAll("a")].slice(-count).map((link) => link.href);
    return { point: at.split(" ").map(Number), label, records, item };
  });
  fit(map, places.map(({ point }) => point));
  map.on("popupopen", ({ popup }) =>
    popup.getElement().querySelector(".leaflet-popup-close-button").setAttribute("aria-label", canvas.dataset.close));
  await addPlaces(map, places);
}
