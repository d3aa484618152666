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
  TenantChange,
  TenantSizes,
} from "@loadgate/core/internal";
import type { Operation } from "./batch.js";
import type { Dispatcher } from "./dispatcher.js";
import { KeySpace, tagOf } from "./keys.js";
import { EXTENDED, OPERATIONS, type Reply } from "./protocol.js";
import { hashOf, ScriptLimits } from "./script-limits.js";

const ignore = (): void => {};

/** One limiter's usage in Redis. It turns each call into an operation of the script. */
export class OpenRedisStore implements OpenStore {
  readonly #dispatcher: Dispatcher;
  readonly #keys: KeySpace;
  readonly #now: (() => number) | undefined;
  readonly #onClose: () => void;
  readonly #time = (): number => this.#now?.() ?? this.#dispatcher.serverTime();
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
    const second = mode === "reserve" ? (charge.maxDelayMs ?? 0) : ahead;
    const args = this.#limits.hasRates
      ? ([amount, second, ...this.#sizesOf(charge), charge.wantsUsed ? 1 : false] as const)
      : [amount, second, ...maxima];
    return this.#ask(OPERATIONS[mode], charge, args, deadline, (reply, head, at) =>
      reply.decision(head, at, charge),
    );
  }

  correct(correction: ChargeChange, deadline: Deadline): Promise<ChargeId | undefined> {
    const { change, at, generation } = correction;
    const args = [Math.max(change, -Number.MAX_VALUE), at, generation, ...this.#sizesOf(correction)];
    return this.#ask(OPERATIONS.correct, correction, args, deadline, (reply, _, now) =>
      change > 0 ? { at: now, generation: reply.next() } : undefined,
    );
  }

  read(query: TenantSizes, deadline: Deadline): Promise<LimitUsage[]> {
    const { limits } = this.#limits;
    return this.#ask(OPERATIONS.read, query, this.#sizesOf(query), deadline, (reply) =>
      reply.usages(limits.map(({ segments, strict }) => (strict ? segments + 1 : segments))),
    );
  }

  block(key: string, durationMs: number, deadline: Deadline): Promise<void> {
    return this.#ask(OPERATIONS.block, { key }, [durationMs], deadline, ignore);
  }

  reset(key: string, deadline: Deadline): Promise<void> {
    return this.#ask(OPERATIONS.reset, { key }, [], deadline, ignore);
  }

  change(key: string, change: TenantChange, deadline: Deadline): Promise<void> {
    return this.#ask(OPERATIONS[change.kind], { key }, changeArguments(change), deadline, ignore);
  }

  configure({ limits }: StoreSettings): void {
    this.#limits = new ScriptLimits(limits, {
      from: this.#limits,
      at: this.#time(),
    });
  }

  close(): void {
    this.#onClose();
  }

  /** The script reads no sizes for a refund, which may come without rates, or with those of earlier limits. */
  #sizesOf({ maxima, rates = maxima }: LimitSizes): readonly number[] {
    const { limits, hasRates } = this.#limits;
    const fit = (sizes: readonly number[]): readonly number[] =>
      sizes.length === limits.length ? sizes : limits.map(() => Infinity);
    return hasRates ? [...fit(maxima), ...fit(rates)] : fit(maxima);
  }

  #ask<Answer>(
    code: number,
    about: Pick<Charge, "key" | "skipped" | "replaces" | "parameters" | "lockout" | "maxDelayMs">,
    args: Operation["args"],
    deadline: Deadline,
    read: (reply: Reply, head: number, at: number) => Answer,
  ): Promise<Answer> {
    const { key: tenant, skipped = 0, replaces, lockout } = about;
    const now = this.#now?.();
    const tag = tagOf(tenant);
    const own = this.#limits.argumentsAt(this.#time, about.parameters);
    const isExtended = skipped !== 0 || replaces !== undefined || lockout !== undefined || own !== false;
    return new Promise((resolve, reject) => {
      this.#dispatcher.add({
        code: isExtended ? code + EXTENDED : code,
        key: this.#keys.keyOf(tenant, tag),
        tag,
        limits: this.#limits,
        args: isExtended
          ? [now ?? false, skipped, ...refundArguments(replaces), lockoutArgument(about), own, ...args]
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

/** JSON has no `Infinity`, but this number overflows to it. */
function toList(numbers: readonly number[]): string {
  return `[${numbers.map((number) => (number === Infinity ? "1e999" : number))}]`;
}

function lockoutArgument({
  lockout,
  maxDelayMs = 0,
}: Pick<Charge, "lockout" | "maxDelayMs">): string | false {
  if (lockout === undefined) return false;
  return toList([lockout.forMs, lockout.after, lockout.growth, lockout.maxMs, lockout.forgetMs, maxDelayMs]);
}

function changeArguments(change: TenantChange): Operation["args"] {
  if (change.kind === "forgive") return [];
  if (change.kind === "give-back") return [change.amount];
  return [
    change.durationMs,
    `[${change.limits.map(([name, ...sizes]) => toList([hashOf(name), ...sizes]))}]`,
  ];
}
