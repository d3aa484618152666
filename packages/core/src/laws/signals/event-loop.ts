import type { Signal } from "./signal.js";

interface LoopTimes {
  readonly idle: number;
  readonly active: number;
}

/**
 * The share of time that the event loop was busy since the reading before, from 0 to 1; `undefined` on
 * a runtime that does not measure it. It is found on the global object, so nothing of Node is imported.
 */
export function findEventLoopSignal(): Signal | undefined {
  const clock = globalThis.performance as { eventLoopUtilization?: () => LoopTimes | undefined } | undefined;
  const readTimes = clock?.eventLoopUtilization?.bind(clock);
  // Under its Node compatibility flag, Workers has the method but no loop that it could describe.
  const { navigator } = globalThis as { navigator?: { userAgent?: string } };
  if (readTimes === undefined || navigator?.userAgent === "Cloudflare-Workers") return undefined;
  let before: LoopTimes | undefined;
  return (): number => {
    // Fake timers replace the method with one that gives nothing.
    const times = readTimes() ?? { idle: 0, active: 0 };
    const active = times.active - (before ?? times).active;
    const idle = times.idle - (before ?? times).idle;
    before = times;
    return active > 0 ? active / (active + idle) : 0;
  };
}
