import type { HttpOptions } from "../http/types.js";
import type { Limiter, LimiterSettings, LimitOptions, Plan } from "../limiter/types.js";

type LimitConfig = {
  [Field in keyof LimitOptions]?: Extract<LimitOptions[Field], string | number | boolean>;
};

/** A limit's fields as plain data. */
export interface PolicyLimit extends Omit<LimitConfig, "penalties">, Pick<LimitOptions, "penalties"> {
  /** `describe` gives this instead of a `maxLoad` that is a law. */
  readonly law?: Readonly<Record<string, unknown>>;
}

/** The options of a limiter and of an adapter that data can give. They have many spellings, and are checked when read. */
type OtherFields = {
  [Field in Exclude<
    keyof HttpOptions<unknown>,
    keyof LimitOptions | OnlyInCode | "limits" | "enabled"
  >]?: unknown;
};

type OnlyInCode = "limiter" | "store" | "logger" | "now" | "monitor" | "skip" | "plan" | "actualLoad";

export interface PolicyFields extends Omit<PolicyLimit, "name" | "law">, OtherFields {
  /** Instead of `maxLoad` and `window`. The policy's other fields apply to each. */
  limits?: string | readonly (string | PolicyLimit)[];
  /** Sizes for these limits by the name of a plan: a line, a number, or a number for each limit. */
  plans?: Readonly<Record<string, string | number | Readonly<Record<string, string | number>>>>;
  /** `false` admits everything, but goes on counting. */
  enabled?: boolean;
}

/**
 * A line such as `"100/1m, 10/s"` or `"off"`, a list of limits, or fields. A line may also say `"10k/h"`,
 * `"100 requests per minute"` or `"10/s burst 50 initial 0"`. Numbers and booleans may be text, and `maxLoad` may be
 * spelt `max_load` or `MAX-LOAD`. `refundWhen` and `resetWhen` list endings, such as `200`, `"4xx"`, `"200-399"` or
 * `"aborted"`.
 */
export type PolicyConfig = string | false | readonly (string | PolicyLimit)[] | PolicyFields;

export interface PoliciesConfig {
  /** Required, but may be `"off"`. */
  default: PolicyConfig;
  /**
   * Each takes from the default what it does not set, except `routes` and fields that do not suit its algorithm. One
   * with its own size or limits does not take `burst`, `initial`, `lowBalance`, `enabled: false` or `plans` either.
   * There can be 1,000, with names of up to 80 characters. Names ignore case, and treat `-`, `_` and a space
   * as the same.
   */
  resources?: Readonly<Record<string, PolicyConfig>>;
}

/** A configuration, its JSON as text or bytes, or one line for the default. Everything is checked when read. */
export type PoliciesSource = PoliciesConfig | Readonly<Record<string, unknown>> | string | Uint8Array;

/** What all the limiters share, and a reload cannot change. */
export interface PoliciesOptions extends LimiterSettings {
  /** Goes before each limiter's name, so that several sets of policies can share a store. */
  name?: string;
  /** Signals, semaphores, shedders, throttles and laws of your own, for the configuration to name. */
  parts?: Readonly<Record<string, object>>;
}

/** Limiters by name, which follow a configuration. */
export interface Policies<Async extends boolean = false> {
  /**
   * The limiter of a resource that your code names, or of the default. It stays the same object through
   * reloads. While the configuration does not list it, it has the default's limits and a budget of its own.
   * `route` is the pattern of one of its `routes`, and picks the limiter of that.
   */
  limiter(resource?: string, route?: string): Limiter<Async>;
  /** All that a policy says, for an adapter's `limit()`: its limiter, and such options as `key` and `routes`. */
  options(resource?: string): { readonly limiter: Limiter<Async> };
  /**
   * The sizes of one of a policy's `plans`, for an adapter's `plan` callback. An unknown name throws. It gives
   * `undefined` for no name, and while the policy is off. Plans do not size a route's own budget.
   */
  plan(name: string | null | undefined, resource?: string): Plan | undefined;
  /**
   * For a name that comes from a request: its limiter if it is listed or named in code, else the default's. Call it
   * for each request, so that it sees reloads.
   */
  match(resource: string | null | undefined): Limiter<Async>;
  /**
   * Applies a whole new configuration and keeps usage. A bad one throws and changes nothing. A resource that is
   * dropped follows the default, and a law whose options are the same keeps what it has learnt. A change to an
   * adapter option, to the set of `routes`, to `onStoreError` or to a law with `parallelism` or `maxWait` throws,
   * because it needs a restart.
   */
  reload(config: PoliciesSource): void;
  /** The limits in force, by policy: the default and each listed resource. */
  describe(): Map<string, PolicyLimit[]>;
  close(): Async extends true ? Promise<void> : void;
}
