export type Timer = ReturnType<typeof setTimeout>;

/** Longer delays overflow `setTimeout` and fire at once, so long sleeps go in steps of this size. */
export const LONGEST_TIMER_MS: number = 2 ** 31 - 1;
