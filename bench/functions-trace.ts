// Serves Express under V8's precise coverage, and tells its parent what single requests ran: functions-trace.ts CHECKOUT
import { once } from "node:events";
import { Agent, get, type IncomingMessage } from "node:http";
import { type Profiler, Session } from "node:inspector/promises";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { APPS } from "./http/apps.ts";
import { useCheckout } from "./use-checkout.ts";

export interface Called {
  readonly file: string;
  readonly name: string;
}

export interface Trace {
  /** What each of several requests ran, after a pause. */
  readonly alone: Called[][];
  /** What every request of a burst ran. */
  readonly always: Called[];
}

const WARM_UP_REQUESTS = 3000;
const BURST_REQUESTS = 1000;
/** Housekeeping that runs once a millisecond would otherwise be counted or not by chance. */
const PAUSE_MS = 5;
const TRACED_REQUESTS = 25;

const [checkout] = process.argv.slice(2);
const packages = pathToFileURL(join(checkout, "packages/")).href;

/** Getters, callbacks and the initialisers of a class's fields all count as functions. */
function ownCalls(scripts: readonly Profiler.ScriptCoverage[], leastCalls: number): Called[] {
  return scripts
    .filter(({ url }) => url.startsWith(packages))
    .toSorted((a, b) => a.url.localeCompare(b.url))
    .flatMap(({ url, functions }) =>
      functions
        .filter(({ ranges }) => ranges[0].count >= leastCalls)
        .map(({ functionName }) => ({
          file: url.slice(packages.length).replace("/dist", ""),
          name: functionName || "(anonymous)",
        })),
    );
}

// Coverage starts before Loadgate loads, since V8 does not count calls in code that it has optimised already.
const session = new Session();
session.connect();
await session.post("Profiler.enable");
await session.post("Profiler.startPreciseCoverage", { callCount: true, detailed: false });

useCheckout(checkout);
const server = await APPS.express({ front: "loadgate", refuses: false, canned: { headers: [], body: "" } });
const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
const agent = new Agent({ keepAlive: true });

async function request(): Promise<void> {
  const [answer]: IncomingMessage[] = await once(get(url, { agent }), "response");
  await text(answer);
  if (answer.statusCode !== 200 || !answer.headers.ratelimit)
    throw new Error("Loadgate did not accept the request.");
  // Listeners for the response's end belong to the request too.
  await setImmediate();
}

/** Sends requests one after another, and gives the functions that ran at least as often. */
async function trace(requests: number): Promise<Called[]> {
  for (let count = 0; count < requests; count++) await request();
  // Taking the coverage also clears it.
  const called = ownCalls((await session.post("Profiler.takePreciseCoverage")).result, requests);
  if (called.length === 0) throw new Error(`No function in ${packages} was seen to run.`);
  return called;
}

await trace(WARM_UP_REQUESTS);
const always = await trace(BURST_REQUESTS);
const alone: Called[][] = [];
while (alone.length < TRACED_REQUESTS) {
  await sleep(PAUSE_MS);
  alone.push(await trace(1));
}
process.on("disconnect", () => process.exit());
process.send?.({ alone, always } satisfies Trace);
