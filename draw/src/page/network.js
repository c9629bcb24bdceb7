// Locating and projecting, as the core does them. tests/browser compares the two.

/** @typedef {[number, number, number]} Vertex east, north and height */
/** @typedef {[string, number, number]} Sector its name, its measure and its length */
/** @typedef {{ line: Vertex[], measures: number[], hasHeights: boolean, sectors: Sector[], run: number, box: number[] }} Segment */
/** @typedef {{ key: string, segments: Segment[], length: number }} Axis */
/** @typedef {{ axis: Axis, bp: string, u: number, v: number, run: number, e: number, n: number, h: number | null }} Place */
/** @typedef {{ key: string, segments: { line: number[][], measures: number[], hasHeights: boolean, sectors: Sector[] }[] }} PackedAxis */

/** What rounding to the millimetre may add to a length. */
const GRACE = 0.0005 + 1e-9;

/** @param {number[]} steps millimetres from each value to the next */
function metres(steps) {
  let sum = 0;
  return steps.map((step) => (sum += step) / 1000);
}

/** @param {number[][]} steps @returns {Vertex[]} */
export function unpackLine(steps) {
  const [east, north, height] = steps.map(metres);
  return east.map((e, index) => [e, north[index], height[index]]);
}

/** @param {Vertex[]} line @returns {number[]} west, south, east and north */
export function boxOf(line) {
  const none = [Infinity, Infinity, -Infinity, -Infinity];
  return line.reduce((box, [e, n]) => [Math.min(box[0], e), Math.min(box[1], n), Math.max(box[2], e), Math.max(box[3], n)], none);
}

/** @param {PackedAxis} packed @returns {Axis} */
export function unpackAxis(packed) {
  let length = 0;
  const segments = packed.segments.map((segment) => {
    const [line, measures, run] = [unpackLine(segment.line), metres(segment.measures), length];
    length += measures[measures.length - 1] - measures[0];
    return { ...segment, line, measures, run, box: boxOf(line) };
  });
  return { key: packed.key, segments, length };
}

