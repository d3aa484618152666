import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";

const cwd = new URL("../examples", import.meta.url);
const SUMMARY = /Wrote (\d+) rows and stored (\d+); (\d+) batches delayed, (\d+) refused/;

test("the PGlite example slows its writers down and loses no row", { timeout: 120_000 }, async () => {
  // Optimizing all of PostgreSQL would take longer than the run.
  const command = ["--liftoff-only", "throttled-ingest.ts", "--seconds", "2"];
  const { stdout } = await promisify(execFile)(process.execPath, command, { cwd });
  const [written, stored, delayed, refused] = (SUMMARY.exec(stdout) ?? []).slice(1).map(Number);
  expect(delayed).toBeGreaterThan(0);
  expect([stored, refused]).toEqual([written, 0]);
});
