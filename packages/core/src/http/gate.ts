import { CoreLimiter } from "../limiter/limiter.js";
import { LIMITER_OPTIONS } from "../limiter/settings.js";
import type { Limiter } from "../limiter/types.js";
import { checkObject, withoutUndefined } from "../shared/checks.js";
import { invalidOption } from "../shared/errors.js";
import { isPromise, type MaybePromise } from "../shared/maybe-promise.js";
import { rejectUnknownOptions } from "../shared/unknown-options.js";
import { Warnings } from "../shared/warnings.js";
import { ADDRESS_OPTIONS, PIPELINE_OPTIONS, Plan } from "./combining/budget-step.js";
import { pickOptions, Stage } from "./combining/combine.js";
import { withLawOptions } from "./combining/law-options.js";
import { namesBudget, openBudget } from "./combining/own-options.js";
import { runPipeline } from "./request/charges.js";
import { ADMISSION_OPTIONS, Admission } from "./request/permits.js";
import { refundAll } from "./request/refuse.js";
import { latestVisit } from "./request/state.js";
import { toError } from "./to-error.js";
import type { Adapter, Gate, HttpOptions, Passage } from "./types.js";
import { checkWatcher, type Watcher } from "./watcher.js";

const OPTIONS = [
  ...LIMITER_OPTIONS,
  "limiter",
  "logger",
  "monitor",
  ...PIPELINE_OPTIONS,
  ...ADMISSION_OPTIONS,
];
/** A route's own budget follows these switches of the plugin or module that it belongs to. */
const APP_WIDE_OPTIONS = [...ADDRESS_OPTIONS, "enabled", "dryRun"];

/** What a gate shares with its extensions. */
interface Family<Request, Response> {
  readonly adapter: Adapter<Request, Response>;
  readonly warnings: Warnings;
  readonly monitor: Watcher | undefined;
  readonly created: { close(): unknown }[];
}

function readOptions<Options extends object>(
  options: Options,
  adapterOptions: readonly string[] = [],
): Options {
  // Each of these would pass for empty options, or fail with a puzzling message.
  if (options instanceof CoreLimiter)
    throw invalidOption("options", "an object such as { limiter }, not the limiter itself", options);
  if (Array.isArray(options))
    throw invalidOption("options", 'an object (several limits go in its "limits")', options);
  if (options instanceof Promise) throw invalidOption("options", "an object", options);
  const given = withoutUndefined(checkObject("options", options));
  rejectUnknownOptions(given, [...OPTIONS, ...adapterOptions]);
  return given;
}

function openStage<Request, Response>(
  { adapter, created }: Family<Request, Response>,
  options: HttpOptions<Request, Response>,
): Stage<Request, Response> {
  // Every other option is checked before a limiter claims its name in a store.
  new Plan(adapter, options, false);
  return new Stage(adapter, options, { budget: openBudget(options, created), isNamed: namesBudget(options) });
}

/** A failed request is charged nowhere. */
function fail<Request>(request: Request, thrown: unknown): never {
  const visit = latestVisit(request);
  refundAll(visit);
  visit?.removeFields();
  throw toError(thrown);
}

class StagedGate<Request, Response> implements Gate<Request, Response> {
  readonly #family: Family<Request, Response>;
  readonly #stages: readonly Stage<Request, Response>[];
  readonly #admission: Admission<Request, Response>;

  constructor(
    family: Family<Request, Response>,
    stages: readonly Stage<Request, Response>[],
    admission: Admission<Request, Response>,
  ) {
    this.#admission = admission;
    this.#family = family;
    this.#stages = stages;
    family.monitor?.adopt(
      stages.map(({ alone }) => alone.budget),
      admission.guards,
    );
  }

  get limiter(): Limiter<boolean> | undefined {
    const { budget } = this.#stages[0].alone;
    return budget instanceof CoreLimiter ? (budget as Limiter<boolean>) : undefined;
  }

