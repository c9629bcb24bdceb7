// The jobs give the same files in WebAssembly as in the native program. Run `wasm/build` first.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";

import { achsband, folder } from "../../tests/program.js";
import { Desk, describe, initSync } from "../pkg/achsband.js";

initSync({ module: readFileSync(new URL("../pkg/achsband_bg.wasm", import.meta.url)) });
const SECONDS = 1_772_582_400;
process.env.SOURCE_DATE_EPOCH = String(SECONDS);

const desk = new Desk();
readdirSync("samples").forEach((name) => desk.add(`samples/${name}`, readFileSync(join("samples", name))));

/** Runs a job, and puts its files on the desk for later ones. */
function run(job, request) {
  const report = JSON.parse(desk.run(job, JSON.stringify(request), SECONDS * 1000));
  assert.deepEqual(report.findings.filter((finding) => finding.severity === "error"), []);
  desk.written().forEach((name) => desk.add(name, desk.content(name)));
  return report;
}

const REAL = /(-?\d+\.\d*(?:E[-+]?\d+)?)/;

/** Each platform has its own sine and arc tangent, so the last digit of a real number may differ. */
function assertSameAsNative(path, tolerance = 0) {
  const [inWasm, native] = [Buffer.from(desk.content(path)), readFileSync(path)].map((it) => String(it).split(REAL));
  assert.equal(inWasm.length, native.length);
  inWasm.forEach((piece, index) => {
    const isNear = index % 2 === 1 && Math.abs(piece - native[index]) < tolerance;
    assert.ok(isNear || piece === native[index], `${piece} is not ${native[index]} in ${path}`);
  });
}

test("the sample goes to IFC and back as in the native program", () => {
  const [model, back, events] = ["junction.ifc", "back.xtf", "events.csv"].map((name) => join(folder, name));
  achsband("convert", "samples/junction.xtf", "--events", "samples/signs.csv", "-o", model);
  run("convert", { inputs: "samples/junction.xtf", events: "samples/signs.csv", output: model });
  assertSameAsNative(model, 1e-9);

  achsband("convert", model, "-o", back, "--events-out", events);
  run("convert", { inputs: model, output: back, events_out: events });
  assertSameAsNative(back);
  assertSameAsNative(events);
  assert.deepEqual(run("diff", { old: "samples/junction.xtf", new: back }).changes, []);
});

test("every format of tables is written and read", () => {
  const network = "samples/junction.xtf";
  const places = (report) => report.rows.map(({ e, n, h }) => [e, n, h]);
  const expected = places(run("locate", { network, input: "samples/signs.csv" }));
  assert.equal(expected.length, 7);
  for (const output of ["signs.xlsx", "signs.gpkg", "signs.geojson"]) {
    run("locate", { network, input: "samples/signs.csv", output });
    assert.deepEqual(places(run("locate", { network, input: output })), expected, output);
  }
});

test("every job runs without threads, a disk or a clock", () => {
  const network = "samples/junction.xtf";
  desk.add("points.csv", Buffer.from("name,x,y,z,e,n,h\nA,0,0,0,2600000,1200000,400\nB,100,0,0,2600100,1200000,400\n"));
  const requests = [
    ["convert", { inputs: "samples/bypass.xml", output: "bypass.ifczip" }],
    ["check", { files: "bypass.ifczip" }],
    ["info", { file: network }],
    ["locate", { network, input: "CH:N99+ 20+250" }],
    ["project", { network, input: "2612060.5,1214155.2" }],
    ["sample", { file: "bypass.ifczip" }],
    ["overlay", { network, tables: ["samples/pavement.csv", "samples/band.csv"] }],
    ["diff", { old: network, new: network }],
    ["relocate", { old: network, new: network, table: "samples/signs.csv", rule: "stay" }],
    ["geology template", { kind: "features", output: "features.xlsx" }],
    ["geology convert", { inputs: "features.xlsx", output: "ground.ifc" }],
    ["geology ids", { output: "geology.ids" }],
    ["georef show", { file: "ground.ifc" }],
    ["georef fit", { points: "points.csv" }],
    ["georef set", { file: "ground.ifc", output: "placed.ifc", crs: 2056, points: "points.csv" }],
    ["georef scale", { crs: 2056, at: [2683200, 1247900, 408] }],
    ["hazard", { from: "samples/flood.geojson", at: "2612100,1214150,530", size: "200,200", output: "hazards.ifc" }],
    ["draw", { kind: "map", files: network, output: "map.png" }],
    ["view", { files: network, output: "report.html" }],
  ];
  requests.forEach(([job, request]) => run(job, request));
  assert.deepEqual(new Set(requests.map(([job]) => job)), new Set(JSON.parse(describe()).map((job) => job.name)));
});
