import { channel } from "node:diagnostics_channel";
import { vi } from "vitest";
import { tierOf } from "../../../src/guards/priority.js";
import { StandaloneShedder } from "../../../src/guards/shedder/create-shedder.js";
import type { ShedDecision } from "../../../src/guards/shedder/work.js";
import type { Priority, Shedder, ShedderOptions } from "../../../src/index.js";
import { invalidOption } from "../../../src/shared/errors.js";
import { SimulatedLoop } from "./simulated-loop.js";

export interface World {
  loop: SimulatedLoop;
  random(): number;
}
export type Service = (world: World) => (route: string) => unknown;
export type Time = number | ((world: World) => number);

const timeOf = (time: Time, world: World) => (typeof time === "number" ? time : time(world));

export const exponential = (meanMs: number) => (world: World) => -Math.log(world.random()) * meanMs;
export const cpu =
  (ms: Time): Service =>
  (world) =>
  () =>
    world.loop.burn(timeOf(ms, world));
export const io =
  (ms: Time): Service =>
  (world) =>
  () =>
    world.loop.sleep(timeOf(ms, world));
export const mixed =
  (ioMs: number, cpuMs: number): Service =>
  ({ loop }) =>
  () =>
    loop.sleep(ioMs).then(() => loop.burn(cpuMs));

export const pool =
  (ms: Time, size: number): Service =>
  (world) => {
    const waiting: (() => void)[] = [];
    let busy = 0;
    return async () => {
      if (busy < size) busy++;
      else await new Promise<void>((resolve) => waiting.push(resolve));
      await world.loop.sleep(timeOf(ms, world));
      if (waiting.length > 0) waiting.shift()?.();
      else busy--;
    };
  };

export const either =
  (share: number, first: Service, second: Service): Service =>
  (world) => {
    const [one, other] = [first(world), second(world)];
    return (route) => (world.random() < share ? one(route) : other(route));
  };

/** Routes whose names differ only in a number at the end share one service. */
export const byRoute =
  (services: Record<string, Service>): Service =>
  (world) => {
    const opened = new Map(Object.entries(services).map(([name, service]) => [name, service(world)]));
    return (route) => opened.get(route.replace(/\d+$/, ""))?.(route);
  };

export interface Request {
  at: number;
  route: string;
  tenant: string;
  priority: Priority;
  fate: "served" | "refused" | "lost";
  waitedMs: number;
  latencyMs: number;
}

export interface Traffic {
  /** Seconds and requests per second. */
  phases: [seconds: number, rate: number][];
  sender?(chance: number): { tenant?: string; priority?: Priority; route?: string };
}

/** Traffic spread over `count` routes that share the service of this name. */
export const to = (name: string, phases: Traffic["phases"], count = 1, priority?: Priority): Traffic => ({
  phases,
  sender: (chance) => ({ route: `${name}${Math.floor(chance * count)}`, ...(priority && { priority }) }),
});
export const on = (name: string) => (request: Request) => request.route.startsWith(name);

export interface Setup extends Traffic {
  service: Service;
  /** More traffic at the same time. */
  beside?: Traffic[];
  /** A client that gives up frees its slot, though the service works on. */
  releasesAtDeadline?: boolean;
  /** Work whose client has given up ends as dropped, as it does over HTTP. */
  dropsLateWork?: boolean;
  /** A client that gives up leaves the queue. */
  leavesQueue?: boolean;
  /** Work enters as a gate brings it, and pauses this long first, as it does for an upload or a later limit. */
  pauseMs?: Time;
  seed?: number;
  /** Each request comes on a new connection, and one is accepted in each turn. */
  fresh?: boolean;
  /** Each request that comes before this second is sent again as soon as it is answered. */
  repeatsUntil?: number;
  deadlineMs?: number;
  options?(world: World): ShedderOptions;
  watch?(shedder: Shedder): void;
}

