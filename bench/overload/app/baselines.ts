import { closedLoop } from "../load.ts";
import type { Baseline } from "../scenarios.ts";
import type { RunningServer } from "../subject.ts";
import { type App, withApp } from "./app.ts";
import { cheap, offer } from "./traffic.ts";

/** The route that stands for each bottleneck. */
export type Bottleneck = "orders" | "login" | "render" | "report";
export type Baselines = ReadonlyMap<Bottleneck, Baseline>;

const LEAST_SECONDS = 2;
const THREADS = Number(process.env.UV_THREADPOOL_SIZE ?? 4);

async function measure({ port, read }: RunningServer, route: Bottleneck, { sizes }: App): Promise<Baseline> {
  const target = { path: `/${route}/1`, keepsAlive: true, deadlineMs: 30_000 };
  const slowestSeconds = route === "orders" ? sizes.queryMs / 1000 : 0;
  const alone = await closedLoop(port, { ...target, callers: 1, seconds: Math.max(0.4, 3 * slowestSeconds) });
  // Enough callers that the bottleneck never waits for one.
  const callers = { orders: 2 * sizes.poolSize, login: 2 * THREADS, render: 4, report: 12 }[route];
  const seconds = Math.max(LEAST_SECONDS, (8 * alone.medianMs) / 1000);
  await read(route);
  const [{ rate }] = await Promise.all([
    closedLoop(port, { ...target, callers, seconds }),
    offer(port, [cheap(seconds)], 0),
  ]);
  if (!(rate > 0)) throw new Error(`The capacity of /${route} could not be measured.`);
  return { capacity: rate, unloadedMs: alone.medianMs, computeMs: await read(route) };
}

/** Measured unprotected and beside the cheap route, so that capacity is what the machine has left after that. */
export async function measureBaselines(app: App, routes: ReadonlySet<Bottleneck>): Promise<Baselines> {
  const baselines = new Map<Bottleneck, Baseline>();
  if (routes.size === 0) return baselines;
  return withApp({ ...app, sheds: false }, async (server) => {
    // Code that is not yet compiled would lower the first figure.
    await closedLoop(server.port, { path: "/items/1", keepsAlive: true, callers: 4, seconds: 0.5 });
    for (const route of routes) baselines.set(route, await measure(server, route, app));
    return baselines;
  });
}
