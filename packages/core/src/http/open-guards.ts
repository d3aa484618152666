import { type Guard, isGuard, WORK_KINDS, type WorkKind } from "../guards/guard.js";
import type { Lane } from "../guards/semaphore/lane.js";
import { LocalCap } from "../guards/semaphore/local-cap.js";
import type { QueueingSemaphore } from "../guards/semaphore/semaphore.js";
import { checkLimit, checkMaxQueue } from "../guards/semaphore/semaphore-options.js";
import type { Semaphore } from "../guards/semaphore/semaphore-types.js";
import type { StoreSemaphore } from "../guards/semaphore/shared-semaphore.js";
import type { SharedSemaphore } from "../guards/semaphore/shared-semaphore-types.js";
import { TenantSemaphores } from "../guards/semaphore/tenant-semaphores.js";
import { LoadShedder } from "../guards/shedder/shedder.js";
import type { Shedder, ShedderOptions } from "../guards/shedder/types.js";
import type { Throttle } from "../guards/throttle/types.js";
import type { ConcurrencyLaw } from "../laws/concurrency/concurrency-law.js";
import { checkBoolean, checkChoice, checkObject } from "../shared/checks.js";
import { LEAST_WAIT_MS, toMilliseconds } from "../shared/duration.js";
import { conflictingOptions, invalidArgument, invalidOption, LoadgateError } from "../shared/errors.js";
import { rejectUnknownOptions } from "../shared/unknown-options.js";
import { checkLogger, type Logger, type WarningCode, Warnings } from "../shared/warnings.js";
import { toReader } from "./combining/budget-step.js";
import type { Reader } from "./incoming.js";
import type { ConcurrencyOptions } from "./types.js";

/** The options of a `limit()` that name guards. */
export interface GuardOptions {
  readonly throttle?: Throttle | { throttle: Throttle; kind?: WorkKind } | false;
  readonly concurrency?:
    | number
    | ConcurrencyLaw
    | Semaphore
    | SharedSemaphore
    | ConcurrencyOptions<object>
    | false;
  readonly shed?: boolean | Shedder | ShedderOptions;
  readonly logger?: Logger;
}

/** A guard, and how one `limit()` uses it. */
export interface OpenGuard {
  readonly guard: Guard;
  /** A request enters each identity once. */
  readonly identity: unknown;
  readonly waitMs: number;
  /** A throttle's fixed kind of work. */
  readonly work: WorkKind | undefined;
  readonly partition?: Lane | Reader<Lane>;
  /** How long a cap's slot outlasts its client, while the handler runs. */
  readonly holdAfterAbortMs?: number;
  /** Made here, so the gate closes it. */
  readonly isOwn: boolean;
}

function openThrottle(option: unknown): OpenGuard {
  const given = isGuard(option, "throttle") ? { throttle: option } : (option ?? {});
  const { throttle: guard, kind } = given as { throttle?: unknown; kind?: unknown };
  if (!isGuard(guard, "throttle")) {
    throw invalidOption("throttle", "a throttle from createThrottle(), { throttle, kind }, or false", option);
  }
  rejectUnknownOptions(given, ["throttle", "kind"], "throttle.");
  const work = kind === undefined ? kind : checkChoice("throttle.kind", kind, WORK_KINDS);
  return { guard, identity: guard, waitMs: Infinity, work, isOwn: false };
}

function readConcurrency(option: unknown): ConcurrencyOptions {
  if (typeof option === "number") return { limit: checkLimit("concurrency", option, invalidOption) };
  if (typeof option !== "object" || option === null) {
    throw invalidOption("concurrency", "a number, a law, a semaphore, or { limit, perTenant, wait }", option);
  }
  if ("observe" in option || isGuard(option, "cap")) return { limit: option as ConcurrencyOptions["limit"] };
  rejectUnknownOptions(
    option,
    ["limit", "perTenant", "wait", "maxQueue", "partition", "holdAfterAbort"],
    "concurrency.",
  );
  return option as ConcurrencyOptions;
}

/** The function makes a law for each tenant, but is easily taken for a callback that is told who that is. */
function callFactory(factory: () => unknown, warnings: Warnings): unknown {
  const message =
    'A function in "concurrency.limit" gets no arguments. Give each plan a limit of { limiter: false, inherit: true, skip, concurrency }.';
  try {
    const made = factory();
    if (factory.length > 0 && typeof made === "number") warnings.once("LOADGATE_CAP_CALLBACK", message);
    return made;
  } catch (cause) {
    throw factory.length > 0 ? new LoadgateError("LOADGATE_INVALID_OPTION", message, { cause }) : cause;
  }
}

