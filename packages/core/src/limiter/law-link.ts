import type { Limit } from "../algorithms/limit.js";
import { asLaw, type BudgetLaw, type LimitChange } from "../laws/budget/budget-law.js";
import type { Emitter } from "../shared/emitter.js";
import { toKey } from "../shared/tenant-key.js";
import type { Timer } from "../shared/timers.js";
import { LimiterDecision } from "./decision.js";
import type { LimiterEvents } from "./types.js";
import type { WaitingRoom } from "./waiting-room.js";

/** A law may move on every request, and each waking may cost a store one call for every tenant that waits. */
const LEAST_MS_BETWEEN_WAKINGS = 50;

export function lawOf({ maximum }: Limit): BudgetLaw | undefined {
  return typeof maximum === "function" ? asLaw(maximum.option) : undefined;
}

/** Ties the laws among the `maxLoad`s of a limiter to that limiter. */
export class LawLink {
  declare readonly laws: readonly BudgetLaw[];
  readonly #limits: readonly Limit[];
  readonly #events: Emitter<LimiterEvents>;
  readonly #room: WaitingRoom;
  readonly #subscriptions: (() => void)[];
  /** The time of the last waking of all, or of the next if one is set. */
  #wakingAt = -Infinity;
  #timer: Timer | undefined;

  constructor(limits: readonly Limit[], events: Emitter<LimiterEvents>, room: WaitingRoom) {
    this.#limits = limits;
    this.#events = events;
    this.#room = room;
    this.laws = limits.flatMap((limit) => lawOf(limit) ?? []);
    this.#subscriptions = limits.flatMap(
      (limit) => lawOf(limit)?.on("limitChanged", (change) => this.#pass(limit.name, change)) ?? [],
    );
  }

  /** Tells the laws of the limits that a load did not fit, unless an update has replaced those limits since. */
  noteDemand(decision: LimiterDecision): void {
    const limits = this.#limits;
    if (
      this.laws.length === 0 ||
      LimiterDecision.limitsOf(decision).limits !== limits ||
      decision.reason === "blocked"
    )
      return;
    const violated = LimiterDecision.violatedLimits(decision);
    for (const limit of limits) if (violated.includes(limit.name)) lawOf(limit)?.noteDemand?.();
  }

  close(): void {
    clearTimeout(this.#timer);
    for (const unsubscribe of this.#subscriptions) unsubscribe();
  }

  #pass(limit: string, change: LimitChange): void {
    this.#events.emit("limitChanged", { ...change, limit });
    if (change.maxLoad < change.previous) return;
    if (change.tenant !== undefined) this.#room.wake(toKey(change.tenant) ?? "");
    else if (this.#room.size > 0) this.#wakeAllSoon();
    // A call that is still with the store may be about to wait.
    else this.#room.wakeAll();
  }

  #wakeAllSoon(): void {
    const now = performance.now();
    if (this.#wakingAt > now) return;
    this.#wakingAt = Math.max(now, this.#wakingAt + LEAST_MS_BETWEEN_WAKINGS);
    if (this.#wakingAt === now) this.#room.wakeAll();
    else this.#timer = setTimeout(() => this.#room.wakeAll(), this.#wakingAt - now);
  }
}
