// Ties the views and the panel together. Text from files enters the page as text nodes only.

import { BandView } from "./band.js";
import { MapView } from "./map.js";
import { boxOf, linesOf, locateText, spelled, unpackAxis, unpackLine } from "./network.js";
import { SpaceView } from "./space.js";

/**
 * @typedef {object} Data what the page carries
 * @property {string} system
 * @property {import("./network.js").PackedAxis[]} axes
 * @property {{ name: string, line: number[][] }[]} designs
 * @property {{ name: string, kinds: string[][], events: { axis: number, run: number[], v: number[], w: number[], kind: number, label: string, details: string[][] }[] }[]} lanes
 * @property {{ name: string, line: number[][], intervals: { depths: string, name: string, colour: string, line: number[][] }[] }[]} holes
 * @property {{ severity: string, code: string, message: string, place: string }[]} findings
 */

/** @param {string} selector */
const one = (selector) => /** @type {HTMLElement & HTMLCanvasElement & HTMLInputElement} */ (document.querySelector(selector));

/** @param {string} tag @param {(Node | string)[]} content */
function element(tag, ...content) {
  const made = document.createElement(tag);
  made.append(...content);
  return made;
}

/** @param {Data} data @returns {import("./surface.js").State} */
function unpack(data) {
  const axes = data.axes.map(unpackAxis);
  const lanes = data.lanes.map(({ name, kinds, events }) => ({
    name,
    events: events.map((event) => {
      const lines = linesOf(axes[event.axis], event);
      return { ...event, axis: axes[event.axis], colour: kinds[event.kind][1], lines, box: boxOf(lines.flat()) };
    }),
  }));
  const holes = data.holes.map(({ name, line, intervals }) => ({
    label: name,
    line: unpackLine(line),
    details: intervals.map((interval) => [interval.depths, interval.name]),
    intervals: intervals.map((interval) => ({ ...interval, line: unpackLine(interval.line) })),
  }));
  const designs = data.designs.map(({ name, line }) => ({ name, line: unpackLine(line) }));
  return { axes: axes.filter(({ segments }) => segments.length > 0), designs, lanes, holes, axis: null, place: null, chosen: null };
}

/** @type {Data} */
const data = JSON.parse(one("#data").textContent ?? "");
const state = unpack(data);
const listener = { point: showPlace, choose };
const map = new MapView(one("#map"), state, listener);
const band = new BandView(one("#band"), state, listener);
const space = new SpaceView(one("#space"), state, map);
const redraw = () => [map, band, space].forEach((view) => view.redraw());

/** @param {import("./network.js").Place | null} place */
function showPlace(place) {
  state.place = place;
  const height = place?.h == null ? "" : `  H ${place.h.toFixed(3)}`;
  one("#readout").textContent = place ? `${spelled(place)}  ·  E ${place.e.toFixed(3)}  N ${place.n.toFixed(3)}${height}` : `Coordinates in ${data.system}`;
  [map, band, space].forEach((view) => view.movePointer());
}

/** @param {import("./surface.js").Thing | null} thing @param {import("./network.js").Axis | null} axis */
function choose(thing, axis) {
  state.chosen = thing;
  one("#details").hidden = !thing;
  one("#details h2").textContent = thing?.label || "Event";
  one("#details dl").replaceChildren(...(thing?.details ?? []).flatMap(([name, value]) => [element("dt", name), element("dd", value)]));
  if (axis && axis !== state.axis) {
    state.axis = axis;
    band.fit();
    listAxes();
  }
  redraw();
}

function listAxes() {
  const wanted = one("#search").value.trim().toLowerCase();
  const entry = (/** @type {import("./network.js").Axis} */ axis) => {
    const button = element("button", axis.key, element("small", `${(axis.length / 1000).toFixed(3)} km`));
    button.ariaPressed = String(axis === state.axis);
    button.addEventListener("click", () => {
      choose(null, axis);
      map.fit(axis.segments.flatMap(({ line }) => line));
    });
    return element("li", button);
  };
  one("#axes ul").replaceChildren(...state.axes.filter(({ key }) => key.toLowerCase().includes(wanted)).map(entry));
}

function goToTyped() {
  const place = locateText(state.axes, one("#location").value);
  one("#location").ariaInvalid = String(typeof place === "string");
  if (typeof place === "string") {
    one("#readout").textContent = place;
    return;
  }
  choose(null, place.axis);
  [map.centre, map.scale] = [[place.e, place.n], Math.max(map.scale, 1)];
  band.show(place.run - (band.span[1] - band.span[0]) / 2, band.span[1] - band.span[0]);
  redraw();
  showPlace(place);
}

function fillPanel() {
  for (const { name, kinds } of data.lanes) {
    const entries = kinds.map(([text, colour]) => {
      const swatch = element("i");
      swatch.style.background = colour;
      return element("li", swatch, text);
    });
    one("#legend").append(element("h2", name), element("ul", ...entries));
  }
  one("#findings h2").textContent = data.findings.length === 0 ? "No findings" : "Findings";
  one("#findings ul").append(...data.findings.map(({ severity, code, message, place }) => {
    return Object.assign(element("li", element("b", `${severity} ${code}`), `: ${message}`, element("small", place)), { className: severity });
  }));
}

/** @param {boolean} isSpace */
function showView(isSpace) {
  [one("#map").hidden, one("#space").hidden] = [isSpace, !isSpace];
  [one("#show-map").ariaPressed, one("#show-space").ariaPressed] = [String(!isSpace), String(isSpace)];
  redraw();
}

/** @param {number} factor */
function zoomBoth(factor) {
  space.zoom(factor);
  redraw();
}

function fitAll() {
  map.fit([...state.axes.flatMap(({ segments }) => segments), ...state.designs, ...state.holes].flatMap(({ line }) => line));
  redraw();
}

function start() {
  const eventsOn = (/** @type {import("./network.js").Axis} */ axis) => state.lanes.flatMap(({ events }) => events).filter((event) => event.axis === axis).length;
  const [first] = state.axes.map((axis) => ({ axis, events: eventsOn(axis) })).sort((a, b) => b.events - a.events || b.axis.length - a.axis.length);
  one("#axes").hidden = one("#location").hidden = one("#band").hidden = !first;
  one("#location").placeholder = first ? `Go to ${first.axis.key} ${first.axis.segments[0].sectors[0][0]}+25 v=2` : "";
  one("#location").addEventListener("keydown", ({ key }) => key === "Enter" && goToTyped());
  one("#search").addEventListener("input", listAxes);
  const actions = { "show-map": () => showView(false), "show-space": () => showView(true), "zoom-in": () => zoomBoth(1.6), "zoom-out": () => zoomBoth(1 / 1.6), fit: fitAll };
  Object.entries(actions).forEach(([id, action]) => one(`#${id}`).addEventListener("click", action));
  fillPanel();
  choose(null, first?.axis ?? null);
  showPlace(null);
  fitAll();
}

start();
