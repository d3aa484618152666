import { vi } from "vitest";
import {
  createLoadMonitor,
  createThrottle,
  type ThrottleStats,
  type ThrottleUpdate,
} from "../../../src/index.js";

/** Writers that each wait for the throttle, write, and start again. It needs fake timers. */
export interface Plant {
  readonly writers: number;
  /** The database serves one write at a time, and takes this long for each. */
  readonly serviceMs: number;
  readonly targetLatencyMs: number;
  /** Memory is a share of the target: this much at rest, and `memoryPerWrite` for each write not yet flushed. */
  readonly restingMemory: number;
  readonly memoryPerWrite: number;
  /** Writes flushed each second, given those buffered and the time in seconds. */
  flushRate(buffered: number, second: number): number;
}

export interface Second extends ThrottleStats {
  readonly writes: number;
}

const sleep = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Runs the real throttle and monitor against the plant, and gives their state after each second. */
export async function simulate(
  plant: Plant,
  seconds: number,
  options: ThrottleUpdate = {},
): Promise<Second[]> {
  let buffered = 0;
  let writes = 0;
  let freeAt = 0;
  const monitor = createLoadMonitor({ targetLatency: plant.targetLatencyMs });
  const memory = (): number => plant.restingMemory + buffered * plant.memoryPerWrite;
  const throttle = createThrottle({ memory, load: monitor, ...options });
  const write = async (): Promise<void> => {
    freeAt = Math.max(freeAt, performance.now()) + plant.serviceMs;
    await sleep(freeAt - performance.now());
    buffered++;
    writes++;
  };
  const keepWriting = async (): Promise<void> => {
    for (;;) {
      await throttle.wait("write");
      await monitor.track(write);
    }
  };
  const ended = Promise.allSettled(Array.from({ length: plant.writers }, keepWriting));
  const history: Second[] = [];
  const flusher = setInterval(() => {
    buffered = Math.max(0, buffered - plant.flushRate(buffered, history.length) / 50);
  }, 20);
  while (history.length < seconds) {
    writes = 0;
    await vi.advanceTimersByTimeAsync(1000);
    history.push({ ...throttle.stats(), writes });
  }
  clearInterval(flusher);
  throttle.close();
  await vi.runAllTimersAsync();
  await ended;
  return history;
}