  check(
    request: Request,
    response: Response,
  ): Passage<Request, Response> | Promise<Passage<Request, Response>> {
    try {
      this.#family.monitor?.follow(this.#family.adapter, request, response);
      const passage = this.#passFrom(0, request, response);
      return passage !== undefined && isPromise(passage) ? this.#checkLater(request, passage) : passage;
    } catch (thrown) {
      return fail(request, thrown);
    }
  }

  extend(given: HttpOptions<Request, Response>): Gate<Request, Response> {
    const own = withLawOptions(readOptions(given));
    const family = {
      ...this.#family,
      warnings: own.logger === undefined ? this.#family.warnings : new Warnings(own.logger),
      monitor: checkWatcher(own.monitor) ?? this.#family.monitor,
    };
    const options = { ...own, logger: family.warnings.logger };
    const last = this.#stages[this.#stages.length - 1];
    if (namesBudget(options)) {
      const admission = this.#admission.with(options, this.#stages.length, this.#family.created);
      const added = openStage(this.#family, {
        ...pickOptions(last.alone.options, APP_WIDE_OPTIONS),
        ...options,
      });
      return new StagedGate(family, [...this.#stages, added], admission);
    }
    // Merging now, rather than for each request, means that only the route's load is ever charged.
    const index = Math.max(
      0,
      this.#stages.findLastIndex(({ alone }) => alone.budget !== false),
    );
    const { alone, namesBudget: isNamed } = this.#stages[index];
    const refined = new Stage(
      alone.adapter,
      { ...alone.options, ...options },
      { budget: alone.budget, isNamed },
    );
    const admission = this.#admission.with(options, index, this.#family.created);
    return new StagedGate(family, this.#stages.with(index, refined), admission);
  }

  async close(): Promise<void> {
    await Promise.all(this.#family.created.splice(0).map((part) => part.close()));
  }

  #passFrom(first: number, request: Request, response: Response): MaybePromise<Passage<Request, Response>> {
    for (let index = first; index < this.#stages.length; index++) {
      const passage = runPipeline(this.#stages[index].open(request, response, this.#family.warnings));
      if (passage === undefined) continue;
      return isPromise(passage) ? this.#passLater(passage, index + 1, request, response) : passage;
    }
    if (this.#admission.isEmpty) return undefined;
    const latest = latestVisit<Request, Response>(request);
    return latest && this.#admission.admit(latest, this.#stages.length);
  }

  async #passLater(
    pending: PromiseLike<Passage<Request, Response>>,
    next: number,
    request: Request,
    response: Response,
  ): Promise<Passage<Request, Response>> {
    return (await pending) ?? this.#passFrom(next, request, response);
  }

  async #checkLater(
    request: Request,
    pending: PromiseLike<Passage<Request, Response>>,
  ): Promise<Passage<Request, Response>> {
    const entered = latestVisit(request);
    const workedMs = entered?.stopwatch?.elapsedMs ?? 0;
    if (entered) entered.isPending = true;
    try {
      const passage = await pending;
      if (entered) entered.isPending = false;
      const stopwatch = latestVisit(request)?.stopwatch;
      if (stopwatch) stopwatch.elapsedMs = workedMs;
      return passage;
    } catch (thrown) {
      return fail(request, thrown);
    }
  }
}

/**
 * Compiles options into the request pipeline of one framework. Bad options throw here. `adapterOptions`
 * names those that the adapter reads itself.
 */
export function createGate<Request extends object, Response = undefined>(
  adapter: Adapter<Request, Response>,
  options: HttpOptions<Request, Response> = {},
  adapterOptions: readonly string[] = [],
): Gate<Request, Response> {
  const given = withLawOptions(readOptions(options, adapterOptions));
  const family: Family<Request, Response> = {
    adapter,
    warnings: new Warnings(given.logger),
    monitor: checkWatcher(given.monitor),
    created: [],
  };
  const admission = new Admission<Request, Response>().with(given, 0, family.created);
  return new StagedGate(family, [openStage(family, given)], admission);
}
