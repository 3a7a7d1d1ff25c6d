// The background that needs no other host: countries, drawn from the squares that are in view.
// kb/web/maps/outlines.py makes the files.
const FOLDER = new URL("../../vendor/world-atlas/", import.meta.url);
const SIZE = 256;
// Closer than this the coast is too rough to trust, and would put a harbour's church in the sea.
const LAST_COAST = 11;
const FIRST_GRID = 9;
const files = new Map();

function fetched(path, read = (content) => content) {
  if (!files.has(path)) {
    files.set(path, fetch(new URL(path, FOLDER)).then((response) => response.json()).then(read));
    files.get(path).catch(() => files.delete(path));
  }
  return files.get(path);
}

// Web Mercator, with the world one unit across.
const across = (longitude) => longitude / 360 + 0.5;
function down(latitude) {
  const sine = Math.sin((Math.max(-89, Math.min(89, latitude)) * Math.PI) / 180);
  return 0.5 - Math.atanh(sine) / (2 * Math.PI);
}

function ringOf(line, unit) {
  const points = [];
  const at = [0, 0];
  let [axis, number, shift] = [0, 0, 0];
  for (let n = 0; n < line.length; n += 1) {
    const bits = line.charCodeAt(n) - 63;
    number |= (bits & 31) << shift;
    shift += 5;
    if (bits >= 32) continue;
    at[axis] += number & 1 ? ~(number >> 1) : number >> 1;
    if (axis) points.push(across(at[1] * unit), down(at[0] * unit));
    [axis, number, shift] = [1 - axis, 0, 0];
  }
  return points;
}

function squaresUnder(level, { x, y, z }) {
  const { scale, side, unit } = level;
  return level.squares.flatMap((name) => {
    const [column, row] = name.split("-").map(Number);
    const [west, south] = [column * side - 180, row * side - 90];
    const [left, right] = [west, west + side].map((edge) => (across(edge) * 2 ** z - x) * SIZE);
    const [top, bottom] = [south + side, south].map((edge) => (down(edge) * 2 ** z - y) * SIZE);
    if (right <= 0 || left >= SIZE || bottom <= 0 || top >= SIZE) return [];
    const [x0, y0, x1, y1] = [left, top, right, bottom].map(Math.round);
    const rings = fetched(`${scale}/${name}.json`, (lines) => lines.map((line) => ringOf(line, unit)));
    return rings.then((found) => ({ rings: found, box: [x0, y0, x1 - x0, y1 - y0] }));
  });
}

function drawLand(pen, { rings, box }, { x, y, z }) {
  const world = SIZE * 2 ** z;
  pen.save();
  pen.beginPath();
  pen.rect(...box);
  pen.clip();
  pen.beginPath();
  for (const ring of rings) {
    for (let n = 0; n < ring.length; n += 2) {
      pen[n ? "lineTo" : "moveTo"](ring[n] * world - x * SIZE, ring[n + 1] * world - y * SIZE);
    }
    pen.lineTo(ring[0] * world - x * SIZE, ring[1] * world - y * SIZE);
  }
  pen.fill();
  pen.stroke();
  pen.restore();
}

// Squared paper, so that moving and zooming can be seen where there is no coast.
function drawGrid(pen) {
  pen.save();
  pen.globalAlpha = 0.3;
  for (let at = 0.5; at < SIZE; at += SIZE / 4) {
    pen.strokeRect(at, -1, SIZE * 2, SIZE * 2);
    pen.strokeRect(-1, at, SIZE * 2, SIZE * 2);
  }
  pen.restore();
}

function drawNames(pen, names, { x, y, z }) {
  const world = SIZE * 2 ** z;
  for (const [name, latitude, longitude, breadth] of names) {
    const [left, top] = [across(longitude) * world - x * SIZE, down(latitude) * world - y * SIZE];
    const isNear = Math.abs(left) < SIZE * 2 && Math.abs(top) < SIZE * 2;
    if (isNear && pen.measureText(name).width * 1.3 < (breadth / 360) * world) pen.fillText(name, left, top);
  }
}

async function drawTile(tile, place, { levels, names }, canvas) {
  const level = levels.findLast(({ zoom }) => zoom <= place.z);
  const squares = place.z > LAST_COAST ? [] : await Promise.all(squaresUnder(level, place));
  const style = getComputedStyle(canvas);
  const pen = tile.getContext("2d");
  pen.scale(tile.width / SIZE, tile.width / SIZE);
  pen.fillStyle = style.getPropertyValue("--land");
  pen.strokeStyle = style.getPropertyValue("--shore");
  pen.lineJoin = "round";
  pen.lineWidth = 0.8;
  if (place.z > LAST_COAST) pen.fillRect(0, 0, SIZE, SIZE);
  for (const square of squares) drawLand(pen, square, place);
  if (place.z >= FIRST_GRID) drawGrid(pen);
  pen.fillStyle = style.getPropertyValue("--map-words");
  pen.font = `italic 13px ${style.getPropertyValue("--serif")}`;
  pen.textAlign = "center";
  if (place.z < FIRST_GRID) drawNames(pen, names, place);
}

export async function outlines(canvas, options) {
  const index = await fetched("index.json");
  const layer = L.gridLayer({ ...options, updateWhenZooming: false });
  layer.createTile = (place, done) => {
    const tile = document.createElement("canvas");
    tile.width = tile.height = SIZE * Math.min(2, Math.ceil(devicePixelRatio));
    drawTile(tile, place, index, canvas).then(() => done(null, tile), (error) => done(error, tile));
    return tile;
  };
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => layer.redraw());
  return layer;
}
