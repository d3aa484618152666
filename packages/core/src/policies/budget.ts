import { openLimiter } from "../limiter/create-limiter.js";
import type { PublicLimiter } from "../limiter/public-limiter.js";
import type { LimiterOptions, LimiterUpdate } from "../limiter/types.js";
import { runDetached } from "../shared/maybe-promise.js";
import type { BudgetData } from "./compile.js";
import { Recipe } from "./recipe.js";
import type { PoliciesOptions } from "./types.js";

const SILENT = { warn: (): void => {} };

/** What a limiter, or an adapter that has been given it, reads only once. */
function fixedPartOf({ settings, laws }: BudgetData): string {
  const caps = laws.filter(({ data }) => ["parallelism", "maxWait"].some((name) => name in Object(data)));
  return JSON.stringify([settings.onStoreError, caps]);
}

/** A limiter's options, made from a policy and known to be valid. */
export class Draft {
  readonly data: BudgetData;
  readonly options: LimiterOptions;
  /** A limiter with the same limits and no store, against which adapter options can be checked. */
  readonly trial: PublicLimiter;
  /** By the limit's name and the law's data. */
  readonly laws = new Map<string, unknown>();

  /** A law that is the same as in `earlier` is kept, with all that it has learnt. */
  constructor(data: BudgetData, { parts, ...shared }: PoliciesOptions, earlier: Draft | undefined) {
    const limits = data.limits.map(({ maxLoad, ...limit }) => {
      if (!(maxLoad instanceof Recipe)) return { ...limit, maxLoad };
      const key = JSON.stringify([limit.name, maxLoad]);
      this.laws.set(key, earlier?.laws.get(key) ?? maxLoad.make({ ...shared, parts }));
      return { ...limit, maxLoad: this.laws.get(key) };
    });
    this.data = data;
    this.options = { ...shared, ...data.settings, name: data.name, limits } as LimiterOptions;
    this.trial = data.place.check(() => openLimiter({ ...this.options, store: undefined, logger: SILENT }));
    this.trial.close();
  }

  /** Every setting is given, so that one which the policy no longer sets returns to its default. */
  get update(): LimiterUpdate {
    const { maxTenants, maxWaiters, maxWaitersPerTenant, lockout = false } = this.trial.currentOptions();
    return { limits: this.options.limits, lockout, maxTenants, maxWaiters, maxWaitersPerTenant };
  }
}

/** One limiter that follows the configuration: a policy's, or that of one of its routes. */
export class Budget {
  readonly limiter: PublicLimiter;
  draft: Draft;

  constructor(draft: Draft) {
    this.limiter = openLimiter(draft.options);
    this.draft = draft;
  }

  /** Whether `apply` can make the limiter what the draft says. */
  canBecome({ data }: Draft): boolean {
    return fixedPartOf(data) === fixedPartOf(this.draft.data);
  }

  apply(draft: Draft): void {
    const [before, after] = [this.draft, draft].map(({ data }) =>
      JSON.stringify([data.limits, data.settings]),
    );
    if (before !== after) this.limiter.update(draft.update);
    this.draft = draft;
  }

  /** Nobody waits for this, and a store that fails has already said so. */
  discard(): void {
    runDetached(
      () => this.limiter.close(),
      () => {},
    );
  }
}
