import { toLoad } from "../algorithms/amounts.js";
import type { Limit } from "../algorithms/limit.js";
import type { Guard } from "../guards/guard.js";
import { LocalCap } from "../guards/semaphore/local-cap.js";
import { QueueingSemaphore } from "../guards/semaphore/semaphore.js";
import { SharedTenantSlots, StoreSemaphore } from "../guards/semaphore/shared-semaphore.js";
import { TenantSemaphores } from "../guards/semaphore/tenant-semaphores.js";
import { LoadShedder } from "../guards/shedder/shedder.js";
import { statsOf } from "../guards/shedder/stats.js";
import { PidThrottle } from "../guards/throttle/throttle.js";
import type { Level } from "../http/monitor-types.js";
import { lawOf } from "../limiter/law-link.js";
import { CoreLimiter } from "../limiter/limiter.js";

export type Part = CoreLimiter | Guard;
type Reading = Omit<Level, "name"> | undefined;

export function isPart(value: unknown): value is Part {
  return [CoreLimiter, LoadShedder, QueueingSemaphore, StoreSemaphore, PidThrottle].some(
    (kind) => value instanceof kind,
  );
}

/** A shared semaphore cannot list its tenants, so its cap for each tenant has nothing to show. */
export function hasLevel(part: Part): boolean {
  return !(part instanceof SharedTenantSlots);
}

export function isClosed(part: Part): boolean {
  return part instanceof CoreLimiter ? part.inspect() === undefined : part.isClosed;
}

/** A law that takes no tenant has one limit for all of them. */
function commonMaximum(rule: Limit): number | undefined {
  if (typeof rule.maximum === "number") return rule.maximum;
  try {
    return lawOf(rule)?.length === 0 ? rule.maximum("") : undefined;
  } catch {
    // Decisions report a failing law. Here it must not hide the other parts.
    return undefined;
  }
}

function readLimiter(limiter: CoreLimiter): Reading {
  const state = limiter.inspect();
  if (state === undefined) return undefined;
  const limits = state.limits.flatMap((rule) => {
    const maximum = commonMaximum(rule);
    return maximum === undefined ? [] : [{ name: rule.name, maxLoad: toLoad(maximum) }];
  });
  return { kind: "limiter", limits, queued: state.waiting };
}

function readShedder(shedder: LoadShedder): Reading {
  const { maxInFlight, inFlight, queued, overloaded, routes } = statsOf(shedder);
  return { kind: "shedder", limits: [], maxInFlight, inFlight, queued, overloaded, routes };
}

function readThrottle(throttle: PidThrottle): Reading {
  const { pressure, emergency, read, write } = throttle.stats();
  const delayMs = { read: read.delayMs, write: write.delayMs };
  return { kind: "throttle", limits: [], queued: read.waiting + write.waiting, pressure, emergency, delayMs };
}

function readTenantCaps(caps: TenantSemaphores): Reading {
  const level = { kind: "cap" as const, limits: [], inFlight: 0, queued: 0 };
  for (const semaphore of caps.values()) {
    const { inFlight, queued } = semaphore.stats();
    level.inFlight += inFlight;
    level.queued += queued;
  }
  return level;
}

/** Gives `undefined` for a part that is closed or has no level. */
export async function readLevel(part: Part): Promise<Reading> {
  if (isClosed(part)) return undefined;
  if (part instanceof CoreLimiter) return readLimiter(part);
  if (part instanceof LoadShedder) return readShedder(part);
  if (part instanceof PidThrottle) return readThrottle(part);
  if (part instanceof TenantSemaphores) return readTenantCaps(part);
  if (!(part instanceof LocalCap || part instanceof QueueingSemaphore || part instanceof StoreSemaphore))
    return undefined;
  const { limit, inFlight, queued } = await part.stats();
  return { kind: "cap", limits: [], maxInFlight: limit, inFlight, queued };
}
