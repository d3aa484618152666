import { asLaw } from "../../laws/budget/budget-law.js";
import { CoreLimiter } from "../../limiter/limiter.js";
import { isLoad, LOAD_EXPECTED } from "../../limiter/loads.js";
import type { Plan } from "../../limiter/types.js";
import { checkBoolean, checkInteger, checkOptionalFunction } from "../../shared/checks.js";
import { LEAST_WAIT_MS, toMilliseconds } from "../../shared/duration.js";
import { type Complaint, invalidArgument, invalidOption } from "../../shared/errors.js";
import { andThen } from "../../shared/maybe-promise.js";
import type { Warnings } from "../../shared/warnings.js";
import type { AnyOptions, Incoming, Reader } from "../incoming.js";
import { compileStyles } from "../response/header-styles.js";
import { Wordings } from "../response/wording.js";
import { compileSkipPaths } from "../routes/pattern-table.js";
import { AccessList } from "../tenant/access-list.js";
import { type AddressReader, compileAddressReader } from "../tenant/client-address.js";
import { compileTenantReader, headersOfKey, partsOfKey } from "../tenant/tenant.js";
import type { Callback, HeaderStyle } from "../types.js";
import { ADDRESS_OPTIONS, ENDING_OPTIONS, givesAny } from "./option-names.js";

export type LimiterSource = CoreLimiter | false | Callback<object, unknown, unknown>;

/** A budget as a `limit()` brought it in. It stays the same object however routes refine it. */
export interface Budget {
  readonly source: LimiterSource;
  /** The keys of tenants that could not pay for a request that never reached its route. */
  readonly unpaid: Set<string>;
  readonly wordings: Wordings;
  /** A route brought it in ahead of the route's own hooks and guards, so it counts what those refuse. */
  readonly isRouteOwn: boolean;
}

export function toBudget(source: LimiterSource, isRouteOwn = false): Budget {
  return { source, unpaid: new Set(), wordings: new Wordings(), isRouteOwn };
}

/**
 * One budget's options, compiled once for any number of requests. A "position" counts the options that have
 * been combined, from 1, so it says how far along its way a request must be.
 */
export interface BudgetStep {
  readonly options: AnyOptions;
  readonly budget: Budget;
  readonly warnings: Warnings;
  readonly limiter: CoreLimiter | false | Reader<CoreLimiter | false>;
  /** The names of the limits that `resize` leaves out. */
  readonly skippedLimits: readonly string[] | undefined;
  /** For limits that `resize` counts apart: the index of the step that they came from. */
  readonly partOf: number | undefined;
  /** `routes` gives `false` for this request. */
  readonly isExempt: boolean;
  /** It counts in this process alone, after a budget that is shared. */
  readonly isUnshared: boolean;
  readonly enabled: boolean;
  readonly dryRun: boolean;
  readonly skipsPath: ((incoming: Incoming) => boolean) | undefined;
  readonly skip: Reader<boolean> | undefined;
  readonly readAddress: AddressReader;
  readonly readTenant: Reader<string>;
  readonly allow: AccessList | undefined;
  readonly deny: readonly { readonly list: AccessList; readonly position: number }[];
  /** The version, without its limiter, before a route changed `key` or `skip`. Its `deny` lists are checked first. */
  readonly denyBefore: BudgetStep | undefined;
  readonly load: number | Reader<number>;
  /** It gives `null` for no plan, and leaves the checking to the limiter. */
  readonly plan: Reader<Plan | null> | undefined;
  /** For an inherited plan: the earlier limiter, whose limits it names. */
  readonly planFor: CoreLimiter | undefined;
  readonly waitMs: number;
  readonly styles: readonly HeaderStyle[];
  /** Those of its readers that run the user's code. */
  readonly callbacks: readonly Reader<unknown>[];
  /** That of the options that made this version. */
  readonly position: number;
  /** The position from which its callbacks may run. Until then `earlier` stands in. */
  readonly dueAt: number;
  /** The position of the `message` callback or `onRefused` in force, or 0. */
  readonly wordedAt: number;
  /** The position of options that read the tenant from a header, which middleware on the way may still set, or 0. */
  readonly keyedAt: number;
  readonly keyHeaders: readonly string[];
  /** The version before the latest refinement. */
  readonly earlier: BudgetStep | undefined;
  /** The budget that `replace` lifted, and its index. It is charged after all if a callback of this step throws. */
  readonly replaces: { readonly index: number; readonly step: BudgetStep } | undefined;
  /** The version to pay if the adapter reports that the route's handler was never reached. */
  readonly unreached: BudgetStep | undefined;
}

export function checkLimiter(name: string, value: unknown, complain: Complaint): CoreLimiter | false {
  if (value === false || value instanceof CoreLimiter) return value;
  throw complain(name, "a limiter from createLimiter(), or false", value);
}

/** Wraps a user's callback, and checks what it gives. */
export function toReader<Value>(
  callback: Callback<object, unknown, unknown>,
  check: (result: unknown) => Value,
): Reader<Value> {
  return ({ request, response }) => andThen(callback(request, response), check);
}

function compileLimiter(source: LimiterSource): BudgetStep["limiter"] {
  if (typeof source !== "function") return source;
  return toReader(source, (picked) => checkLimiter('The result of "limiter"', picked, invalidArgument));
}

function compileLoad(load: AnyOptions["load"]): BudgetStep["load"] {
  if (isLoad(load)) return load;
  if (typeof load !== "function") throw invalidOption("load", `${LOAD_EXPECTED}, or a function`, load);
  return toReader(load, (result) => {
    if (isLoad(result)) return result;
    throw invalidArgument('The result of "load"', LOAD_EXPECTED, result);
  });
}

