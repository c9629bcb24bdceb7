// The band of the chosen axis.

import { placeAtRun, spelled } from "./network.js";
import { CHOSEN, FAINT, INK, MARK, RULE, Surface } from "./surface.js";

const AXIS_LINE = 58;
const FIRST_LANE = 86;
const ROW = 18;
const SIDE = 28;

/** @param {string} colour as `#rrggbb` */
function inkOn(colour) {
  const [red, green, blue] = [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
  return 0.3 * red + 0.59 * green + 0.11 * blue < 125 ? "#fff" : INK;
}

export class BandView extends Surface {
  /** @param {HTMLCanvasElement} canvas @param {import("./surface.js").State} state @param {import("./surface.js").Listener} listener */
  constructor(canvas, state, listener) {
    super(canvas);
    this.state = state;
    this.listener = listener;
    /** The runs at its left and its right end. */
    this.span = [0, 1];
    /** @type {{ name: string, top: number }[]} */
    this.headings = [];
    /** @type {{ event: import("./surface.js").RoadEvent, top: number }[]} */
    this.bars = [];
  }

  /** Lays out the lanes of the chosen axis. Events that overlap get up to three rows. */
  fit() {
    const { axis, lanes } = this.state;
    [this.span, this.headings, this.bars] = [[0, axis?.length ?? 1], [], []];
    let top = FIRST_LANE;
    for (const lane of lanes.filter(({ events }) => events.some((event) => event.axis === axis))) {
      /** @type {number[]} */
      const reached = [];
      for (const event of lane.events.filter((one) => one.axis === axis).sort((a, b) => a.run[0] - b.run[0])) {
        const free = reached.findIndex((end) => end <= event.run[0] + 0.001);
        const row = Math.min(free < 0 ? reached.length : free, 2);
        reached[row] = Math.max(reached[row] ?? 0, event.run[1]);
        this.bars.push({ event, top: top + 16 + row * ROW });
      }
      this.headings.push({ name: lane.name, top });
      top += 20 + reached.length * ROW;
    }
    [this.canvas.hidden, this.canvas.style.height] = [!axis, `${top + 4}px`];
    this.redraw();
  }

  /** @param {number} run */
  x(run) {
    return SIDE + ((run - this.span[0]) / (this.span[1] - this.span[0])) * (this.width - 2 * SIDE);
  }

  /** @param {number} x */
  run(x) {
    return this.span[0] + ((x - SIDE) / (this.width - 2 * SIDE)) * (this.span[1] - this.span[0]);
  }

  draw() {
    const { axis, chosen } = this.state;
    if (!axis) return;
    this.label(axis.key, [SIDE, 20], { colour: CHOSEN, isBold: true });
    for (const { run, measures, sectors } of axis.segments) {
      const x = (/** @type {number} */ measure) => this.x(run + measure - measures[0]);
      const ends = [x(measures[0]) + (run > 0 ? 3 : 0), x(measures[measures.length - 1])];
      this.rule([ends[0] + (run > 0 ? 3 : 0), AXIS_LINE], [ends[1], AXIS_LINE], CHOSEN, 3);
      sectors.forEach(([name, start, length], index) => {
        const [isFirst, isLast] = [index === 0 && run > 0, length === 0 && run + start - measures[0] < axis.length - 0.001];
        if (this.bars.length > 0) this.rule([x(start), FIRST_LANE], [x(start), this.height], RULE, 1);
        this.rule([x(start), AXIS_LINE - 7], [x(start), AXIS_LINE + 7], INK, 1);
        this.label(name, [x(start) + (isFirst ? 4 : isLast ? -4 : 0), AXIS_LINE - 12], { isBold: true, align: isFirst ? 0 : isLast ? 1 : 0.5 });
        if (x(start + length) - x(start) > 64) this.label(`${length} m`, [x(start + length / 2), AXIS_LINE + 19], { colour: FAINT, align: 0.5 });
      });
    }
    this.headings.forEach(({ name, top }) => this.label(name, [SIDE + 4, top + 11], { colour: FAINT }));
    for (const { event, top } of this.bars) {
      const [left, right] = event.run.map((run) => this.x(run));
      if (right < 0 || left > this.width) continue;
      if (left === right) this.dot([left, top + 8], event === chosen ? 7 : 4.5, event.colour, INK);
      [this.pen.fillStyle, this.pen.strokeStyle, this.pen.lineWidth] = [event.colour, INK, event === chosen ? 2.5 : 0.5];
      this.pen.fillRect(left, top, right - left, ROW - 2);
      if (left < right) this.pen.strokeRect(left, top, right - left, ROW - 2);
      if (left === right || right - left > 7 * event.label.length + 12) {
        this.label(event.label, [Math.max(left, 0) + 8, top + 12], { colour: left < right ? inkOn(event.colour) : INK, hasHalo: left === right });
      }
    }
  }

  drawPointer() {
    const { axis, place } = this.state;
    if (!place) return;
    if (place.axis !== axis) return this.plate(`${spelled(place)}: click for its band`, [this.width, 20]);
    this.rule([this.x(place.run), 20], [this.x(place.run), this.height], MARK, 1);
    this.plate(spelled(place), [this.x(place.run) + 4, 20]);
  }

  /** @param {number} x */
  hover(x) {
    const { axis } = this.state;
    this.listener.point(axis && this.run(x) >= 0 && this.run(x) <= axis.length ? placeAtRun(axis, this.run(x), 0) : null);
  }

  /** @param {number} x @param {number} y */
  click(x, y) {
    const hits = this.bars.filter(({ event: { run }, top }) => y >= top && y <= top + ROW && x >= this.x(run[0]) - 6 && x <= this.x(run[1]) + 6);
    this.listener.choose(hits.at(-1)?.event ?? null, null);
    this.hover(x);
  }

  /** @param {number} from @param {number} length it stays on the axis */
  show(from, length) {
    const whole = this.state.axis?.length ?? 1;
    const shown = Math.min(Math.max(length, 1), whole);
    const start = Math.min(Math.max(from, 0), whole - shown);
    this.span = [start, start + shown];
  }

  /** @param {number} right */
  drag(right) {
    this.show(this.run(SIDE - right), this.span[1] - this.span[0]);
  }

  /** @param {number} factor @param {number} x */
  zoom(factor, x) {
    this.show(this.run(x) - (this.run(x) - this.span[0]) / factor, (this.span[1] - this.span[0]) / factor);
  }
}
