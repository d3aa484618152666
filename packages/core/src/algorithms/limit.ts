import { LEAST_SPAN_MS, toMilliseconds } from "../shared/duration.js";
import { type Complaint, invalidArgument, invalidOption } from "../shared/errors.js";
import type { Logger } from "../shared/warnings.js";
import { toMaximum } from "./amounts.js";
import type { Algorithm as AlgorithmName, LimitFields } from "./options.js";

export interface LimitPenalties {
  readonly overstep: number;
  readonly overstepSegments: number;
  readonly overhead: number;
  readonly overheadSegments: number;
  readonly cap: number;
}

/** Gives a tenant's amount. `option` is the user's function that it wraps. */
export type AmountOfTenant = ((tenant: string) => number) & { readonly option?: unknown };

/**
 * So much load in so much time, after validation. A Worker sends these to its Durable Objects, which may run
 * another release, so fields may only be added.
 */
export interface Limit {
  readonly name: string;
  readonly algorithm: AlgorithmName;
  /** `maxLoad` as an amount. */
  readonly maximum: number | AmountOfTenant;
  readonly windowMs: number;
  /** An approximate window counts as a strict one with 1 segment does. An algorithm without segments has 0. */
  readonly segments: number;
  readonly strict: boolean;
  readonly penalties: LimitPenalties | undefined;
  /** A number of the algorithm's own that may differ by tenant. Its table then finds it in `LimitSizes`. */
  readonly parameter?: number | AmountOfTenant | undefined;
  /** The rest are amounts too, and only a token bucket has them. */
  readonly burst?: Limit["maximum"] | undefined;
  readonly initial?: number | undefined;
  readonly lowBalance?: number | undefined;
}

/** Checks a number now, or a function's result at each call. */
export function compileByTenant(
  path: string,
  option: LimitFields["maxLoad"],
  read: (name: string, value: unknown, complain: Complaint) => number = toMaximum,
): number | AmountOfTenant {
  if (typeof option !== "function") return read(path, option, invalidOption);
  const fix = ' (for sizes from a request or a database, use "plan")';
  if (Reflect.get(option, Symbol.toStringTag) === "AsyncFunction")
    throw invalidOption(path, `synchronous, not async${fix}`, option);
  const result = `The result of "${path}"`;
  const complain: Complaint = (name, expected, value) => invalidArgument(name, expected + fix, value);
  return Object.assign((tenant: string) => read(result, option(tenant), complain), { option });
}

export function readWindow(prefix: string, { window, logger }: LimitFields & { logger?: Logger }): number {
  if (typeof window === "string" && /^[\d. ]*(M|[Mm]o(nth)?s?|y(ea)?r?s?|monthly|yearly)$/.test(window))
    throw invalidOption(
      `${prefix}window`,
      'a fixed length such as "30d". Months and years take "calendar"',
      window,
    );
  return toMilliseconds(`${prefix}window`, window, { minMs: 1, doubtBelowMs: LEAST_SPAN_MS, logger });
}

/** For each new limit, the index of the old limit whose usage it keeps, or -1: by name, then by position. */
export function matchLimits(before: readonly Limit[], after: readonly Limit[]): number[] {
  const byName = after.map(({ name }) => before.findIndex((old) => old.name === name));
  return byName.map((match, position) =>
    match < 0 && position < before.length && !byName.includes(position) ? position : match,
  );
}
