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
  const clock = globalThis.performance as { eventLoopUtilization?: () => LoopTimes } | undefined;
  const readTimes = clock?.eventLoopUtilization?.bind(clock);
  if (readTimes === undefined) return undefined;
  let before: LoopTimes | undefined;
  return (): number => {
    const times = readTimes();
    const active = times.active - (before ?? times).active;
    const idle = times.idle - (before ?? times).idle;
    before = times;
    return active > 0 ? active / (active + idle) : 0;
  };
}
