import type { ConcurrencyLaw, Sample } from "../../laws/concurrency/concurrency-law.js";
import { invalidArgument } from "../../shared/errors.js";
import { type Logger, Warnings } from "../../shared/warnings.js";
import type { CapSettings } from "./semaphore-options.js";

/** A semaphore's limit: a number or a law's answer, within bounds. A failing law leaves it as it was. */
export class Capacity {
  limit = 1;
  /** The highest that the limit can be, or has been. Heavier work is refused at once instead of queued. */
  ceiling = 0;
  law: ConcurrencyLaw | undefined;
  readonly #min: number;
  readonly #max: number | undefined;
  readonly #logger: Logger | undefined;
  #warnings: Warnings | undefined;

  constructor({ limit, min = 0, max, logger }: CapSettings) {
    this.#logger = logger;
    this.#min = min;
    this.#max = max;
    this.set(limit);
  }

  set(limit: number | ConcurrencyLaw): void {
    const isFixed = typeof limit === "number";
    this.law = isFixed ? undefined : limit;
    this.limit = this.#bound(isFixed ? limit : Math.max(1, this.limit));
    this.ceiling = this.#max ?? (isFixed ? Math.max(this.ceiling, this.limit) : Infinity);
  }

  refresh(now: number): void {
    if (this.law === undefined) return;
    try {
      const limit = this.law.limit(now);
      if (typeof limit !== "number" || Number.isNaN(limit)) {
        throw invalidArgument("A law's limit", "a number", limit);
      }
      // At 0 no work would finish, so the law could never learn that it may rise.
      this.limit = this.#bound(Math.max(1, Math.floor(limit)));
    } catch (error) {
      this.#warn(error);
    }
  }

  observe(sample: Sample): void {
    try {
      this.law?.observe(sample);
    } catch (error) {
      this.#warn(error);
    }
  }

  track(inFlight: number): void {
    try {
      this.law?.track?.(inFlight);
    } catch (error) {
      this.#warn(error);
    }
  }

  #bound(limit: number): number {
    return Math.min(Math.max(limit, this.#min), this.#max ?? Infinity);
  }

  #warn(error: unknown): void {
    this.#warnings ??= new Warnings(this.#logger);
    this.#warnings.once(
      "LOADGATE_LAW_FAILED",
      "A concurrency law failed; its last limit stays in force. Have it return a number.",
      error,
    );
  }
}
