import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

import { chromium } from "playwright-core";

export * from "../program.js";

/** Runs `steps` on a page, and fails if it logs an error or asks for anything but `url` and what lies below it. */
export async function onPage(url, options, steps) {
  const executablePath = process.env.CHROMIUM ?? process.env.PATH.split(delimiter).map((it) => join(it, "chromium")).find(existsSync);
  const args = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"];
  const browser = await chromium.launch({ executablePath, args });
  try {
    const [page, complaints] = [await browser.newPage(options), []];
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    page.on("pageerror", (error) => complaints.push(error.stack));
    page.on("request", (request) => request.url().includes(url) || complaints.push(request.url()));
    await page.goto(url);
    await steps(page);
    assert.deepEqual(complaints, []);
  } finally {
    await browser.close();
  }
}