/** @param {number[]} rising @param {number} value the index of the first that is no less */
export function firstFrom(rising, value) {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** @param {Vertex} a @param {Vertex} b */
function planLength(a, b) {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

/**
 * On a vertex, the edge before it gives the direction.
 * @param {Segment} segment @param {number} measure
 * @returns {{ point: Vertex, right: number[] }}
 */
export function poseAt({ line, measures }, measure) {
  let end = Math.min(Math.max(firstFrom(measures, measure - 1e-9), 1), line.length - 1);
  const share = measures[end] > measures[end - 1] ? (measure - measures[end - 1]) / (measures[end] - measures[end - 1]) : 0;
  const point = /** @type {Vertex} */ (line[end - 1].map((from, axis) => from + (line[end][axis] - from) * share));
  while (end > 1 && planLength(line[end - 1], line[end]) === 0) end -= 1;
  while (end < line.length - 1 && planLength(line[end - 1], line[end]) === 0) end += 1;
  const [a, b] = [line[end - 1], line[end]];
  return { point, right: [(b[1] - a[1]) / planLength(a, b), (a[0] - b[0]) / planLength(a, b)] };
}

/** @param {Axis} axis @param {Segment} segment @param {number} measure @param {number} v @returns {Place} */
function placeAt(axis, segment, measure, v) {
  const { point, right } = poseAt(segment, measure);
  const [bp, start] = segment.sectors.findLast((sector) => sector[1] <= measure + GRACE) ?? segment.sectors[0];
  const [u, run] = [Math.max(measure - start, 0), segment.run + measure - segment.measures[0]];
  return { axis, bp, u, v, run, e: point[0] + right[0] * v, n: point[1] + right[1] * v, h: segment.hasHeights ? point[2] : null };
}

/** @param {Axis} axis @param {number} run field metres from the start of the axis @param {number} v */
export function placeAtRun(axis, run, v) {
  const segment = axis.segments.findLast((one) => one.run <= run) ?? axis.segments[0];
  const [first, last] = [segment.measures[0], segment.measures[segment.measures.length - 1]];
  return placeAt(axis, segment, Math.min(first + Math.max(run - segment.run, 0), last), v);
}

/** @param {Axis} axis @param {string} bp @param {number} u @param {number} v @returns {Place | string} the place, or why there is none */
export function locate(axis, bp, u, v) {
  const all = axis.segments.flatMap((segment) => segment.sectors.map((sector) => ({ segment, sector })));
  const found = all.find(({ sector }) => sector[0] === bp) ?? all.find(({ sector }) => sector[0].toLowerCase() === bp.toLowerCase());
  if (!found) return `${axis.key} has no reference point ${bp}`;
  const { segment, sector: [name, start, length] } = found;
  const [first, last] = [segment.measures[0], segment.measures[segment.measures.length - 1]];
  const most = Math.max(last - start, length);
  if (!(u >= -GRACE && u <= most + GRACE)) return `u must be from 0 to ${most.toFixed(3)}`;
  return { ...placeAt(axis, segment, Math.min(Math.max(start + u, first), last), v), bp: name, u };
}

/** @param {Axis[]} axes @param {string} text such as `CH:N99+ 20+250 v=3.75` @returns {Place | string} */
export function locateText(axes, text) {
  const number = "[-−]?[\\d'’]+(?:[.,]\\d*)?";
  const parts = new RegExp(`^(.*[-+=])[\\s;]+(.+?)\\s*\\+\\s*(${number})(?:[\\s;]+v\\s*=\\s*(${number}))?(?:[\\s;]+w\\s*=\\s*(${number}))?$`, "i").exec(text.trim());
  if (!parts) return "Write axis, reference point + u, and perhaps v=";
  const [u, v, w] = parts.slice(3).map((value) => Number((value ?? "0").replace(/['’]/g, "").replace(",", ".").replace("−", "-")));
  const axis = axes.find(({ key }) => key === parts[1]) ?? axes.find(({ key }) => key.toLowerCase() === parts[1].toLowerCase());
  const place = axis ? locate(axis, parts[2], u, v) : `There is no axis ${parts[1]}`;
  return typeof place === "string" || place.h === null ? place : { ...place, h: place.h + w };
}

/** @param {Axis[]} axes @param {number} e @param {number} n @param {number} reach @returns {Place | null} the nearest */
export function project(axes, e, n, reach) {
  let [least, best] = [reach * reach, /** @type {[Axis, Segment, number] | null} */ (null)];
  for (const axis of axes) {
    for (const segment of axis.segments) {
      const { line, measures, box } = segment;
      if (Math.max(box[0] - e, e - box[2], box[1] - n, n - box[3], 0) ** 2 > least) continue;
      for (let end = 1; end < line.length; end += 1) {
        const [a, b] = [line[end - 1], line[end]];
        const [east, north] = [b[0] - a[0], b[1] - a[1]];
        const share = Math.min(Math.max(((e - a[0]) * east + (n - a[1]) * north) / (east * east + north * north), 0), 1);
        const squared = (a[0] + share * east - e) ** 2 + (a[1] + share * north - n) ** 2;
        if (squared < least) [least, best] = [squared, [axis, segment, measures[end - 1] + share * (measures[end] - measures[end - 1])]];
      }
    }
  }
  if (!best) return null;
  const { point, right } = poseAt(best[1], best[2]);
  return placeAt(...best, (e - point[0]) * right[0] + (n - point[1]) * right[1]);
}

/** @param {Place} place */
export function spelled({ axis, bp, u, v }) {
  return `${axis.key} ${bp}+${u.toFixed(3)}${Math.abs(v) < 0.0005 ? "" : ` v=${v.toFixed(3)}`}`;
}

/**
 * The line of an event on each segment, for drawing.
 * @param {Axis} axis @param {{ run: number[], v: number[], w: number[] }} event
 * @returns {Vertex[][]}
 */
export function linesOf(axis, { run: [from, to], v, w }) {
  const parts = axis.segments.map((segment) => {
    const [first, last] = [segment.measures[0], segment.measures[segment.measures.length - 1]];
    const [start, end] = [Math.max(first + from - segment.run, first), Math.min(first + to - segment.run, last)];
    if (start > end + GRACE || (from < to && end - start < GRACE)) return [];
    const stops = [start, ...segment.measures.slice(firstFrom(segment.measures, start), firstFrom(segment.measures, end)), end];
    return stops.map((measure) => {
      const { point, right } = poseAt(segment, measure);
      const share = from < to ? (segment.run + measure - first - from) / (to - from) : 0;
      const offset = v[0] + (v[1] - v[0]) * share;
      return /** @type {Vertex} */ ([point[0] + right[0] * offset, point[1] + right[1] * offset, point[2] + w[0] + (w[1] - w[0]) * share]);
    });
  });
  return parts.filter((part) => part.length > 0);
}