function checkAsGiven(own: AnyOptions): void {
  const { status, message, onRefused } = own;
  if (status !== undefined) checkInteger("status", status, 400, 599);
  if (message !== undefined && typeof message !== "string" && typeof message !== "function")
    throw invalidOption("message", 'text or a function (use "onRefused" for a body of your own)', message);
  if (onRefused !== undefined && onRefused !== "throw" && typeof onRefused !== "function")
    throw invalidOption("onRefused", 'a function, or "throw"', onRefused);
  for (const name of ["skip", "plan", ...ENDING_OPTIONS] as const) checkOptionalFunction(name, own[name]);
}

/** Whether deciding under these options runs code that may rely on the middleware before them. */
function hasCallbacks(own: AnyOptions): boolean {
  const sizes = [own, ...(Array.isArray(own.limits) ? own.limits : [])].flatMap((limit) => [
    limit?.maxLoad,
    limit?.burst,
    limit?.startDay,
  ]);
  const values = [
    own.skip,
    own.load,
    own.plan,
    own.limiter,
    ...partsOfKey(own),
    ...sizes.filter((size) => !asLaw(size)),
  ];
  return values.some((value) => typeof value === "function");
}

/** A plan sizes the limits that it was written for, and their copies. A size that a route gives itself stands. */
function compilePlan(
  own: AnyOptions,
  base: BudgetStep | undefined,
  budget: Budget,
): Partial<Pick<BudgetStep, "plan" | "planFor">> | undefined {
  const isSameBudget = base?.budget === budget;
  const source = base?.budget.source;
  if (own.plan && !(isSameBudget && base.partOf !== undefined))
    return { plan: toReader(own.plan, (plan) => (plan ?? null) as Plan | null) };
  if (isSameBudget || source === false) return base;
  const isCopy = (own.inherit || own.replace) && !givesAny(own, ["maxLoad", "limits", "limiter"]);
  return isCopy && source instanceof CoreLimiter
    ? { plan: base?.plan, planFor: base?.planFor ?? source }
    : undefined;
}

export interface StepContext {
  readonly position: number;
  readonly budget: Budget;
  readonly warnings: Warnings;
  /** The options as the user wrote them, if some of an earlier limit's have been mixed in. */
  readonly given?: AnyOptions;
}

/**
 * Compiles `own` over `base`. Whatever `own` leaves out keeps its very reader from `base`, and a request asks
 * each reader once, so an inherited callback does not run twice.
 */
export function compileBudgetStep(
  own: AnyOptions,
  base: BudgetStep | undefined,
  { position, budget, warnings, given = own }: StepContext,
): BudgetStep {
  checkAsGiven(own);
  const options = { ...base?.options, ...own };
  const { enabled = true, dryRun = false, wait = 0, headers = "draft-11" } = options;
  const isSameBudget = base?.budget === budget;
  const keyParts = partsOfKey(options);
  const toList = (name: "allow" | "deny", entries: readonly string[]): AccessList =>
    new AccessList(name, entries, keyParts.length > 1);

  const limiter = isSameBudget ? base.limiter : compileLimiter(budget.source);
  const skip = own.skip ? toReader(own.skip, Boolean) : base?.skip;
  const load = own.load === undefined ? (base?.load ?? 1) : compileLoad(own.load);
  const readAddress =
    base && !givesAny(own, ADDRESS_OPTIONS) ? base.readAddress : compileAddressReader(options, warnings);
  const { plan, planFor } = compilePlan(own, base, budget) ?? {};
  const keepsKey = base && !givesAny(own, [...ADDRESS_OPTIONS, "key"]);
  const readTenant = keepsKey ? base.readTenant : compileTenantReader(options, readAddress, warnings);
  const tenantCallback = keyParts.some((part) => typeof part === "function") && readTenant;
  const keyHeaders = keepsKey ? base.keyHeaders : headersOfKey(given);
  const ownDeny = own.deny === undefined ? [] : [{ list: toList("deny", own.deny), position }];
  return {
    options,
    budget,
    warnings,
    limiter,
    skippedLimits: isSameBudget ? base.skippedLimits : undefined,
    partOf: isSameBudget ? base.partOf : undefined,
    isExempt: base?.isExempt ?? false,
    isUnshared: isSameBudget && base.isUnshared,
    enabled: checkBoolean("enabled", enabled),
    dryRun: checkBoolean("dryRun", dryRun),
    skipsPath: own.skipPaths === undefined ? base?.skipsPath : compileSkipPaths(own.skipPaths),
    skip,
    readAddress,
    readTenant,
    allow: options.allow === undefined ? undefined : toList("allow", options.allow),
    deny: [...(isSameBudget ? base.deny : []), ...ownDeny],
    denyBefore: isSameBudget ? base.denyBefore : undefined,
    load,
    plan,
    planFor,
    waitMs: toMilliseconds("wait", wait, { doubtBelowMs: LEAST_WAIT_MS, logger: warnings.logger }),
    styles: compileStyles(headers),
    callbacks: [skip, tenantCallback, limiter, load, plan].filter((reader) => typeof reader === "function"),
    position,
    dueAt: hasCallbacks(own) || (!keepsKey && tenantCallback) ? position : (base?.dueAt ?? 0),
    wordedAt: own.onRefused || typeof own.message === "function" ? position : (base?.wordedAt ?? 0),
    keyedAt: keepsKey ? base.keyedAt : keyHeaders.length > 0 ? position : 0,
    keyHeaders,
    earlier: isSameBudget ? base : undefined,
    replaces: isSameBudget ? base.replaces : undefined,
    unreached: undefined,
  };
}
