// The built program, and a folder for what it writes.

import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const PROGRAM = process.env.ACHSBAND ?? "target/release/achsband";
export const SAMPLE = "samples/junction.xtf";
export const folder = mkdtempSync(join(tmpdir(), "achsband-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

/** The report of a command. */
export function achsband(...words) {
  return JSON.parse(spawnSync(PROGRAM, [...words, "--json"], { encoding: "utf8", maxBuffer: 1e9 }).stdout);
}
