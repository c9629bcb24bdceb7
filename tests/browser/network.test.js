// The page's locating and projecting against the core's.

import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { locateText, project, unpackAxis } from "../../draw/src/page/network.js";
import { SAMPLE, achsband, folder } from "./support.js";

const corpus = process.env.ACHSBAND_CORPUS;

function rowsOf(command, network, rows) {
  const table = join(folder, "rows.csv");
  writeFileSync(table, [Object.keys(rows[0]), ...rows.map(Object.values)].join("\n"));
  return achsband(command, network, table, "--decimals", "6").rows;
}

function assertNear(actual, expected, fields) {
  const isNear = (field) => (expected[field] == null ? actual[field] === null : Math.abs(actual[field] - expected[field]) < 1e-5);
  assert.ok(fields.every(isNear), `${fields.map((field) => actual[field])} for ${JSON.stringify(expected)}`);
}

function compare(network) {
  achsband("view", network, "-o", join(folder, "page.html"));
  const [, data] = /id="data"[^>]*>(.*?)<\/script>/.exec(readFileSync(join(folder, "page.html"), "utf8"));
  const axes = JSON.parse(data).axes.map(unpackAxis);
  const locations = axes.flatMap(({ key, segments }) => segments.flatMap(({ sectors }) => sectors).flatMap(([bp, , length]) => {
    return [0, 0.37, 1, 1.2].map((share, index) => ({ axis: key, bp, u: (share * length).toFixed(3), v: 4.5 * index - 6 }));
  }));
  const located = rowsOf("locate", network, locations);
  located.forEach((row, index) => {
    const { axis, bp, u, v } = locations[index];
    const place = locateText(axes, `${axis} ${bp}+${u} v=${v}`);
    if (row.status === "off_axis") assert.equal(typeof place, "string");
    else assertNear(place, row, ["e", "n", "h"]);
  });
  const points = located.filter(({ e }) => e).map(({ e, n }) => ({ e: (e + 0.7).toFixed(3), n: (n - 1.1).toFixed(3) }));
  const projected = rowsOf("project", network, points).filter(({ status }) => status === "ok");
  for (const row of projected) {
    const place = project(axes, row.e, row.n, 50);
    assert.deepEqual([place.axis.key, place.bp], [row.axis, row.bp]);
    assertNear(place, row, ["u", "v"]);
  }
  assert.ok(projected.length > points.length / 2);
}

test("the page computes as the core does on the sample", () => compare(SAMPLE));
test("and on the roads of Neuchâtel", { skip: !corpus }, () => compare(join(corpus, "rbbs/neuchatel/axes.xtf")));
