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
import { type Argument, type Arguments, encodeArguments } from "./batch.js";
import type { Dispatcher } from "./dispatcher.js";
import { KeySpace, tagOf } from "./keys.js";
import { PlainTerms } from "./plain-terms.js";
import { EXTENDED, OPERATIONS, PLAIN_ANSWER, type Reply } from "./protocol.js";
import { hashOf, ScriptLimits } from "./script-limits.js";

const ignore = (): void => {};
const SERVER_TIME = encodeArguments([false]);

interface ChargeArguments extends Arguments {
  readonly plain?: PlainTerms | undefined;
}

/** One limiter's usage in Redis. It turns each call into an operation of the script. */
export class OpenRedisStore implements OpenStore {
  readonly #dispatcher: Dispatcher;
  readonly #keys: KeySpace;
  readonly #now: (() => number) | undefined;
  readonly #onClose: () => void;
  readonly #time = (): number => this.#now?.() ?? this.#dispatcher.serverTime();
  #limits: ScriptLimits;
  #lastCharge:
    | { amount: number; second: number; maxima: readonly number[]; args: ChargeArguments }
    | undefined;

  constructor(dispatcher: Dispatcher, prefix: string, options: OpenStoreOptions, onClose: () => void) {
    this.#dispatcher = dispatcher;
    dispatcher.warnings ??= options.warnings;
    this.#keys = new KeySpace(prefix, "b", options.name);
    this.#now = options.now;
    this.#onClose = onClose;
    this.#limits = new ScriptLimits(options.limits);
  }

  decide(charge: Charge, deadline: Deadline): Promise<StoreDecision> {
    const { limits } = this.#limits;
    return this.#ask(
      OPERATIONS[charge.mode],
      charge,
      this.#argumentsOf(charge),
      deadline,
      (reply, head, at) =>
        head <= PLAIN_ANSWER
          ? reply.plainDecision(head, at, charge.maxima[0], limits[0])
          : reply.decision(head, at, charge),
    );
  }

  correct(correction: ChargeChange, deadline: Deadline): Promise<ChargeId | undefined> {
    const { change, at, generation } = correction;
    const args = [Math.max(change, -Number.MAX_VALUE), at, generation, ...this.#sizesOf(correction)];
    return this.#ask(OPERATIONS.correct, correction, encodeArguments(args), deadline, (reply, _, now) =>
      change > 0 ? { at: now, generation: reply.next() } : undefined,
    );
  }

  read(query: TenantSizes, deadline: Deadline): Promise<LimitUsage[]> {
    const { limits } = this.#limits;
    return this.#ask(OPERATIONS.read, query, encodeArguments(this.#sizesOf(query)), deadline, (reply) =>
      reply.usages(limits.map(({ segments, strict }) => (strict ? segments + 1 : segments))),
    );
  }

  block(key: string, durationMs: number, deadline: Deadline): Promise<void> {
    return this.#ask(OPERATIONS.block, { key }, encodeArguments([durationMs]), deadline, ignore);
  }

  reset(key: string, deadline: Deadline): Promise<void> {
    return this.#ask(OPERATIONS.reset, { key }, encodeArguments([]), deadline, ignore);
  }

  change(key: string, change: TenantChange, deadline: Deadline): Promise<void> {
    return this.#ask(
      OPERATIONS[change.kind],
      { key },
      encodeArguments(changeArguments(change)),
      deadline,
      ignore,
    );
  }

  configure({ limits }: StoreSettings): void {
    this.#lastCharge = undefined;
    this.#limits = new ScriptLimits(limits, {
      from: this.#limits,
      at: this.#time(),
    });
  }

  shardOf(key: string): number | undefined {
    return this.#dispatcher.shardOf(key);
  }

  close(): void {
    this.#onClose();
  }

  /** Most charges differ from the one before only in their tenant, and turning numbers into text is slow. */
  #argumentsOf(charge: Charge): ChargeArguments {
    const { amount, maxima, mode, ahead } = charge;
    const second = mode === "reserve" ? (charge.maxDelayMs ?? 0) : ahead;
    if (this.#limits.hasRates)
      return encodeArguments([amount, second, ...this.#sizesOf(charge), charge.wantsUsed ? 1 : false]);
    const last = this.#lastCharge;
    if (last?.amount === amount && last.second === second && last.maxima === maxima) return last.args;
    const { text, count } = encodeArguments([amount, second, ...maxima]);
    const plain = second === 0 ? PlainTerms.of(this.#limits.plain, amount, maxima[0]) : undefined;
    const args = { text, count, plain };
    this.#lastCharge = { amount, second, maxima, args };
    return args;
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
    args: ChargeArguments,
    deadline: Deadline,
    read: (reply: Reply, head: number, at: number) => Answer,
  ): Promise<Answer> {
    const { key: tenant, skipped = 0, replaces, lockout } = about;
    const now = this.#now?.();
    const tag = tagOf(tenant);
    const own = this.#limits.argumentsAt(this.#time, about.parameters);
    const isExtended = skipped !== 0 || replaces !== undefined || lockout !== undefined || own !== false;
    const lead = isExtended
      ? encodeArguments([now ?? false, skipped, ...refundArguments(replaces), lockoutArgument(about), own])
      : now === undefined
        ? SERVER_TIME
        : encodeArguments([now]);
    const terms = isExtended || code > OPERATIONS.wait ? undefined : args.plain?.packedAt(now);
    return new Promise((resolve, reject) => {
      this.#dispatcher.add({
        code: isExtended ? code + EXTENDED : code,
        key: this.#keys.keyOf(tenant, tag),
        tag,
        limits: this.#limits,
        lead,
        args,
        terms,
        deadline,
        read: (head, reply) => read(reply, head, now ?? reply.time),
        resolve,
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

function changeArguments(change: TenantChange): Argument[] {
  if (change.kind === "forgive") return [];
  if (change.kind === "give-back") return [change.amount];
  return [
    change.durationMs,
    `[${change.limits.map(([name, ...sizes]) => toList([hashOf(name), ...sizes]))}]`,
  ];
}
