import { asLaw } from "../laws/budget/budget-law.js";
import type { Algorithm, LimitOptions, Penalties } from "../limiter/types.js";
import { checkBoolean, checkChoice, checkInteger, checkName, checkNumber } from "../shared/checks.js";
import { toMilliseconds } from "../shared/duration.js";
import { describeValue, invalidArgument, invalidOption, LoadgateError } from "../shared/errors.js";
import { checkOptions } from "../shared/unknown-options.js";
import { LARGEST_MAXIMUM, toAmount, toLoad, toMaximum } from "./amounts.js";

export interface PenaltyRule {
  readonly overstep: number;
  readonly overstepSegments: number;
  readonly overhead: number;
  readonly overheadSegments: number;
  readonly cap: number;
}

/** A limit after validation. */
export interface Rule {
  readonly name: string;
  readonly algorithm: Algorithm;
  /** An amount, or a function giving the tenant's. */
  readonly maximum: number | ((tenant: string) => number);
  readonly windowMs: number;
  /** An approximate window counts as a strict one with 1 segment does. A token bucket has 0. */
  readonly segments: number;
  readonly strict: boolean;
  readonly penalties: PenaltyRule | undefined;
  /** The rest are amounts too, and only a token bucket has them. */
  readonly burst?: Rule["maximum"] | undefined;
  readonly initial?: number | undefined;
  readonly lowBalance?: number | undefined;
}

export const ALGORITHMS: readonly Algorithm[] = ["sliding-window", "token-bucket", "approximate-window"];
const WINDOW_FIELDS = ["segments", "strict", "penalties"] as const;
const BUCKET_FIELDS = ["burst", "initial", "lowBalance"] as const;
export const LIMIT_FIELDS: readonly Exclude<keyof LimitOptions, "name">[] = [
  "maxLoad",
  "window",
  "algorithm",
  ...WINDOW_FIELDS,
  ...BUCKET_FIELDS,
];
export const PENALTY_FIELDS = ["overstep", "overstepSpread", "overhead", "overheadSpread", "cap"] as const;
export const MOST_LIMITS = 16;
export const MOST_SEGMENTS = 100_000;
const LARGEST_FACTOR = 1_000_000;

function compilePenalties(path: string, options: Penalties, segments: number): PenaltyRule | undefined {
  checkOptions(options, PENALTY_FIELDS, `${path}.`);
  const { overstep = 0, overstepSpread = 0, overhead = 0, overheadSpread = 0, cap = 0.5 } = options;
  const spreadOver = (field: string, spread: number): number =>
    Math.max(1, Math.round(checkNumber(`${path}.${field}`, spread, 0, 1) * segments));
  const rule: PenaltyRule = {
    overstep: checkNumber(`${path}.overstep`, overstep, 0, LARGEST_FACTOR),
    overstepSegments: spreadOver("overstepSpread", overstepSpread),
    overhead: checkNumber(`${path}.overhead`, overhead, 0, LARGEST_FACTOR),
    overheadSegments: spreadOver("overheadSpread", overheadSpread),
    cap: checkNumber(`${path}.cap`, cap, 0, LARGEST_FACTOR),
  };
  return overstep > 0 || overhead > 0 ? rule : undefined;
}

function compileMaximum(path: string, maxLoad: LimitOptions["maxLoad"]): Rule["maximum"] {
  if (typeof maxLoad !== "function") return toMaximum(path, maxLoad, invalidOption);
  const result = `The result of "${path}"`;
  const maximumOf = (tenant: string): number => toMaximum(result, maxLoad(tenant), invalidArgument);
  return Object.assign(maximumOf, { law: asLaw(maxLoad) });
}

export function nameOfWindow(windowMs: number): string {
  const units = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
  const [unit, ms] = Object.entries(units).find(([, size]) => windowMs % size === 0) ?? ["ms", 1];
  return `${windowMs / ms}${unit}`;
}

/** The fields that belong to other algorithms. */
export function fieldsForeignTo(algorithm: Algorithm): (keyof LimitOptions)[] {
  return [
    ...(algorithm === "sliding-window" ? [] : WINDOW_FIELDS),
    ...(algorithm === "token-bucket" ? [] : BUCKET_FIELDS),
  ];
}

function readAlgorithm(prefix: string, options: LimitOptions): Algorithm {
  const { algorithm = "sliding-window" } = options;
  checkChoice(`${prefix}algorithm`, algorithm, ALGORITHMS);
  const foreign = fieldsForeignTo(algorithm).find((field) => options[field] !== undefined);
  if (foreign === undefined) return algorithm;
  const owner = ALGORITHMS.find((other) => !fieldsForeignTo(other).includes(foreign));
  const message = `Option "${prefix}${foreign}" does not apply to the algorithm "${algorithm}". Remove it, or set "${prefix}algorithm" to "${owner}".`;
  throw new LoadgateError("LOADGATE_CONFLICTING_OPTIONS", message);
}

