// The map.

import { boxOf, poseAt, project, spelled } from "./network.js";
import { CHOSEN, FAINT, INK, MARK, Surface } from "./surface.js";

/** @typedef {import("./network.js").Vertex} MapVertex */

/** How near the pointer must be, in pixels. */
const POINTER_REACH = 40;

export class MapView extends Surface {
  /** @param {HTMLCanvasElement} canvas @param {import("./surface.js").State} state @param {import("./surface.js").Listener} listener */
  constructor(canvas, state, listener) {
    super(canvas);
    this.state = state;
    this.listener = listener;
    this.centre = [0, 0];
    /** Pixels to a metre. */
    this.scale = 1;
  }

  /** @param {MapVertex[]} vertices */
  fit(vertices) {
    if (vertices.length === 0) return;
    const [west, south, east, north] = boxOf(vertices);
    const stage = /** @type {HTMLElement} */ (this.canvas.parentElement);
    this.centre = [(west + east) / 2, (south + north) / 2];
    this.scale = 0.84 * Math.min(stage.clientWidth / Math.max(east - west, 50), stage.clientHeight / Math.max(north - south, 50));
    this.redraw();
  }

  /** @param {number} x @param {number} y @returns {[number, number]} */
  toMap(x, y) {
    return [this.centre[0] + (x - this.width / 2) / this.scale, this.centre[1] - (y - this.height / 2) / this.scale];
  }

  /** The way from the map to the screen, as it is now. */
  screen() {
    const [[left, top], scale] = [this.toMap(0, 0), this.scale];
    return (/** @type {number[]} */ [e, n]) => [(e - left) * scale, (top - n) * scale];
  }

  draw() {
    const { axes, axis: chosenAxis, designs, lanes, holes, chosen } = this.state;
    const [toScreen, [west, north], [east, south]] = [this.screen(), this.toMap(0, 0), this.toMap(this.width, this.height)];
    const isSeen = (/** @type {{ box: number[] }} */ { box }) => box[0] <= east && box[2] >= west && box[1] <= north && box[3] >= south;
    lanes.forEach((lane, rank) => {
      for (const event of lane.events.filter((one) => one.run[0] < one.run[1] && isSeen(one))) {
        const width = 6 + 3 * Math.min(lanes.length - 1 - rank, 3);
        if (event === chosen) this.stroke(event.lines, toScreen, INK, width + 4);
        this.stroke(event.lines, toScreen, event.colour, width);
      }
    });
    const linesOfAxis = (/** @type {typeof axes[0]} */ axis) => axis.segments.filter(isSeen).map(({ line }) => line);
    this.stroke(axes.flatMap(linesOfAxis), toScreen, FAINT, 1.2);
    if (chosenAxis) this.stroke(linesOfAxis(chosenAxis), toScreen, CHOSEN, 2.6);
    this.stroke([...designs, ...holes].map(({ line }) => line), toScreen, MARK, 1.6);
    this.taken.push([0, 0, 250, 48]);
    this.drawScale();
    for (const hole of holes) {
      const [x, y] = toScreen(hole.line[0]);
      this.dot([x, y], hole === chosen ? 7 : 4.5, MARK, "#fff");
      this.label(hole.label, [x + 8, y + 16], { colour: MARK });
    }
    // The points of other axes show once they are some way apart.
    for (const axis of axes.filter((one) => one === chosenAxis || this.scale > 0.12).sort((one) => (one === chosenAxis ? -1 : 0))) {
      for (const segment of axis.segments.filter(isSeen)) {
        for (const [name, measure] of segment.sectors) {
          const [x, y] = toScreen(poseAt(segment, measure).point);
          this.dot([x, y], 3, "#fff", axis === chosenAxis ? CHOSEN : FAINT);
          this.label(name, [x - 2, y - 8], { align: 1, colour: axis === chosenAxis ? CHOSEN : FAINT });
        }
      }
    }
    designs.forEach(({ name, line }) => this.label(name, toScreen(line[line.length >> 1]), { colour: MARK, isBold: true }));
    for (const event of lanes.flatMap((lane) => lane.events).filter((one) => one.run[0] === one.run[1] && isSeen(one))) {
      this.dot(toScreen(event.lines[0][0]), event === chosen ? 7 : 4.5, event.colour, INK);
    }
  }

  drawPointer() {
    const { place } = this.state;
    if (!place) return;
    const [x, y] = this.screen()([place.e, place.n]);
    this.dot([x, y], 5, "transparent", MARK);
    if (x >= 0 && x <= this.width) this.plate(spelled(place), [x + 14, y - 14]);
  }

  drawScale() {
    const power = 10 ** Math.floor(Math.log10(140 / this.scale));
    const length = power * ([5, 2].find((digit) => digit * power * this.scale <= 140) ?? 1);
    this.rule([14, this.height - 14], [14 + length * this.scale, this.height - 14], INK, 2);
    this.label(length < 1000 ? `${+length.toPrecision(1)} m` : `${length / 1000} km`, [14, this.height - 21]);
    this.label("↑ N", [this.width - 14, 26], { align: 1, isBold: true });
  }

  /** @param {number} x @param {number} y */
  placeAt(x, y) {
    return project(this.state.axes, ...this.toMap(x, y), POINTER_REACH / this.scale);
  }

  /** @param {number} x @param {number} y */
  hover(x, y) {
    this.listener.point(this.placeAt(x, y));
  }

  /** @param {number} x @param {number} y */
  click(x, y) {
    const [place, toScreen, events] = [this.placeAt(x, y), this.screen(), this.state.lanes.flatMap((lane) => lane.events)];
    const isHit = (/** @type {MapVertex} */ vertex) => Math.hypot(toScreen(vertex)[0] - x, toScreen(vertex)[1] - y) < 9;
    const point = this.state.holes.find(({ line }) => isHit(line[0])) ?? events.find(({ run, lines }) => run[0] === run[1] && isHit(lines[0][0]));
    const line = events.findLast(({ axis, run }) => axis === place?.axis && run[0] < place.run && place.run < run[1]);
    this.listener.choose(point ?? line ?? null, place?.axis ?? null);
    this.listener.point(place);
  }

  /** @param {number} right @param {number} down */
  drag(right, down) {
    this.centre = [this.centre[0] - right / this.scale, this.centre[1] + down / this.scale];
  }

  /** @param {number} factor @param {number} x @param {number} y */
  zoom(factor, x, y) {
    const before = this.toMap(x, y);
    this.scale = Math.min(Math.max(this.scale * factor, 1e-4), 500);
    this.centre = this.centre.map((at, index) => at + before[index] - this.toMap(x, y)[index]);
  }
}
