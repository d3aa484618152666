import { CoreLimiter } from "../../limiter/limiter.js";
import { isLoad } from "../../limiter/loads.js";
import { isSizeOption, mergeOptions } from "../../limiter/merge-options.js";
import { LIMITER_OPTIONS } from "../../limiter/settings.js";
import type { AnyLimitOptions, LimiterOptions, LimitOptions } from "../../limiter/types.js";
import { checkObject, LONGEST_NAME } from "../../shared/checks.js";
import { digest } from "../../shared/digest.js";
import { conflictingOptions, invalidOption, LoadgateError } from "../../shared/errors.js";
import type { Warnings } from "../../shared/warnings.js";
import type { AnyOptions } from "../incoming.js";
import type { RouteRegistration } from "../types.js";
import { type Budget, toBudget } from "./budget-step.js";
import { pickOptions } from "./option-names.js";

export const DEFAULT_LIMIT = { maxLoad: 100, window: "1m" };
const DIGEST_LENGTH = 8;

function hasCode(error: unknown, code: LoadgateError["code"]): boolean {
  return error instanceof LoadgateError && error.code === code;
}

/** Throws for what is wrong whatever the earlier limit turns out to be, since middleware meets that only in a request. */
export function checkInheriting(options: AnyOptions, kind: string): void {
  if (options.resize !== undefined) {
    if (kind !== "refines")
      throw conflictingOptions("resize", "a budget of its own", "Give each in a limit of its own.");
    for (const [name, size] of Object.entries(checkObject("resize", options.resize)))
      if (size !== false && size !== Infinity && !isLoad(size))
        throw invalidOption(`resize.${name}`, "a number, or false", size);
  }
  if (kind !== "inherits" || options.limiter !== undefined) return;
  try {
    const own = { ...pickOptions(options, LIMITER_OPTIONS), store: undefined, logger: { warn: () => {} } };
    new CoreLimiter(mergeOptions(DEFAULT_LIMIT, own)).close();
  } catch (error) {
    // A field such as `burst` may belong to an algorithm that is yet to be inherited.
    if (!hasCode(error, "LOADGATE_CONFLICTING_OPTIONS")) throw error;
  }
}

function limitsOf(options: LimiterOptions): readonly AnyLimitOptions[] {
  const { limits, name = "default" } = options;
  const { store, onStoreError, logger, now, lockout, maxTenants, maxWaiters, maxWaitersPerTenant, ...limit } =
    options;
  return (limits ?? [limit as LimitOptions]).map((each) => ({ ...each, name: each.name ?? name }));
}

function optionsOf({ source }: Budget): LimiterOptions {
  return source instanceof CoreLimiter ? source.currentOptions() : DEFAULT_LIMIT;
}

type BudgetsByEarlier = WeakMap<Budget, Map<string, Budget>>;

const named: BudgetsByEarlier = new WeakMap();

/** The route's options that inherit. */
interface Heir {
  readonly options: AnyOptions;
  readonly registration: RouteRegistration;
  readonly opened: { close(): unknown }[];
  readonly warnings: Warnings;
}

/** Opens the limiters that one route's options make from an earlier budget, each once. */
export class InheritedBudgets {
  readonly #heir: Heir;
  readonly #unnamed: BudgetsByEarlier = new WeakMap();
  #named: Budget | undefined;

  constructor(heir: Heir) {
    this.#heir = heir;
  }

  /** For `inherit` and `replace`. */
  inherit(earlier: Budget, place: string | undefined): Budget {
    return this.#open(earlier, place, (options) =>
      mergeOptions(options, pickOptions(this.#heir.options, LIMITER_OPTIONS)),
    );
  }

  /** The limits to which `resize` gives a size, if any. Throws for a name that the earlier budget lacks. */
  resize(earlier: Budget, place: string | undefined): Budget | undefined {
    const { resize = {} } = this.#heir.options;
    const isKnown = earlier.source instanceof CoreLimiter;
    const limits = isKnown ? limitsOf(optionsOf(earlier)) : [];
    const resized = Object.entries(resize).flatMap(([name, maxLoad]) => {
      const limit = limits.find((each) => each.name === name);
      // A limiter that is picked for each request may well have a limit of that name to skip.
      if (!limit && (isKnown || maxLoad !== false)) {
        const names =
          limits.map((each) => JSON.stringify(each.name)).join(", ") || "none is known at start-up";
        throw invalidOption("resize", `keyed by the names of the earlier limits (${names})`, name);
      }
      return limit && maxLoad !== false ? { ...limit, maxLoad } : [];
    });
    if (resized.length === 0) return undefined;
    return this.#open(earlier, place, (options) => mergeOptions(options, { limits: resized }));
  }

  #open(
    earlier: Budget,
    place: string | undefined,
    derive: (options: LimiterOptions) => LimiterOptions,
  ): Budget {
    const { options: own, warnings, registration } = this.#heir;
    const options = optionsOf(earlier);
    const name = own.name ?? this.#nameAt(options.name ?? "default", place);
    // With a name, the same sizes are one budget wherever they stand. Without, each `limit()` has its own.
    const known = own.name === undefined ? this.#unnamed : named;
    const key = own.name === undefined ? name : JSON.stringify([name, this.#sizes]);
    const budgets = known.get(earlier) ?? new Map<string, Budget>();
    const open = (): CoreLimiter =>
      this.#claim({ ...derive(options), logger: warnings.logger ?? options.logger }, name);
    const budget = budgets.get(key) ?? this.#named ?? toBudget(open(), registration.isOnRoute);
    known.set(earlier, budgets.set(key, budget));
    if (own.name !== undefined) this.#named = budget;
    return budget;
  }

  get #sizes(): AnyOptions {
    return pickOptions(this.#heir.options, [...LIMITER_OPTIONS.filter(isSizeOption), "resize"]);
  }

  /** Stores file usage under this name, so it must not depend on the process, nor change between releases. */
  #nameAt(earlierName: string, place: string | undefined): string {
    const name = `${earlierName}:${place ?? digest(JSON.stringify(this.#sizes)).slice(0, DIGEST_LENGTH)}`;
    const room = LONGEST_NAME - 2 * DIGEST_LENGTH;
    return name.length <= room ? name : name.slice(0, room) + digest(name).slice(0, DIGEST_LENGTH);
  }

  #claim(options: LimiterOptions, name: string, attempt = 1): CoreLimiter {
    try {
      const limiter = new CoreLimiter({ ...options, name: attempt === 1 ? name : `${name}-${attempt}` });
      this.#heir.opened.push(limiter);
      return limiter;
    } catch (error) {
      const isClash = hasCode(error, "LOADGATE_DUPLICATE_NAME") && this.#heir.options.name === undefined;
      if (!isClash || attempt > 1000) throw error;
      this.#heir.warnings.once(
        "LOADGATE_UNSHARED_BUDGET",
        `Two inherited budgets came to the name ${JSON.stringify(name)}, so processes may not agree on which is which. Give each its own "name".`,
      );
      return this.#claim(options, name, attempt + 1);
    }
  }
}
