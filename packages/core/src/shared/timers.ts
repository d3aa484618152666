export type Timer = ReturnType<typeof setTimeout>;

/** Longer delays overflow `setTimeout` and fire at once, so long sleeps go in steps of this size. */
export const LONGEST_TIMER_MS: number = 2 ** 31 - 1;

/** A tick that is asked for from a promise job comes after all the promise jobs that follow from it. */
export function afterThisTick(run: () => void): void {
  void Promise.resolve().then(() => (globalThis.process ? process.nextTick(run) : run()));
}
