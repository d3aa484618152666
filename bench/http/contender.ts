import { execFileSync, fork } from "node:child_process";
import { once } from "node:events";
import { get, type IncomingMessage } from "node:http";
import type { Profiler } from "node:inspector";
import { text } from "node:stream/consumers";
import { reply } from "../reply.ts";
import type { Framework, Setup } from "./apps.ts";
import { checkRouteLoads } from "./route-loads.ts";
import { allRoutes, routeTable } from "./route-table.ts";
import type { Order } from "./server.ts";
import { startWrk, type Wrk } from "./wrk.ts";

const SERVER_CORE = "0";

/**
 * Every server gets the same heap. Left to itself, the engine sizes it by chance, and a full collection that
 * comes just after start-up can leave `process.nextTick` slower for good, which costs a tenth of the throughput.
 */
const HEAP_FLAGS = [
  "--no-memory-reducer",
  "--initial-old-space-size=128",
  "--min-semi-space-size=16",
  "--max-semi-space-size=16",
];
const OWN_HEADERS = /^(?:ratelimit|retry-after|x-retry-in|cache-control)/i;

export interface Contender {
  /** What it answers, for a stub to copy. */
  readonly canned: Setup["canned"];
  /** Lets the compiler use both cores, then ties the server to one. */
  warmUp(seconds: number): Promise<unknown>;
  load(seconds: number): Wrk;
  cpuSeconds(): Promise<number>;
  profile(seconds: number): Promise<Profiler.Profile>;
  stop(): Promise<unknown>;
}

async function fetchCanned(url: string, refuses: boolean): Promise<Setup["canned"]> {
  const [answer]: IncomingMessage[] = await once(get(url, { agent: false }), "response");
  const { rawHeaders } = answer;
  const headers = rawHeaders.flatMap((name, index): [string, string][] =>
    index % 2 === 0 && (OWN_HEADERS.test(name) || (refuses && /^content-type$/i.test(name)))
      ? [[name, rawHeaders[index + 1]]]
      : [],
  );
  return { headers, body: await text(answer) };
}

export async function startContender(framework: Framework, setup: Setup): Promise<Contender> {
  const child = fork(new URL("server.ts", import.meta.url), [framework, JSON.stringify(setup)], {
    execArgv: HEAP_FLAGS,
  });
  const exited = once(child, "exit");
  const url = `http://127.0.0.1:${await reply<number>(child)}/`;

  const ask = <Reply>(order: Order): Promise<Reply> => {
    child.send(order, () => {});
    return reply(child);
  };
  const table = setup.limitedShare === undefined ? undefined : routeTable(setup.limitedShare);
  const routes = table && allRoutes(table);
  const load = (seconds: number): Wrk => startWrk(url, seconds, setup.refuses, routes);
  const firstRoute = new URL(routes?.[0].path ?? "/", url).href;
  if (table && setup.front === "loadgate") await checkRouteLoads(url, table);
  // This uses up the budget of a server that is to refuse.
  await fetchCanned(firstRoute, false);
  return {
    canned: await fetchCanned(firstRoute, setup.refuses),
    async warmUp(seconds) {
      await load(seconds).requests;
      execFileSync("taskset", ["-acp", SERVER_CORE, String(child.pid)]);
    },
    cpuSeconds: () => ask("cpuSeconds"),
    async profile(seconds) {
      await ask("startProfile");
      await load(seconds).requests;
      return ask("stopProfile");
    },
    load,
    stop() {
      child.disconnect();
      return exited;
    },
  };
}
