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
  Stamp,
  Usage,
} from "@loadgate/core/internal";
import type { Dispatcher } from "./dispatcher.js";
import { KeySpace, tagOf } from "./keys.js";
import { EXTENDED, OPERATIONS, type Reply } from "./protocol.js";
import { Plan } from "./script-limits.js";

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
    const { amount, maxima, mode, ahead } = claim;
    if (!this.#plan.hasBuckets) {
      return this.#ask(OPERATIONS[mode], claim, [amount, ahead, ...maxima], deadline, readOutcome);
    }
    const second = mode === "reserve" ? (claim.maxDelayMs ?? 0) : ahead;
    const args = [amount, second, ...this.#termsOf(claim), claim.wantsUsed ? 1 : false] as const;
    return this.#ask(OPERATIONS[mode], claim, args, deadline, (reply, head, at) =>
      reply.bucketOutcome(head, at, claim),
    );
  }

  correct(correction: Correction, deadline: Deadline): Promise<Stamp | undefined> {
    const { change, at, generation } = correction;
    const args = [Math.max(change, -Number.MAX_VALUE), at, generation, ...this.#termsOf(correction)];
    return this.#ask(OPERATIONS.correct, correction, args, deadline, (reply, _, now) =>
      change > 0 ? { at: now, generation: reply.next() } : undefined,
    );
  }

  read(query: Query, deadline: Deadline): Promise<Usage[]> {
    const { rules } = this.#plan;
    return this.#ask(OPERATIONS.read, query, this.#termsOf(query), deadline, (reply) =>
      rules.map(({ segments, strict }) => reply.usage(strict ? segments + 1 : segments)),
    );
  }

  block(key: string, durationMs: number, deadline: Deadline): Promise<void> {
    return this.#ask(OPERATIONS.block, { key }, [durationMs], deadline, ignore);
  }

  reset(key: string, deadline: Deadline): Promise<void> {
    return this.#ask(OPERATIONS.reset, { key }, [], deadline, ignore);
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
    { key: tenant, skipped = 0, replaces }: Pick<Claim, "key" | "skipped" | "replaces">,
    args: readonly (number | false)[],
    deadline: Deadline,
    read: (reply: Reply, head: number, at: number) => Answer,
  ): Promise<Answer> {
    const now = this.#now?.();
    const tag = tagOf(tenant);
    const isExtended = skipped !== 0 || replaces !== undefined;
    return new Promise((resolve, reject) => {
      this.#dispatcher.add({
        code: isExtended ? code + EXTENDED : code,
        key: this.#keys.keyOf(tenant, tag),
        tag,
        plan: this.#plan,
        args: isExtended
          ? [now ?? false, skipped, ...refundArguments(replaces), ...args]
          : [now ?? false, ...args],
        deadline,
        answer: (head, reply) => resolve(read(reply, head, now ?? reply.time)),
        fail: reject,
      });
    });
  }
}

function refundArguments(refund: Claim["replaces"]): number[] {
  return refund ? [-refund.change, refund.at, refund.generation, refund.skipped] : [0, 0, 0, 0];
}

function readOutcome(reply: Reply, head: number, at: number): Outcome {
  return reply.outcome(head, at);
}
