import { vi } from "vitest";
import type { WaitDecision } from "../../src/index.js";

/** Both fields are absent while the wait goes on. */
export interface Wait {
  decision?: WaitDecision;
  error?: unknown;
}

export async function pass(ms: number): Promise<void> {
  await vi.advanceTimersByTimeAsync(ms);
}

/** Lets the call get as far as it can without time passing. */
export async function watch(waited: Promise<WaitDecision>): Promise<Wait> {
  const wait: Wait = {};
  waited.then(
    (decision) => Object.assign(wait, { decision }),
    (error: unknown) => Object.assign(wait, { error }),
  );
  await pass(0);
  return wait;
}
