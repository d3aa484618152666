/** Times a request's own work. The gate sets it back after a wait, so that no queue counts as work. */
export class Stopwatch {
  #startedAt = performance.now();

  get elapsedMs(): number {
    return Math.max(0, performance.now() - this.#startedAt);
  }

  set elapsedMs(elapsedMs: number) {
    this.#startedAt = performance.now() - elapsedMs;
  }
}
