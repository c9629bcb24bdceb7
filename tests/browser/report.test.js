import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { pathToFileURL } from "node:url";

import { SAMPLE, achsband, folder, onPage } from "./support.js";

const MARKUP = "</script><img src=x onerror=alert(1)>";
const [events, report] = [join(folder, "works.csv"), join(folder, "report.html")];
writeFileSync(events, `name,axis,from_bp,from_u,to_bp,to_u\n${MARKUP},CH:N99+,10,0,40,0\nlost,CH:N99+,77,0,40,0\n`);
achsband("view", SAMPLE, "--events", events, "-o", report);

for (const viewport of [{ width: 1366, height: 768 }, { width: 390, height: 800 }]) {
  test(`the report can be explored at ${viewport.width} pixels`, () => onPage(pathToFileURL(report).href, { viewport }, async (page) => {
    assert.match(await page.textContent("#findings"), /unknown_bp/);

    // The middle of the band is half of 864.4 + 867.2 + 882.2 m along, less the first sector.
    await page.hover("#band");
    const [, u] = /^CH:N99\+ 20\+([\d.]+) /.exec(await page.textContent("#readout"));
    assert.ok(Math.abs(u - 442.5) < 5, u);
    await page.click("#band", { position: { x: 100, y: 110 } });
    assert.equal(await page.textContent("#details h2"), MARKUP);
    assert.equal(await page.locator("img").count(), 0);

    await page.fill("#search", "kreisel");
    assert.equal(await page.locator("#axes li").count(), 2);
    await page.click("#axes li button");
    assert.match(await page.textContent("#axes [aria-pressed=true]"), /Kreisel Au Nord/);

    const [{ e, n }] = achsband("locate", SAMPLE, "CH:N99- 10+300 v=-2").rows;
    await page.fill("#location", "ch:n99- 10+300 v=-2");
    await page.press("#location", "Enter");
    assert.ok((await page.textContent("#readout")).includes(`E ${e.toFixed(3)}  N ${n.toFixed(3)}`));
    await page.hover("#map");
    assert.match(await page.textContent("#readout"), /^CH:N99- 10\+(299|300)\.\d+ v=-[12]\./);

    await page.click("#show-space");
    await page.waitForFunction(() => document.querySelector("#space").getContext("2d").getImageData(0, 0, 2000, 2000).data.includes(255));
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), viewport.width);
  }));
}
