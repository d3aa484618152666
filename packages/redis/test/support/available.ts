import { findBinary } from "./binary.ts";

const binary = findBinary();
if (binary instanceof Error) {
  if (process.env.CI && process.env.CI !== "false") throw binary;
  // The runner hides what a skipped file logs through the console.
  process.stderr.write(`SKIPPED: the tests that need a Redis server. ${binary.message}\n`);
}

/** For `describe.skipIf(!hasRedis)`. In CI, importing this without a server fails. */
export const hasRedis: boolean = !(binary instanceof Error);
