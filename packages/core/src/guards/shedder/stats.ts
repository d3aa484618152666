import { PRIORITIES } from "../priority.js";
import type { Bottleneck } from "./bottleneck.js";
import { CALM_MS } from "./constants.js";
import type { Lane } from "./lane.js";
import { RANKS_PER_TIER } from "./ranking.js";
import { EVENT_LOOP, LATENCY } from "./shed-queue.js";
import type { LoadShedder } from "./shedder.js";
import type { RouteStats, ShedderStats } from "./types.js";

function sum<Item>(items: Item[], amountOf: (item: Item) => number): number {
  return items.reduce((total, item) => total + amountOf(item), 0);
}

function statsOfLane(lane: Lane, bottleneck: Bottleneck | undefined, now: number): RouteStats {
  const { route, inFlight, admitted, shed, wouldShed } = lane;
  const usualMs = lane.samples > 0 ? lane.usualMs : null;
  return {
    route,
    cause: now - lane.shedAt < 2 * CALM_MS ? lane.shedFor : bottleneck ? LATENCY : null,
    bottleneck: bottleneck?.lanes.values().next().value?.route ?? null,
    inFlight,
    maxInFlight: bottleneck?.law.limit ?? Infinity,
    baselineMs: bottleneck?.lanes.size === 1 ? bottleneck.law.baselineMs : usualMs,
    admitted,
    shed,
    wouldShed,
  };
}

export function isOverloaded(shedder: LoadShedder): boolean {
  return shedder.signals.share > 0 || shedder.queues.some((queue) => queue.isOverloaded);
}

export function statsOf(shedder: LoadShedder): ShedderStats {
  const now = shedder.keepUp();
  const { pacer, signals, bottlenecks, lanes, queues } = shedder;
  const routes = [...[...lanes.byMethod.values()].flatMap((each) => [...each.values()]), lanes.shared]
    .map((lane) => statsOfLane(lane, bottlenecks.of(lane), now))
    .filter(({ admitted, shed }) => admitted + shed > 0);
  const measured = sum(routes, ({ baselineMs, admitted }) => (baselineMs === null ? 0 : admitted));
  const overloaded = isOverloaded(shedder);
  const cutoff = Math.min(...[signals, ...queues].map((each) => each.cutoff));
  return {
    overloaded,
    causes: [
      ...(pacer?.isParking(now) ? [EVENT_LOOP] : []),
      ...(signals.share > 0 ? [signals.worst] : []),
      ...(bottlenecks.all.length > 0 ? [LATENCY] : []),
    ],
    inFlight: bottlenecks.inFlight.size,
    maxInFlight: sum(bottlenecks.all, ({ law }) => law.limit) || Infinity,
    queued: sum(queues, ({ size }) => size),
    admittedShare: overloaded ? shedder.admittedShare : 1,
    threshold: PRIORITIES[Math.floor(cutoff / RANKS_PER_TIER)] ?? null,
    baselineMs:
      measured > 0 ? sum(routes, (each) => (each.baselineMs ?? 0) * each.admitted) / measured : null,
    eventLoopUtilization: shedder.settings.eventLoop ? (pacer?.utilization ?? 0) : null,
    ...shedder.totals,
    routes,
  };
}
