import { backoffMs } from "../backoff.js";
import { Burst } from "./burst.js";
import { CallsInFlight } from "./calls-in-flight.js";
import { Concurrency } from "./concurrency.js";
import { type Feedback, type Quota, tightest } from "./feedback.js";
import { QuotaEstimate } from "./quota-estimate.js";
import type { PacerSettings } from "./settings.js";
import type { PacerStats } from "./types.js";

/** Timers are late by up to this much. Making up for it lets calls go faster than timers can fire. */
const CATCH_UP_MS = 10;
const FIRST_GUESSED_PAUSE_MS = 100;
const LONGEST_GUESSED_PAUSE_MS = 5000;

/**
 * Works out when the next call of one key may start. It has no clock and no queue, and its input is the
 * feedback of finished calls. A call is due when all of these allow it:
 *
 * - `minInterval` since the last start.
 * - The limit on calls in flight (`Concurrency`).
 * - Every quota that the service has reported (`QuotaEstimate`).
 * - A pause after a refusal. It lasts as long as the service asked, or else backs off from 100 ms to 5 s.
 *   After it, calls go one at a time until one succeeds.
 *
 * A `Burst` lets calls skip `minInterval` and the gaps that spread a quota. It lifts nothing else.
 */
export class Pace {
  readonly #settings: PacerSettings;
  readonly #calls = new CallsInFlight();
  readonly #concurrency: Concurrency;
  readonly #intervalBurst: Burst;
  readonly #quotaBurst: Burst;
  #estimates: QuotaEstimate[] = [];
  #lastDueAt = -Infinity;
  #pausedUntil = -Infinity;
  /** The last call to start before a pause. Until a later one gets through, calls go one at a time. */
  #lastBeforePause: number | undefined;
  /** The last call to start before the present run of refusals was noticed. */
  #lastBeforeRefusals: number | undefined;
  #guessedPauses = 0;

  constructor(settings: PacerSettings) {
    this.#settings = settings;
    this.#concurrency = new Concurrency(settings);
    this.#intervalBurst = new Burst(settings.burst);
    this.#quotaBurst = new Burst(settings.burst);
  }

  get inFlight(): number {
    return this.#calls.size;
  }

  /** No call starts before this time, whatever the calls in flight find out. */
  get heldUntil(): number {
    return Math.max(this.#pausedUntil, ...this.#estimates.map(({ spentUntil }) => spentUntil));
  }

  /** `Infinity` when only the end of a call can make room. */
  dueAt(now: number): number {
    const calls = this.#calls;
    return Math.max(
      this.#pausedUntil,
      this.#lastBeforePause === undefined ? -Infinity : calls.probeAt(this.#lastBeforePause),
      calls.lastStartAt + this.#intervalBurst.waitOf(this.#settings.minIntervalMs),
      this.#concurrency.dueAt(calls),
      this.#dueByQuotas(now),
    );
  }

  /** Returns the number of the call. */
  start(now: number): number {
    const dueAt = this.#dueByQuotas(now);
    const [calls, lastDueAt] = [this.#calls, this.#lastDueAt];
    const { minIntervalMs, maxIntervalMs } = this.#settings;
    this.#lastDueAt = now - dueAt > CATCH_UP_MS ? now : dueAt;
    this.#intervalBurst.spend(now - calls.lastStartAt, minIntervalMs);
    const intervalMs = Math.max(...this.#estimates.map((estimate) => estimate.intervalMs(lastDueAt, calls)));
    this.#quotaBurst.spend(this.#lastDueAt - lastDueAt, Math.min(intervalMs, maxIntervalMs));
    return calls.start(now);
  }

  /** Without feedback, the call tells nothing about the service. */
  end(call: number, now: number, feedback: Feedback | undefined): void {
    if (feedback) {
      const { overloaded = false, retryAfterMs, quotas = [] } = feedback;
      this.#concurrency.observe(call, overloaded, this.#calls);
      this.#noteQuotas(call, now, quotas, overloaded ? retryAfterMs : undefined);
      if (overloaded) this.#noteRefusal(call, now, retryAfterMs);
      else this.#noteSuccess(call);
    }
    this.#calls.end(call);
  }

  stats(now: number): Omit<PacerStats, "queued"> {
    return {
      concurrency: this.#concurrency.limit,
      inFlight: this.inFlight,
      pausedForMs: Math.max(0, Math.ceil(this.heldUntil - now)),
      quotas: this.#estimates.map((estimate) => estimate.toQuota(now)),
    };
  }

  #dueByQuotas(now: number): number {
    const dueAt = (estimate: QuotaEstimate): number =>
      estimate.dueAt(now, this.#lastDueAt, this.#calls, this.#settings.maxIntervalMs, this.#quotaBurst);
    return Math.max(...this.#estimates.map(dueAt));
  }

  #noteQuotas(call: number, now: number, quotas: readonly Quota[], retryAfterMs: number | undefined): void {
    const known = new Map(this.#estimates.map((estimate) => [estimate.name, estimate]));
    // A quota that newer answers leave out may belong to another route, so only a spent one still binds.
    const next = new Map(
      [...known].filter(
        ([, old]) => old.call > call || (quotas.length > 0 ? old.spentUntil : old.expiresAt) > now,
      ),
    );
    for (const quota of tightest(quotas)) {
      const name = quota.name ?? "default";
      const old = known.get(name);
      if (old && old.call > call) {
        old.correct(quota);
        continue;
      }
      // Retry-After wins over the reset of the quota that ran out.
      const resetInMs = quota.remaining < 1 ? (retryAfterMs ?? quota.resetInMs) : quota.resetInMs;
      next.set(name, new QuotaEstimate({ ...quota, resetInMs }, call, now, this.#settings.maxWaitMs, old));
    }
    this.#estimates = tightest([...next.values()]);
  }

  #noteRefusal(call: number, now: number, retryAfterMs: number | undefined): void {
    this.#lastBeforeRefusals ??= this.#calls.started;
    const ms = retryAfterMs || this.#guessPause(call);
    if (ms === 0) return;
    this.#pausedUntil = Math.max(this.#pausedUntil, now + Math.min(ms, this.#settings.maxWaitMs));
    this.#lastBeforePause = this.#calls.started;
  }

  /**
   * The pause after a refusal that names no wait. It is 0 while lower concurrency may still be enough,
   * which it is not if the call was alone or started after the limit was cut.
   */
  #guessPause(call: number): number {
    const isCutNoHelp = this.#calls.size === 1 || call > (this.#lastBeforeRefusals ?? 0);
    if (!isCutNoHelp || call <= (this.#lastBeforePause ?? 0)) return 0;
    return backoffMs(++this.#guessedPauses, FIRST_GUESSED_PAUSE_MS, LONGEST_GUESSED_PAUSE_MS);
  }

  #noteSuccess(call: number): void {
    this.#lastBeforeRefusals = undefined;
    if (call <= (this.#lastBeforePause ?? 0)) return;
    this.#lastBeforePause = undefined;
    this.#guessedPauses = 0;
  }
}
