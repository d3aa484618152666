/** The wait after the nth failure in a row: a step that doubles, times 0.5 to 1.5, and never above `maxMs`. */
export function backoffMs(failures: number, baseMs: number, maxMs: number): number {
  // Capping the step rather than the result keeps the longest waits jittered too.
  const stepMs = Math.min(baseMs * 2 ** Math.min(failures - 1, 64), maxMs / 1.5);
  return Math.round(stepMs * (0.5 + Math.random()));
}
