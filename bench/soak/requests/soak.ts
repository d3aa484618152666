// One framework's share of the mixed requests, in rounds. After each, nothing may be left over.
import { fork } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { bytesHeld } from "../../decisions/bytes-held.ts";
import { check, checkLevel, readArguments, whole } from "../checks.ts";
import { buildApp, PlannedFailure } from "./app.ts";
import type { Endings, Order } from "./client.ts";
import { FRAMEWORKS, loadDriver } from "./drivers.ts";
import { countListeners, watchRequests, watchTimers } from "./watch.ts";

const REQUESTS = 1_000_000;
/** With fewer, memory has no time to level off and some refusals never happen. */
const FEWEST_REQUESTS = 30_000;
const ROUNDS = 9;
const SETTLING_MS = 10_000;

const { scale, seed, names } = readArguments();
const share = Math.max(FEWEST_REQUESTS, Math.ceil((REQUESTS * scale) / Object.keys(FRAMEWORKS).length));
const driver = await loadDriver(names[0]);
const { app, occupied, happenings, miscounted } = buildApp(driver);
const timers = watchTimers();
const requests = watchRequests();
const server = await driver.start(app);
const client = fork(join(import.meta.dirname, "client.ts"));
client.on("exit", (code) => code === 0 || process.exit(1));
const surprises = new Set<string>();
process.on("warning", (warning) => surprises.add(String(warning)));
const listenersAtStart = countListeners(process);

async function leftovers(): Promise<Record<string, number>> {
  return {
    ...(await occupied()),
    timers: timers.size,
    "process listeners": countListeners(process) - listenersAtStart,
    "request objects": requests.alive,
    "miscounted load": miscounted(),
  };
}

/** An error's stack trace can hold its request. So can an async function's variable, hence this function. */
function forgetErrors(): void {
  for (const error of server.errors.splice(0))
    if (!(error instanceof PlannedFailure)) surprises.add(`${error}`);
}

/** Work may outlive its client for a moment. */
async function settle(): Promise<Record<string, number>> {
  for (const end = performance.now() + SETTLING_MS; ; ) {
    forgetErrors();
    bytesHeld();
    await sleep(100);
    const left = await leftovers();
    if (Object.values(left).every((count) => count === 0) || performance.now() > end) return left;
  }
}

const list = (counts: Record<string, number>): string =>
  Object.entries(counts)
    .map(([name, count]) => `${name} ${whole(count)}`)
    .join(", ");

const paths = app.routes.map(({ path }) => path);
const endings: Endings = { 200: 0, 429: 0, 500: 0, 503: 0, aborted: 0 };
const worst: Record<string, number> = {};
const bytes: number[] = [];
for (let round = 1; round <= ROUNDS; round++) {
  // A request that is reset early never arrives, so orders go on until enough have.
  for (const due = Math.ceil((share * round) / ROUNDS); requests.seen < due; ) {
    const order: Order = {
      port: server.port,
      paths,
      requests: due - requests.seen,
      seed: seed + requests.seen,
    };
    client.send(order);
    const [ended]: Endings[] = await once(client, "message");
    for (const [name, count] of Object.entries(ended)) endings[name] = (endings[name] ?? 0) + count;
  }
  for (const [name, count] of Object.entries(await settle())) worst[name] = Math.max(worst[name] ?? 0, count);
  bytes.push(bytesHeld());
}
client.disconnect();
await server.close();

const provoked = { ...happenings(), "server timeouts": requests.timedOut };
const allHappened = (counts: Record<string, number>): boolean => Object.values(counts).every(Boolean);
check(allHappened(endings) && !endings.stuck, `${whole(requests.seen)} requests: ${list(endings)}`);
check(allHappened(provoked), `provoked: ${list(provoked)}`);
check(!Object.values(worst).some(Boolean), `most left over after a round: ${list(worst)}`);
check(requests.listenersGained === 0, `kept-alive sockets gained ${requests.listenersGained} listeners`);
check(
  surprises.size === 0,
  [`${surprises.size} unplanned errors or warnings`, ...surprises].join("\n        "),
);
checkLevel(bytes);
