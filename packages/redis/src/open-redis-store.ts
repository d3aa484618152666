import type {
  Charge,
  ChargeChange,
  ChargeId,
  Deadline,
  LimitSizes,
  LimitUsage,
  OpenStore,
  OpenStoreOptions,
  StoreDecision,
  StoreSettings,
  TenantSizes,
} from "@loadgate/core/internal";
import type { Dispatcher } from "./dispatcher.js";
import { KeySpace, tagOf } from "./keys.js";
import { EXTENDED, OPERATIONS, type Reply } from "./protocol.js";
import { ScriptLimits } from "./script-limits.js";

const ignore = (): void => {};

/** One limiter's usage in Redis. It turns each call into an operation of the script. */
export class OpenRedisStore implements OpenStore {
  readonly #dispatcher: Dispatcher;
  readonly #keys: KeySpace;
  readonly #now: (() => number) | undefined;
  readonly #onClose: () => void;
  #limits: ScriptLimits;

  constructor(dispatcher: Dispatcher, prefix: string, options: OpenStoreOptions, onClose: () => void) {
    this.#dispatcher = dispatcher;
    this.#keys = new KeySpace(prefix, "b", options.name);
    this.#now = options.now;
    this.#onClose = onClose;
    this.#limits = new ScriptLimits(options.limits);
  }

  decide(charge: Charge, deadline: Deadline): Promise<StoreDecision> {
    const { amount, maxima, mode, ahead } = charge;
    if (!this.#limits.hasRates) {
      return this.#ask(OPERATIONS[mode], charge, [amount, ahead, ...maxima], deadline, readDecision);
    }
    const second = mode === "reserve" ? (charge.maxDelayMs ?? 0) : ahead;
    const args = [amount, second, ...this.#limitsOf(charge), charge.wantsUsed ? 1 : false] as const;
    return this.#ask(OPERATIONS[mode], charge, args, deadline, (reply, head, at) =>
      reply.decisionWithRates(head, at, charge),
    );
  }

  correct(correction: ChargeChange, deadline: Deadline): Promise<ChargeId | undefined> {
    const { change, at, generation } = correction;
    const args = [Math.max(change, -Number.MAX_VALUE), at, generation, ...this.#limitsOf(correction)];
    return this.#ask(OPERATIONS.correct, correction, args, deadline, (reply, _, now) =>
      change > 0 ? { at: now, generation: reply.next() } : undefined,
    );
  }

  read(query: TenantSizes, deadline: Deadline): Promise<LimitUsage[]> {
    const { limits } = this.#limits;
    return this.#ask(OPERATIONS.read, query, this.#limitsOf(query), deadline, (reply) =>
      limits.map(({ segments, strict }) => reply.usage(strict ? segments + 1 : segments)),
    );
  }

  block(key: string, durationMs: number, deadline: Deadline): Promise<void> {
    return this.#ask(OPERATIONS.block, { key }, [durationMs], deadline, ignore);
  }

  reset(key: string, deadline: Deadline): Promise<void> {
    return this.#ask(OPERATIONS.reset, { key }, [], deadline, ignore);
  }

  configure({ limits }: StoreSettings): void {
    this.#limits = new ScriptLimits(limits, {
      from: this.#limits,
      at: this.#now?.() ?? this.#dispatcher.serverTime(),
    });
  }

  close(): void {
    this.#onClose();
  }

  /** What token buckets need to know. A refund may come without rates, and the script reads none for it. */
  #limitsOf({ maxima, rates = maxima }: LimitSizes): number[] {
    return this.#limits.hasRates ? [...maxima, ...rates] : [];
  }

  #ask<Answer>(
    code: number,
    { key: tenant, skipped = 0, replaces }: Pick<Charge, "key" | "skipped" | "replaces">,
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
        limits: this.#limits,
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

function refundArguments(refund: Charge["replaces"]): number[] {
  return refund ? [-refund.change, refund.at, refund.generation, refund.skipped] : [0, 0, 0, 0];
}

function readDecision(reply: Reply, head: number, at: number): StoreDecision {
  return reply.decision(head, at);
}
