import { setTimeout as sleep } from "node:timers/promises";

/** A handler's work. It returns no promise when it is synchronous. */
export type Service = () => Promise<unknown> | undefined;

function burn(ms: number): undefined {
  const until = performance.now() + ms;
  while (performance.now() < until);
}

/** A connection pool with an endless first-come queue, which keeps working for clients that have left. */
function pool(ms: number, size: number): Service {
  const waiting: (() => void)[] = [];
  let free = size;
  return async () => {
    if (free > 0) free--;
    else await new Promise<void>((resolve) => waiting.push(resolve));
    await sleep(ms);
    const next = waiting.shift();
    if (next) next();
    else free++;
  };
}

/** `cpu:MS`, `mixed:IO_MS:CPU_MS`, `pool:MS:SIZE`, `io:MS` or `routes:FAST_MS:SLOW_MS:SLOW_SHARE`. */
export function createService(spec: string): Service {
  const [kind, ...figures] = spec.split(":");
  const [first, second, third] = figures.map(Number);
  if (kind === "cpu") return () => burn(first);
  if (kind === "mixed") return () => sleep(first).then(() => burn(second));
  if (kind === "pool") return pool(first, second);
  if (kind === "io") return () => sleep(first);
  if (kind === "routes") return () => sleep(Math.random() < third ? second : first);
  throw new Error(`Unknown service "${spec}".`);
}
