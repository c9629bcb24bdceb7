import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";

import { PROGRAM, SAMPLE, achsband, folder, onPage } from "./support.js";

const service = spawn(PROGRAM, ["serve", "--listen", "127.0.0.1:0"]);
const url = String(await once(service.stdout, "data")).trim();
after(() => service.kill());

test("a file is shown, and its conversion is the same network", () => onPage(url, { locale: "fr-CH" }, async (page) => {
  await page.setInputFiles("#file", SAMPLE);
  await page.frameLocator("#view").locator("#search").fill("N99 Au");
  assert.equal(await page.frameLocator("#view").locator("#axes li").count(), 4);
  assert.equal(await page.textContent("#ifc"), "Télécharger en IFC");
  await page.selectOption("#language", "de");
  assert.match(await page.textContent("#status"), /9 Achsen/);

  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#ifc")]);
  assert.equal(download.suggestedFilename(), "junction.ifc");
  await download.saveAs(join(folder, "junction.ifc"));
  assert.deepEqual(achsband("diff", SAMPLE, join(folder, "junction.ifc")).changes, []);
}));

test("a file with a fault lists it, and cannot be converted", () => onPage(url, { locale: "en" }, async (page) => {
  const buffer = Buffer.from(readFileSync(SAMPLE, "utf8").replace(/<SectorLength>[\d.]+/, "<SectorLength>long"));
  await page.setInputFiles("#file", { name: "<b>.xtf", mimeType: "text/xml", buffer });
  await page.getByText("cannot be converted").waitFor();
  assert.match(await page.textContent("#findings"), /invalid_value/);
  assert.ok(await page.isDisabled("#ifc"));
}));
