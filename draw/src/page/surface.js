// A canvas that redraws once a frame, and turns pointers into gestures.

/** @typedef {import("./network.js").Vertex} Vertex */
/** @typedef {import("./network.js").Axis} Axis */
/** @typedef {import("./network.js").Place} Place */
/** @typedef {{ label: string, details: string[][] }} Thing what a click can show */
/** @typedef {Thing & { axis: Axis, run: number[], colour: string, lines: Vertex[][], box: number[] }} RoadEvent */
/** @typedef {Thing & { line: Vertex[], intervals: { colour: string, line: Vertex[] }[] }} Hole */
/**
 * @typedef {object} State what all views show
 * @property {Axis[]} axes
 * @property {{ name: string, line: Vertex[] }[]} designs
 * @property {{ name: string, events: RoadEvent[] }[]} lanes
 * @property {Hole[]} holes
 * @property {Axis | null} axis the one in the band
 * @property {Place | null} place under the pointer, or typed
 * @property {Thing | null} chosen
 */
/** @typedef {{ point: (place: Place | null) => void, choose: (thing: Thing | null, axis: Axis | null) => void }} Listener */

export const INK = "#1c2530";
export const FAINT = "#5d6875";
export const RULE = "#d5dae0";
export const MARK = "#b3401a";
export const CHOSEN = "#1d6fb8";

/** Labels keep clear of this many symbols. With more, looking for room would make zooming slow. */
const MOST_SYMBOLS = 2000;