type Shape = Omit<Rule, "name" | "algorithm" | "maximum" | "windowMs">;

const APPROXIMATE_SHAPE: Shape = { segments: 1, strict: true, penalties: undefined };

function compileWindow(prefix: string, options: LimitOptions, windowMs: number): Shape {
  const { segments: wanted = 20, strict = false, penalties = {} } = options;
  // Both bounds keep segment arithmetic exact. Segments under a microsecond would expire alike anyway.
  const most = Math.min(MOST_SEGMENTS, Math.floor(Number.MAX_SAFE_INTEGER / windowMs));
  const segments = Math.min(checkInteger(`${prefix}segments`, wanted, 1, most), windowMs * 1000);
  return {
    segments,
    strict: checkBoolean(`${prefix}strict`, strict),
    penalties: compilePenalties(`${prefix}penalties`, penalties, segments),
  };
}

function compileBucket(prefix: string, options: LimitOptions, maximum: Rule["maximum"]): Shape {
  const burst = options.burst === undefined ? undefined : compileMaximum(`${prefix}burst`, options.burst);
  const size = burst ?? maximum;
  // A size of 0 pauses the limit, which must not fail over the other fields.
  const most = toLoad(
    typeof size === "number" && size > 0 ? Math.min(size, LARGEST_MAXIMUM) : LARGEST_MAXIMUM,
  );
  const level = (field: "initial" | "lowBalance"): number | undefined =>
    options[field] === undefined
      ? undefined
      : toAmount(checkNumber(`${prefix}${field}`, options[field], 0, most));
  return {
    segments: 0,
    strict: false,
    penalties: undefined,
    burst,
    initial: level("initial"),
    lowBalance: level("lowBalance"),
  };
}

/** A law that has a burst makes a token bucket, unless another algorithm is asked for. */
function withLawBurst(options: LimitOptions): LimitOptions {
  const burst = asLaw(options.maxLoad)?.burst;
  const { algorithm = "token-bucket" } = options;
  return burst && algorithm === "token-bucket"
    ? { ...options, algorithm, burst: options.burst ?? burst }
    : options;
}

function compileRule(prefix: string, given: LimitOptions, defaultName: string | undefined): Rule {
  const options = withLawBurst(given);
  const maximum = compileMaximum(`${prefix}maxLoad`, options.maxLoad);
  const windowMs = toMilliseconds(`${prefix}window`, options.window, { minMs: 1 });
  const algorithm = readAlgorithm(prefix, options);
  const name =
    options.name === undefined
      ? (defaultName ?? nameOfWindow(windowMs))
      : checkName(`${prefix}name`, options.name);
  const common = { name, algorithm, maximum, windowMs };
  if (algorithm === "sliding-window") return { ...common, ...compileWindow(prefix, options, windowMs) };
  if (algorithm === "token-bucket") return { ...common, ...compileBucket(prefix, options, maximum) };
  return { ...common, ...APPROXIMATE_SHAPE };
}

export function compileSingleLimit(options: LimitOptions, limiterName: string): Rule[] {
  return [compileRule("", options, limiterName)];
}

export function compileLimitList(limits: readonly LimitOptions[], limiterName: string): Rule[] {
  if (!Array.isArray(limits) || limits.length === 0 || limits.length > MOST_LIMITS) {
    throw invalidOption("limits", `a list of 1 to ${MOST_LIMITS} limits`, limits);
  }
  const rules = Array.from(limits, (limit: LimitOptions, index): Rule => {
    const path = `limits[${index}]`;
    checkOptions(limit, [...LIMIT_FIELDS, "name"], `${path}.`);
    return compileRule(`${path}.`, limit, limits.length === 1 ? limiterName : undefined);
  });
  // Header drafts compare names without case.
  const names = rules.map((rule) => rule.name.toLowerCase());
  const twin = rules.find((_, index) => names.indexOf(names[index]) < index);
  if (twin) {
    const message = `Two limits are called ${describeValue(twin.name)}. Give each its own "name".`;
    throw new LoadgateError("LOADGATE_DUPLICATE_NAME", message);
  }
  return rules;
}

/** For each new rule, the index of the old rule whose usage it keeps, or -1: by name, then by position. */
export function matchRules(before: readonly Rule[], after: readonly Rule[]): number[] {
  const byName = after.map(({ name }) => before.findIndex((old) => old.name === name));
  return byName.map((match, position) =>
    match < 0 && position < before.length && !byName.includes(position) ? position : match,
  );
}
