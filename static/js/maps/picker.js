// Picking a position: a pin that follows what is typed, and fills in the inputs when it is moved.
import { emptyMap, nearestCopy } from "./base.js";
import { addPlaces, fit } from "./places.js";

const KNOWN_SHOWN = 300;
const NEIGHBOURS = 5;
const NEAR_METRES = 50_000;
const SETTLE_MS = 400;

// One input for both degrees, or the latitude's and the longitude's.
function inputsOf(picker) {
  const form = picker.closest("form");
  const names = picker.dataset.inputs.split(" ").filter(Boolean);
  if (names.length) return names.map((name) => form.elements[name]);
  const cell = form.elements[form.dataset.positionCell] ?? form.querySelector("[data-axis]");
  if (cell.dataset.axis === "both") return [cell];
  const pair = ["latitude", "longitude"].map((axis) => cell.closest("tr").querySelector(`[data-axis="${axis}"]`));
  return pair.every(Boolean) ? pair : [];
}

// The server reads what is typed, so that the pin stands where the claim will.
async function typedPoint(picker) {
  const texts = inputsOf(picker).map((input) => input.value.trim());
  if (!texts.length || !texts.every(Boolean)) return null;
  const response = await fetch(`${picker.dataset.reader}?${new URLSearchParams({ text: texts.join("; ") })}`);
  const answer = new DOMParser().parseFromString(await response.text(), "text/html");
  return answer.querySelector("span[data-at]")?.dataset.at.split(" ").map(Number);
}

// The places that the site has already are the landmarks of a map without streets.
async function knownPlaces(picker) {
  const response = await fetch(`${picker.dataset.known}?own=true&limit=${KNOWN_SHOWN}`).catch(() => null);
  const { features } = response?.ok ? await response.json() : { features: [] };
  return features.map(({ geometry, properties }) => ({
    point: geometry.coordinates.toReversed(), label: properties.name, records: [properties.record],
  }));
}

export async function showPicker(canvas, picker) {
  const form = picker.closest("form");
  const [map, start, known] = await Promise.all([emptyMap(canvas), typedPoint(picker), knownPlaces(picker)]);
  const icon = L.divIcon({ className: "map-chosen", iconSize: [26, 26], iconAnchor: [13, 31] });
  const pin = L.marker([0, 0], { icon, draggable: true, keyboard: false, zIndexOffset: 1000, title: picker.dataset.pin });

  function choose(place) {
    // As many decimals as a click can mean at this scale.
    const decimals = Math.min(6, Math.max(2, Math.ceil(map.getZoom() * Math.log10(2))));
    const { lat, lng } = place.wrap();
    const degrees = [lat, lng].map((each) => each.toFixed(decimals));
    const inputs = inputsOf(picker);
    if (!inputs.length) return;
    pin.setLatLng(place).addTo(map);
    inputs.forEach((input, at) => {
      input.value = inputs.length === 1 ? degrees.join(", ") : degrees[at];
      input.dispatchEvent(new Event("input", { bubbles: true }));
    });
  }

  function show(point) {
    const caption = picker.querySelector("[data-cell]");
    if (caption) caption.textContent = inputsOf(picker)[0]?.getAttribute("aria-label") ?? "";
    if (!point) return pin.remove();
    const nearest = nearestCopy(map, point);
    pin.setLatLng(nearest).addTo(map);
    if (!map.getBounds().contains(nearest)) map.panTo(nearest);
  }

  let points = known.map(({ point }) => point);
  if (start) {
    const away = (point) => map.distance(point, start);
    const near = points.filter((point) => away(point) < NEAR_METRES).sort((a, b) => away(a) - away(b));
    points = [start, ...near.slice(0, NEIGHBOURS)];
  }
  if (points.length) fit(map, points);
  else map.fitWorld();
  await addPlaces(map, known);
  show(start);

  map.on("click", ({ latlng }) => choose(latlng));
  pin.on("dragend", () => choose(pin.getLatLng()));
  picker.querySelector("[data-centre]").addEventListener("click", () => choose(map.getCenter()));
  new ResizeObserver(() => canvas.clientWidth && map.invalidateSize()).observe(canvas);

  let timer;
  function follow({ target, isTrusted }) {
    if (!isTrusted || !inputsOf(picker).includes(target)) return;
    clearTimeout(timer);
    timer = setTimeout(async () => show(await typedPoint(picker)), SETTLE_MS);
  }
  form.addEventListener("input", follow);
  if (picker.querySelector("[data-cell]")) document.addEventListener("focusin", follow);
}
