import type { Rule } from "../algorithms/compile-limit.js";
import type { BudgetLaw, LimitChange } from "../laws/budget/budget-law.js";
import type { Emitter } from "../shared/emitter.js";
import { toKey } from "../shared/tenant-key.js";
import type { Timer } from "../shared/timers.js";
import type { Ruling } from "../stores/store.js";
import type { LimiterEvents } from "./types.js";
import type { WaitingRoom } from "./waiting-room.js";

/** A law may move on every request, and each waking may cost a store one call for every tenant that waits. */
const LEAST_MS_BETWEEN_WAKINGS = 50;

export function lawOf({ maximum }: Rule): BudgetLaw | undefined {
  return typeof maximum === "function" ? (maximum as { law?: BudgetLaw }).law : undefined;
}

/** Ties the laws among a limiter's rules to that limiter. */
export class LawLink {
  readonly laws: readonly BudgetLaw[];
  readonly #rules: readonly Rule[];
  readonly #events: Emitter<LimiterEvents>;
  readonly #room: WaitingRoom;
  readonly #subscriptions: (() => void)[];
  /** The time of the last waking of all, or of the next if one is set. */
  #wakingAt = -Infinity;
  #timer: Timer | undefined;

  constructor(rules: readonly Rule[], events: Emitter<LimiterEvents>, room: WaitingRoom) {
    this.#rules = rules;
    this.#events = events;
    this.#room = room;
    this.laws = rules.flatMap((rule) => lawOf(rule) ?? []);
    this.#subscriptions = rules.flatMap(
      (rule) => lawOf(rule)?.on("limitChanged", (change) => this.#pass(rule.name, change)) ?? [],
    );
  }

  /** Tells the laws of the limits that a load did not fit. `rules` are those that it was decided under. */
  noteDemand(rules: readonly Rule[], { violated, reason }: Ruling): void {
    if (this.laws.length === 0 || rules !== this.#rules || reason === "blocked") return;
    for (const [index, rule] of rules.entries()) if (violated & (1 << index)) lawOf(rule)?.noteDemand?.();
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
