// Runs each part in a process of its own, and fails if any does: run.ts [--scale 0.1] [--seed 7] [PART...]
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { check, readArguments } from "./checks.ts";
import { FRAMEWORKS } from "./requests/drivers.ts";

/** A part that hangs has failed. */
const PATIENCE_MS = 15 * 60_000;
const PARTS = new Map([
  ["keys", ["keys.ts"]],
  ["parsers", ["parsers.ts"]],
  ...Object.keys(FRAMEWORKS).map((name): [string, string[]] => [name, ["requests/soak.ts", name]]),
]);

const { scale, seed, names } = readArguments();
const unknown = names.find((name) => !PARTS.has(name));
if (unknown) throw new Error(`No part "${unknown}". Choose from: ${[...PARTS.keys()].join(", ")}.`);

console.log(`Node ${process.version}, scale ${scale}, seed ${seed}`);
for (const [name, [file, ...rest]] of PARTS) {
  if (names.length > 0 && !names.includes(name)) continue;
  console.log(`\n${name}`);
  const start = performance.now();
  const flags = ["--expose-gc", "--max-old-space-size=256"];
  const { status, signal } = spawnSync(
    process.execPath,
    [...flags, join(import.meta.dirname, file), `--scale=${scale}`, `--seed=${seed}`, ...rest],
    { stdio: "inherit", timeout: Math.ceil(PATIENCE_MS * Math.max(1, scale)) },
  );
  const seconds = ((performance.now() - start) / 1000).toFixed(0);
  check(status === 0, `${name} ended with ${signal ?? `status ${status}`} after ${seconds} s`);
}
