import type {
  Allowance,
  Claim,
  Correction,
  Deadline,
  Ledger,
  LedgerOptions,
  LedgerSettings,
  Outcome,
  Query,
  Usage,
} from "@loadgate/core/internal";
import type { Dispatcher } from "./dispatcher.js";
import { KeySpace, tagOf } from "./keys.js";
import { Plan } from "./plan.js";
import { OPERATIONS, type Reply } from "./protocol.js";

const ignore = (): void => {};

/** One limiter's usage in Redis. It turns each call into an operation of the script. */
export class RedisLedger implements Ledger {
  readonly #dispatcher: Dispatcher;
  readonly #keys: KeySpace;
  readonly #now: (() => number) | undefined;
  readonly #onClose: () => void;
  #plan: Plan;

  constructor(dispatcher: Dispatcher, prefix: string, options: LedgerOptions, onClose: () => void) {
    this.#dispatcher = dispatcher;
    this.#keys = new KeySpace(prefix, "b", options.name);
    this.#now = options.now;
    this.#onClose = onClose;
    this.#plan = new Plan(options.rules);
  }

  decide(claim: Claim, deadline: Deadline): Promise<Outcome> {
    const { key, amount, maxima, mode, ahead } = claim;
    if (!this.#plan.hasBuckets) {
      return this.#ask(OPERATIONS[mode], key, [amount, ahead, ...maxima], deadline, readOutcome);
    }
    const second = mode === "reserve" ? (claim.maxDelayMs ?? 0) : ahead;
    const args = [amount, second, ...this.#termsOf(claim), claim.wantsUsed ? 1 : false] as const;
    return this.#ask(OPERATIONS[mode], key, args, deadline, (reply, head, at) =>
      reply.bucketOutcome(head, at, claim),
    );
  }

  correct(correction: Correction, deadline: Deadline): Promise<void> {
    const { key, change, at, generation } = correction;
    const args = [Math.max(change, -Number.MAX_VALUE), at, generation, ...this.#termsOf(correction)];
    return this.#ask(OPERATIONS.correct, key, args, deadline, ignore);
  }

  read(query: Query, deadline: Deadline): Promise<Usage[]> {
    const { rules } = this.#plan;
    return this.#ask(OPERATIONS.read, query.key, this.#termsOf(query), deadline, (reply) =>
      rules.map(({ segments, strict }) => reply.usage(strict ? segments + 1 : segments)),
    );
  }

  block(key: string, durationMs: number, deadline: Deadline): Promise<void> {
    return this.#ask(OPERATIONS.block, key, [durationMs], deadline, ignore);
  }

  reset(key: string, deadline: Deadline): Promise<void> {
    return this.#ask(OPERATIONS.reset, key, [], deadline, ignore);
  }

  configure({ rules }: LedgerSettings): void {
    this.#plan = new Plan(rules, { from: this.#plan, at: this.#now?.() ?? this.#dispatcher.serverTime() });
  }

  close(): void {
    this.#onClose();
  }

  /** What token buckets need to know. A refund may come without rates, and the script reads none for it. */
  #termsOf({ maxima, rates = maxima }: Allowance): number[] {
    return this.#plan.hasBuckets ? [...maxima, ...rates] : [];
  }

  #ask<Answer>(
    code: number,
    tenant: string,
    args: readonly (number | false)[],
    deadline: Deadline,
    read: (reply: Reply, head: number, at: number) => Answer,
  ): Promise<Answer> {
    const now = this.#now?.();
    const tag = tagOf(tenant);
    return new Promise((resolve, reject) => {
      this.#dispatcher.add({
        code,
        key: this.#keys.keyOf(tenant, tag),
        tag,
        plan: this.#plan,
        args: [now ?? false, ...args],
        deadline,
        answer: (head, reply) => resolve(read(reply, head, now ?? reply.time)),
        fail: reject,
      });
    });
  }
}

function readOutcome(reply: Reply, head: number, at: number): Outcome {
  return reply.outcome(head, at);
}
