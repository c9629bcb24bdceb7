// The 3D view: a parallel projection of the part that the map shows.

import { CHOSEN, FAINT, INK, MARK, Surface } from "./surface.js";

/** Roads are flat, so heights are drawn this many times as large. */
const EXAGGERATION = 3;

export class SpaceView extends Surface {
  /** @param {HTMLCanvasElement} canvas @param {import("./surface.js").State} state @param {import("./map.js").MapView} map */
  constructor(canvas, state, map) {
    super(canvas);
    this.state = state;
    this.map = map;
    this.turn = 0.4;
    this.tilt = 0.55;
    /** The projection of the last drawing. */
    this.toScreen = (/** @type {number[]} */ vertex) => vertex;
  }

  /** The height of the vertex that is nearest to the map's centre, which the view turns about. */
  pivot() {
    const { axes, designs, holes } = this.state;
    const [[e, n], lines] = [this.map.centre, [...axes.flatMap(({ segments }) => segments), ...designs, ...holes]];
    let [least, height] = [Infinity, 0];
    for (const vertex of lines.flatMap(({ line }) => line)) {
      const squared = (vertex[0] - e) ** 2 + (vertex[1] - n) ** 2;
      if (squared < least) [least, height] = [squared, vertex[2]];
    }
    return height;
  }

  draw() {
    const { axes, axis, designs, lanes, holes } = this.state;
    const [[e0, n0], h0, scale, x0, y0] = [this.map.centre, this.pivot(), this.map.scale, this.width / 2, this.height / 2];
    const [cosine, sine, depth, rise] = [Math.cos(this.turn), Math.sin(this.turn), Math.sin(this.tilt), Math.cos(this.tilt) * EXAGGERATION];
    const toScreen = (/** @type {number[]} */ [e, n, h]) => [
      x0 + ((e - e0) * cosine - (n - n0) * sine) * scale,
      y0 - (((e - e0) * sine + (n - n0) * cosine) * depth + (h - h0) * rise) * scale,
    ];
    this.taken.push([0, 0, 250, 48]);
    this.label(`Heights × ${EXAGGERATION}. Drag to turn.`, [14, this.height - 14], { colour: FAINT });
    for (const event of lanes.flatMap(({ events }) => events)) {
      if (event.run[0] < event.run[1]) this.stroke(event.lines, toScreen, event.colour, 6);
      else this.dot(toScreen(event.lines[0][0]), 4, event.colour, INK);
    }
    this.stroke(axes.flatMap(({ segments }) => segments.map(({ line }) => line)), toScreen, FAINT, 1.2);
    this.stroke(axis?.segments.map(({ line }) => line) ?? [], toScreen, CHOSEN, 2.6);
    this.stroke([...designs, ...holes].map(({ line }) => line), toScreen, MARK, 1.6);
    for (const hole of holes) {
      hole.intervals.forEach(({ line, colour }) => this.stroke([line], toScreen, colour, 7));
      this.label(hole.label, toScreen(hole.line[0]).map((at, index) => at - 7 * index), { colour: MARK, align: 0.5 });
    }
    const north = [this.width - 36 - sine * 20, 40 - cosine * depth * 20];
    this.rule([this.width - 36, 40], north, INK, 2);
    this.label("N", [north[0] - sine * 8, north[1] + 4 - cosine * 8], { isBold: true, align: 0.5 });
    this.toScreen = toScreen;
  }

  drawPointer() {
    const { place } = this.state;
    if (place) this.dot(this.toScreen([place.e, place.n, place.h ?? 0]), 5, "transparent", MARK);
  }

  /** @param {number} right @param {number} down */
  drag(right, down) {
    [this.turn, this.tilt] = [this.turn + right / 150, Math.min(Math.max(this.tilt + down / 150, 0), Math.PI / 2)];
  }

  /** @param {number} factor */
  zoom(factor) {
    this.map.scale = Math.min(Math.max(this.map.scale * factor, 1e-4), 500);
  }
}