function createCap({ limit, perTenant, maxQueue }: ConcurrencyOptions, logger: Logger | undefined): Guard {
  if (maxQueue !== undefined) checkMaxQueue("concurrency.maxQueue", maxQueue);
  // Each tenant's law would repeat the same warning.
  const warnings = new Warnings(logger);
  const warnOnce: Logger = {
    warn: ({ code, err }, message) => warnings.once(code as WarningCode, message, err),
  };
  const create = (): LocalCap => {
    const chosen: unknown = typeof limit === "function" ? callFactory(limit, warnings) : limit;
    return new LocalCap({
      limit: checkLimit("concurrency.limit", chosen, invalidOption),
      maxQueue,
      logger: warnOnce,
    });
  };
  // Made even for a cap per tenant, so that bad options throw now.
  const semaphore = create();
  return perTenant ? new TenantSemaphores(create) : semaphore;
}

function compilePartition({ limit, partition }: ConcurrencyOptions): OpenGuard["partition"] {
  if (partition === undefined) return undefined;
  const name = "concurrency.partition";
  const semaphore = limit as QueueingSemaphore;
  if (!semaphore.laneOf)
    throw conflictingOptions(name, "concurrency.limit", 'Give createSemaphore() "partitions".');
  if (typeof partition !== "function") return semaphore.laneOf(partition, name);
  return toReader(partition, (result) =>
    semaphore.laneOf(result ?? undefined, `The result of "${name}"`, invalidArgument),
  );
}

function openCap(option: unknown, logger: Logger | undefined): OpenGuard {
  const options = readConcurrency(option);
  const { limit, perTenant = false, wait, maxQueue, holdAfterAbort = 0 } = options;
  const range = { doubtBelowMs: LEAST_WAIT_MS, logger };
  const waitMs = toMilliseconds("concurrency.wait", wait ?? 0, range);
  const given = isGuard(limit, "cap") ? (limit as LocalCap | StoreSemaphore) : undefined;
  const shared = given && "perTenant" in given ? given : undefined;
  if (checkBoolean("concurrency.perTenant", perTenant) && typeof limit === "object" && !shared) {
    const expected = 'a number, a function that makes a law, or a shared semaphore when "perTenant" is set';
    throw new LoadgateError(
      "LOADGATE_CONFLICTING_OPTIONS",
      `Option "concurrency.limit" must be ${expected}.`,
    );
  }
  if (given && maxQueue !== undefined) {
    const remedy = `Pass "maxQueue" to ${shared ? "the shared semaphore" : "createSemaphore()"}.`;
    throw conflictingOptions("concurrency.maxQueue", "concurrency.limit", remedy);
  }
  const guard = (perTenant ? shared?.perTenant : given) ?? createCap(options, logger);
  return {
    guard,
    identity: guard,
    waitMs,
    work: undefined,
    partition: compilePartition(options),
    holdAfterAbortMs: toMilliseconds("concurrency.holdAfterAbort", holdAfterAbort, range),
    isOwn: !given,
  };
}

function createShedderFrom(option: unknown, logger: Logger | undefined): Guard {
  if (option !== true && (typeof option !== "object" || option === null || "admit" in option)) {
    throw invalidOption("shed", "true, a shedder's options, or a shedder from createShedder()", option);
  }
  const options: ShedderOptions = option === true ? {} : checkObject("shed", option);
  return new LoadShedder({ ...options, logger: options.logger ?? logger }, "shed.");
}

function openShedder(option: unknown, logger: Logger | undefined): OpenGuard {
  const guard = isGuard(option, "shedder") ? option : createShedderFrom(option, logger);
  // The option is the identity, as a second `shed: true` would only queue the request again behind the same event loop.
  return { guard, identity: option, waitMs: Infinity, work: undefined, isOwn: guard !== option };
}

/**
 * Checks the options, and gives their guards in the order that a request enters them: the throttle first,
 * so that no slot is held through its delay, and the shedder last, so that it times only the handler.
 */
export function openGuards(options: GuardOptions): OpenGuard[] {
  const { throttle = false, concurrency = false, shed = false, logger } = options;
  const guards: OpenGuard[] = [];
  if (throttle !== false) guards.push(openThrottle(throttle));
  if (concurrency !== false) guards.push(openCap(concurrency, logger));
  if (shed !== false) guards.push(openShedder(shed, logger));
  return guards;
}

const capsOfLaws = new WeakMap<ConcurrencyLaw, unknown>();

/**
 * A budget law's `parallelism` is one cap, however many routes use the law. The result is only for use as
 * `concurrency.limit`: it lacks a semaphore's public methods, which no `limit()` should have to bundle.
 */
export function semaphoreOfLaw(law: ConcurrencyLaw, logger: Logger | undefined): ConcurrencyOptions["limit"] {
  const cap =
    capsOfLaws.get(law) ??
    new LocalCap({ limit: checkLimit("limit", law, invalidOption), logger: checkLogger(logger) });
  capsOfLaws.set(law, cap);
  return cap as ConcurrencyOptions["limit"];
}
