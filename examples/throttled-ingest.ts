import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { PGlite } from "@electric-sql/pglite";
import { createLoadMonitor, createThrottle } from "@loadgate/core";
import { memoryPressureSignal } from "@loadgate/core/node";

// Forty writers pour rows into PGlite, a PostgreSQL inside this process that runs one query at a time.
// Compare the latency with that of `npm run example throttled-ingest -- --unthrottled`.
const { values: flags } = parseArgs({
  options: { unthrottled: { type: "boolean" }, seconds: { type: "string", default: "20" } },
});
const WRITERS = 40;
const ROWS_PER_BATCH = 300;
const seconds = Number(flags.seconds);
if (!Number.isInteger(seconds) || seconds < 1) {
  throw new RangeError(`--seconds must be a whole number, 1 or more; received "${flags.seconds}".`);
}

const directory = await mkdtemp(join(tmpdir(), "loadgate-ingest-"));
const database = new PGlite(directory);
await database.exec("CREATE TABLE readings (sensor int, value float8, digest text)");

// A short queue keeps the database busy on any machine, so its length steers, and latency only tells of a
// stall. A tight latency target would starve the writers whenever another process slowed this one.
const monitor = createLoadMonitor({ pool: 3, targetLatency: "1s", smoothing: "2s" });
const throttle = createThrottle({
  memory: memoryPressureSignal(),
  load: monitor,
  write: { maxDelay: "5s" },
  compact: () => database.exec("CHECKPOINT"),
});

const ended = new AbortController();
const latencies: number[] = [];
let written = 0;

async function keepWriting(sensor: number): Promise<void> {
  const insert =
    "INSERT INTO readings SELECT $1, random(), md5(repeat(random()::text, 200)) FROM generate_series(1, $2)";
  while (!ended.signal.aborted) {
    if (!flags.unthrottled) await throttle.wait("write");
    const startedAt = performance.now();
    await monitor.track(async () => {
      // PGlite runs on the event loop, so that is where its queue is. Yielding makes the wait count.
      await new Promise(setImmediate);
      await database.query(insert, [sensor, ROWS_PER_BATCH]);
    });
    latencies.push(performance.now() - startedAt);
    written += ROWS_PER_BATCH;
  }
}

const writers = Array.from({ length: WRITERS }, (_, sensor) => keepWriting(sensor));
for (let second = 1; second <= seconds; second++) {
  const before = performance.eventLoopUtilization();
  await new Promise((resolve) => setTimeout(resolve, 1000));
  const { utilization, idle, active } = performance.eventLoopUtilization(before);
  const batch = latencies.splice(0);
  // Behind a long queue the timer is late.
  const perSecond = (1000 * batch.length) / (idle + active);
  const meanMs = batch.reduce((sum, ms) => sum + ms, 0) / Math.max(1, batch.length);
  const { pressure, write } = throttle.stats();
  console.log(
    `${perSecond.toFixed(0)} batches/s, latency ${meanMs.toFixed(0)} ms, pressure ${pressure.toFixed(2)},`,
    `delay ${flags.unthrottled ? 0 : write.delayMs} ms, busy ${(100 * utilization).toFixed(0)}%`,
  );
}
ended.abort();
await Promise.all(writers);

const { rows } = await database.query<{ count: number }>("SELECT count(*)::int AS count FROM readings");
const { delayed, refused } = throttle.stats().write;
console.log(
  `Wrote ${written} rows and stored ${rows[0].count}; ${delayed} batches delayed, ${refused} refused.`,
);
await database.close();
await rm(directory, { recursive: true });