export function seeded(seed: number) {
  let state = Math.imul(seed, 0x9e3779b1) | 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

function schedule({ phases, sender }: Traffic, random: () => number): Request[] {
  const requests: Request[] = [];
  let from = 0;
  for (const [seconds, rate] of phases) {
    for (let at = from; rate > 0; ) {
      at -= (Math.log(random()) * 1000) / rate;
      if (at >= from + seconds * 1000) break;
      const usual = {
        route: "",
        tenant: `t${Math.floor(random() * 200)}`,
        priority: (random() < 0.1 ? "critical" : "normal") as Priority,
      };
      requests.push({ at, ...usual, ...sender?.(random()), fate: "lost", waitedMs: 0, latencyMs: 0 });
    }
    from += seconds * 1000;
  }
  return requests;
}

export async function simulate(setup: Setup) {
  const { seed = 1, deadlineMs = 1000 } = setup;
  const loop = new SimulatedLoop();
  const world = { loop, random: seeded(seed) };
  const requests = [setup, ...(setup.beside ?? [])]
    .flatMap((traffic) => schedule(traffic, world.random))
    .sort((a, b) => a.at - b.at);
  const work = setup.service(world);
  const shedder = new StandaloneShedder({
    now: () => loop.now,
    random: world.random,
    eventLoop: loop.utilizationSignal(),
    ...setup.options?.(world),
  });
  setup.watch?.(shedder);

  const enterAndPause = async ({ tenant, priority, route }: Request, pauseMs: number) => {
    const tier = tierOf("priority", priority, invalidOption);
    const entry = shedder.enter({ tier, tenant, route, waitMs: Infinity });
    const decision = (entry.accepted === undefined ? await entry.answer : entry) as ShedDecision;
    if (!decision.accepted || pauseMs === 0) return decision;
    decision.pause?.();
    await loop.sleep(pauseMs);
    decision.resume?.();
    return decision;
  };

  const handle = async (request: Request) => {
    const { tenant, priority, route } = request;
    loop.burn(0.05);
    const client = setup.leavesQueue ? new AbortController() : undefined;
    if (client) setTimeout(() => client.abort("gone"), request.at + deadlineMs - loop.now);
    const admission = await (setup.pauseMs !== undefined
      ? enterAndPause(request, timeOf(setup.pauseMs, world))
      : client
        ? shedder.admit({ tenant, priority, route, signal: client.signal }).catch(() => undefined)
        : shedder.admit({ tenant, priority, route }));
    if (!admission) return;
    request.waitedMs = admission.waitedMs;
    if (admission.accepted) {
      const giveUp = () => admission.release("dropped");
      const hangUp = setup.releasesAtDeadline
        ? setTimeout(giveUp, request.at + deadlineMs - loop.now)
        : undefined;
      await work(route);
      clearTimeout(hangUp);
      admission.release(setup.dropsLateWork && loop.now - request.at > deadlineMs ? "dropped" : "success");
    }
    request.latencyMs = loop.now - request.at;
    if (request.latencyMs <= deadlineMs) request.fate = admission.accepted ? "served" : "refused";
    if (loop.now < (setup.repeatsUntil ?? 0) * 1000)
      requests.push({ ...request, at: loop.now, fate: "lost" });
  };

  let next = 0;
  const poll = () => {
    const first = next;
    while (requests[next]?.at <= loop.now && !(setup.fresh && next > first)) next++;
    if (setup.fresh && next > first) channel("net.server.socket").publish({});
    return requests.slice(first, next).map((request) => () => void handle(request));
  };
  try {
    await loop.run(poll, () => requests[next]?.at ?? Infinity);
  } finally {
    vi.unstubAllGlobals();
  }

  const during = (from: number, until: number, only = (_request: Request) => true) => {
    const chosen = requests.filter(
      (request) => request.at >= from * 1000 && request.at < until * 1000 && only(request),
    );
    const share = (fate: Request["fate"]) =>
      chosen.filter((request) => request.fate === fate).length / chosen.length;
    const latencies = chosen
      .flatMap(({ fate, latencyMs }) => (fate === "served" ? [latencyMs] : []))
      .sort((a, b) => a - b);
    return {
      requests: chosen,
      goodput: latencies.length / (until - from),
      p99Ms: latencies[Math.ceil(latencies.length * 0.99) - 1],
      served: share("served"),
      refused: share("refused"),
      lost: share("lost"),
    };
  };
  return { during, shedder };
}