export class Surface {
  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.canvas = canvas;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    /** The last drawing, without the pointer. Hovering only copies it. */
    this.backdrop = document.createElement("canvas");
    this.isDue = false;
    this.isStale = true;
    /** @type {number[][]} what labels and symbols cover in this frame */
    this.taken = [];
    /** @type {Parameters<Surface["write"]>[]} labels are written last, and so lie on top */
    this.labels = [];
    new ResizeObserver(() => this.redraw()).observe(canvas);
    this.listen();
  }

  get width() { return this.canvas.clientWidth; }
  get height() { return this.canvas.clientHeight; }

  redraw() {
    this.isStale = true;
    this.movePointer();
  }

  movePointer() {
    if (this.isDue) return;
    this.isDue = true;
    requestAnimationFrame(() => {
      this.isDue = false;
      if (this.width === 0 || this.height === 0) return;
      if (this.isStale) this.drawBackdrop();
      this.pen.clearRect(0, 0, this.width, this.height);
      this.pen.drawImage(this.backdrop, 0, 0, this.width, this.height);
      this.drawPointer();
    });
  }

  drawBackdrop() {
    for (const canvas of [this.canvas, this.backdrop]) {
      [canvas.width, canvas.height] = [this.width * devicePixelRatio, this.height * devicePixelRatio];
    }
    this.pen.scale(devicePixelRatio, devicePixelRatio);
    [this.pen.lineJoin, this.taken, this.labels, this.isStale] = ["round", [], [], false];
    this.draw();
    this.labels.forEach((label) => this.write(...label));
    this.backdrop.getContext("2d")?.drawImage(this.canvas, 0, 0);
  }

  listen() {
    /** @type {Map<number, number[]>} */
    const pressed = new Map();
    let travel = 0;
    const spread = () => [...pressed.values()].reduce((_, [x, y], __, [[x0, y0]]) => Math.hypot(x - x0, y - y0), 0);
    this.canvas.addEventListener("pointerdown", (event) => {
      this.canvas.setPointerCapture(event.pointerId);
      pressed.set(event.pointerId, [event.offsetX, event.offsetY]);
      travel = 0;
    });
    this.canvas.addEventListener("pointermove", ({ pointerId, offsetX: x, offsetY: y }) => {
      const [last, before] = [pressed.get(pointerId), spread()];
      if (!last) return this.hover(x, y);
      pressed.set(pointerId, [x, y]);
      travel += Math.hypot(x - last[0], y - last[1]);
      if (before > 0) this.zoom(spread() / before, x, y);
      else this.drag(x - last[0], y - last[1]);
      this.redraw();
    });
    this.canvas.addEventListener("pointerup", ({ pointerId, offsetX: x, offsetY: y }) => {
      if (pressed.delete(pointerId) && travel < 5) this.click(x, y);
    });
    this.canvas.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
    this.canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 1.25 : 0.8, event.offsetX, event.offsetY);
      this.redraw();
    }, { passive: false });
  }

  /**
   * Vertices within a pixel of the one before are left out.
   * @param {Vertex[][]} lines @param {(vertex: Vertex) => number[]} toScreen @param {string} colour @param {number} width
   */
  stroke(lines, toScreen, colour, width) {
    this.pen.beginPath();
    for (const line of lines) {
      let last = toScreen(line[0]);
      this.pen.moveTo(last[0], last[1]);
      line.forEach((vertex, index) => {
        const at = toScreen(vertex);
        if (Math.abs(at[0] - last[0]) + Math.abs(at[1] - last[1]) < 1 && index < line.length - 1) return;
        this.pen.lineTo(at[0], at[1]);
        last = at;
      });
    }
    [this.pen.strokeStyle, this.pen.lineWidth] = [colour, width];
    this.pen.stroke();
  }

  /** @param {number[]} from @param {number[]} to @param {string} colour @param {number} width */
  rule(from, to, colour, width) {
    this.stroke([[[from[0], from[1], 0], [to[0], to[1], 0]]], (vertex) => vertex, colour, width);
  }

  /** @param {number[]} at @param {number} radius @param {string} fill @param {string} edge */
  dot([x, y], radius, fill, edge) {
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, 2 * Math.PI);
    [this.pen.fillStyle, this.pen.strokeStyle, this.pen.lineWidth] = [fill, edge, 1.3];
    this.pen.fill();
    this.pen.stroke();
    const isSeen = x > 0 && y > 0 && x < this.width && y < this.height;
    if (isSeen && this.taken.length < MOST_SYMBOLS) this.taken.push([x - radius, y - radius, x + radius, y + radius]);
  }

  /** @param {Parameters<Surface["write"]>} label */
  label(...label) {
    this.labels.push(label);
  }

  /** The pointer's location, on a plate that hides what is under it. @param {string} text @param {number[]} at */
  plate(text, [x, y]) {
    this.pen.font = "600 12px system-ui, sans-serif";
    const width = this.pen.measureText(text).width;
    const left = Math.max(Math.min(x, this.width - width - 8), 4);
    this.pen.fillStyle = MARK;
    this.pen.fillRect(left - 4, y - 13, width + 8, 18);
    this.pen.fillStyle = "#fff";
    this.pen.fillText(text, left, y);
  }

  /**
   * Writes a text unless it would cover another.
   * @param {string} text @param {number[]} at its left end, or with `align` 0.5 its middle
   */
  write(text, [x, y], { colour = INK, align = 0, isBold = false, hasHalo = true } = {}) {
    if (x < 0 || x > this.width || y < 10 || y > this.height) return;
    this.pen.font = `${isBold ? 600 : 400} 12px system-ui, sans-serif`;
    const width = this.pen.measureText(text).width;
    const box = [x - width * align - 2, y - 11, x + width * (1 - align) + 2, y + 3];
    const covers = (/** @type {number[]} */ other) => box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3];
    if (box[0] < 0 || box[2] > this.width || this.taken.some(covers)) return;
    this.taken.push(box);
    [this.pen.strokeStyle, this.pen.lineWidth, this.pen.fillStyle] = ["#fff", 3, colour];
    if (hasHalo) this.pen.strokeText(text, box[0] + 2, y);
    this.pen.fillText(text, box[0] + 2, y);
  }

  draw() {}
  drawPointer() {}
  /** @param {number} _x @param {number} _y */
  hover(_x, _y) {}
  /** @param {number} _x @param {number} _y */
  click(_x, _y) {}
  /** @param {number} _right @param {number} _down */
  drag(_right, _down) {}
  /** @param {number} _factor @param {number} _x @param {number} _y */
  zoom(_factor, _x, _y) {}
}
