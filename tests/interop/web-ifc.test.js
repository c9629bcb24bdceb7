// The samples as web-ifc sees them, which many viewers in a browser are built on.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";

import { IFCPRODUCT, IfcAPI } from "web-ifc";

import { achsband, folder } from "../program.js";

const MODELS = JSON.parse(readFileSync(new URL("models.json", import.meta.url), "utf8"));
const api = new IfcAPI();
await api.Init();

function open(name) {
  const path = join(folder, `${name}.ifc`);
  achsband(...MODELS[name].split(" "), "-o", path);
  return api.OpenModel(readFileSync(path));
}

function productsWithBody(model) {
  const lineOf = (handle) => api.GetLine(model, handle.value);
  const isBody = (handle) => lineOf(handle).RepresentationIdentifier?.value === "Body";
  const hasBody = ({ Representation }) => Representation && lineOf(Representation).Representations.some(isBody);
  return [...api.GetLineIDsWithType(model, IFCPRODUCT, true)].filter((id) => hasBody(api.GetLine(model, id)));
}

function countTriangles(model, id) {
  const { geometries } = api.GetFlatMesh(model, id);
  const parts = Array.from({ length: geometries.size() }, (_, index) => geometries.get(index));
  return parts.reduce((sum, part) => sum + api.GetGeometry(model, part.geometryExpressID).GetIndexDataSize() / 3, 0);
}

for (const name of Object.keys(MODELS).filter((name) => name !== "design")) {
  test(`every body of ${name} has triangles`, () => {
    const model = open(name);
    const products = productsWithBody(model);
    assert.ok(products.length > 0);
    assert.deepEqual(products.filter((id) => countTriangles(model, id) === 0), []);
  });
}

test("a design has its plan and its profile", () => {
  const [alignment, ...others] = api.GetAllAlignments(open("design"));
  assert.deepEqual(others, []);
  assert.ok(alignment.horizontal.length > 0 && alignment.vertical.length > 0);
});
