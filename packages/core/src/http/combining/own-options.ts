import { tierOf } from "../../guards/priority.js";
import { CoreLimiter } from "../../limiter/limiter.js";
import { mergeOptions } from "../../limiter/merge-options.js";
import { LIMITER_OPTIONS } from "../../limiter/settings.js";
import type { LimiterOptions } from "../../limiter/types.js";
import { checkBoolean, checkObject, withoutUndefined } from "../../shared/checks.js";
import { conflictingOptions, invalidArgument, invalidOption } from "../../shared/errors.js";
import { isPromise } from "../../shared/maybe-promise.js";
import { rejectUnknownOptions } from "../../shared/unknown-options.js";
import { type Logger, Warnings } from "../../shared/warnings.js";
import type { AnyOptions, Reader } from "../incoming.js";
import { warnOfMissingSizes } from "../mistakes/missing-sizes.js";
import { type OpenGuard, openGuards } from "../open-guards.js";
import type { RouteRegistration } from "../types.js";
import { checkWatcher, type Watcher } from "../watcher.js";
import {
  type Budget,
  checkLimiter,
  compileBudgetStep,
  type LimiterSource,
  toBudget,
  toReader,
} from "./budget-step.js";
import { checkInheriting, DEFAULT_LIMIT, InheritedBudgets } from "./inherited-budgets.js";
import { withLawOptions } from "./law-options.js";
import { BUDGET_OPTIONS, givesAny, OPTIONS, pickOptions, SWITCH_OPTIONS } from "./option-names.js";

export function readOptions(
  options: AnyOptions,
  adapterOptions: readonly string[] = [],
  logger?: Logger,
): AnyOptions {
  // Each of these would pass for empty options, or fail with a puzzling message.
  if (options instanceof CoreLimiter)
    throw invalidOption("options", "an object such as { limiter }, not the limiter itself", options);
  if (Array.isArray(options))
    throw invalidOption("options", 'an object (several limits go in its "limits")', options);
  if (isPromise(options)) throw invalidOption("options", "an object", options);
  // The framework has called `limit` itself, with a request or a context.
  if ("req" in checkObject("options", options) || ("method" in options && "headers" in options))
    throw invalidOption(
      "options",
      "settings, not a request: write app.use(limit()), not app.use(limit)",
      options,
    );
  const given = withoutUndefined(options);
  rejectUnknownOptions(given, [...OPTIONS, ...adapterOptions]);
  warnOfMissingSizes(options, options.logger ?? logger);
  return given;
}

function compilePriority(priority: AnyOptions["priority"]): number | Reader<number> | undefined {
  if (typeof priority !== "function")
    return priority === undefined ? undefined : tierOf("priority", priority, invalidOption);
  return toReader(priority, (name) => tierOf('The result of "priority"', name ?? "normal", invalidArgument));
}

function kindOf(options: AnyOptions): OwnOptions["kind"] {
  const { inherit = false, replace = false, limiter } = options;
  const inline = LIMITER_OPTIONS.find((name) => name in options);
  if (limiter !== undefined && inline)
    throw conflictingOptions("limiter", inline, `Pass "${inline}" to createLimiter().`);
  if (limiter !== undefined && typeof limiter !== "function") checkLimiter("limiter", limiter, invalidOption);
  const inherits = [checkBoolean("inherit", inherit), checkBoolean("replace", replace)].includes(true);
  if (inherits) return "inherits";
  return givesAny(options, BUDGET_OPTIONS) ? "adds" : "refines";
}

export type OpenLimiter = (options: LimiterOptions) => CoreLimiter;

/** The options of one `limit()`, route or entry of `routes`: checked, with the limiters and guards that they open. */
export class OwnOptions {
  declare readonly options: AnyOptions;
  /** What they do to the budgets before them. */
  declare readonly kind: "refines" | "adds" | "inherits" | "exempts";
  /** The plugin, module or `limit()` that these belong to, for a route's options that are given through one. */
  declare readonly parent: OwnOptions | undefined;
  declare readonly registration: RouteRegistration;
  /** `enabled` and `dryRun`, which a budget added through this one follows. */
  declare readonly switches: AnyOptions;
  declare readonly logger: Logger | undefined;
  declare readonly warnings: Warnings;
  declare readonly monitor: Watcher | undefined;
  declare readonly priority: number | Reader<number> | undefined;
  declare readonly guards: readonly OpenGuard[];
  declare readonly inherited: InheritedBudgets;
  /** What `Gate.close` closes. Shared with the parent. */
  declare readonly opened: { close(): unknown }[];
  /** The budget that the options name by themselves, or the default one. It is opened at the first call. */
  readonly openBudget: () => Budget;

  /** `open` is for a limiter that users can reach, and that needs more than a gate does. */
  constructor(
    given: AnyOptions | false,
    parent?: OwnOptions,
    registration: RouteRegistration = {},
    open: OpenLimiter = (options) => new CoreLimiter(options),
  ) {
    const options = withLawOptions(given || {});
    this.options = options;
    this.kind = given ? kindOf(options) : "exempts";
    this.parent = parent;
    this.registration = registration;
    const setsSwitches = parent === undefined || this.kind === "refines";
    this.switches = { ...parent?.switches, ...(setsSwitches && pickOptions(options, SWITCH_OPTIONS)) };
    this.logger = options.logger ?? parent?.logger;
    this.warnings = parent && options.logger === undefined ? parent.warnings : new Warnings(options.logger);
    this.monitor = checkWatcher(options.monitor);
    this.priority = compilePriority(options.priority);
    this.opened = parent?.opened ?? [];
    this.guards = openGuards({ ...options, logger: this.logger });
    this.opened.push(...this.guards.flatMap(({ guard, isOwn }) => (isOwn ? guard : [])));
    this.inherited = new InheritedBudgets(this);
    let budget: Budget | undefined;
    this.openBudget = (): Budget => {
      budget ??= toBudget(
        (options.limiter as LimiterSource) ?? this.#openLimiter(open),
        registration.isOnRoute,
      );
      return budget;
    };
    checkInheriting(options, this.kind);
    // Compiled here only to throw now, and before a limiter claims its name in a store.
    compileBudgetStep(options, undefined, { position: 1, budget: toBudget(false), warnings: this.warnings });
    if (this.kind === "adds") this.openBudget();
  }

  /** Whether they name a budget after the place where they stand. */
  get needsPlace(): boolean {
    const { name, limiter, resize } = this.options;
    return resize !== undefined || (this.kind === "inherits" && name === undefined && limiter === undefined);
  }

  #openLimiter(open: OpenLimiter): CoreLimiter {
    const { options, logger } = this;
    const limiter = open({
      ...mergeOptions(DEFAULT_LIMIT, pickOptions(options, LIMITER_OPTIONS)),
      logger,
    });
    this.opened.push(limiter);
    return limiter;
  }
}
