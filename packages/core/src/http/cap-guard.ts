import type { Permit } from "../guards/permit.js";
import { PRIORITIES } from "../guards/priority.js";
import { RefusedError } from "../guards/refused-error.js";
import { QueueingSemaphore } from "../guards/semaphore/semaphore.js";
import { checkLimit, checkMaxQueue } from "../guards/semaphore/semaphore-options.js";
import type { Semaphore } from "../guards/semaphore/semaphore-types.js";
import { StoreSemaphore } from "../guards/semaphore/shared-semaphore.js";
import type { Reason } from "../limiter/types.js";
import { checkBoolean } from "../shared/checks.js";
import { toMilliseconds } from "../shared/duration.js";
import { conflictingOptions, invalidOption } from "../shared/errors.js";
import { toKey } from "../shared/tenant-key.js";
import { rejectUnknownOptions } from "../shared/unknown-options.js";
import { type Logger, type WarningCode, Warnings } from "../shared/warnings.js";
import type { Denial, Grant, Guard, Pending } from "./guard.js";
import { openSharedCapGuard } from "./shared-cap-guard.js";
import type { ConcurrencyOptions, HttpOptions } from "./types.js";

/** Idle tenants keep what their law has learnt, up to this many. */
const MOST_IDLE_TENANTS = 1000;

function grant(permit: Permit): Grant {
  return { accepted: true, release: (outcome) => permit.release(outcome) };
}

/** Nobody knows when a slot will come free, so clients are spread over the next two seconds. */
export function deny(reason: Reason): Denial {
  return { accepted: false, reason, retryInMs: Math.ceil(500 + 1500 * Math.random()) };
}

/** One semaphore for each tenant with work in flight, and for some that had. */
class TenantSemaphores {
  readonly #semaphores = new Map<string, QueueingSemaphore>();
  readonly #create: () => QueueingSemaphore;
  #sweepAtSize = MOST_IDLE_TENANTS;
  #isClosed = false;

  constructor(create: () => QueueingSemaphore) {
    this.#create = create;
  }

  get isClosed(): boolean {
    return this.#isClosed;
  }

  of(tenant: string): QueueingSemaphore {
    const key = toKey(tenant) ?? "";
    const known = this.#semaphores.get(key);
    if (known) return known;
    if (this.#semaphores.size >= this.#sweepAtSize) this.#forgetIdle();
    const semaphore = this.#create();
    if (this.#isClosed) semaphore.close();
    this.#semaphores.set(key, semaphore);
    return semaphore;
  }

  values(): Iterable<QueueingSemaphore> {
    return this.#semaphores.values();
  }

  close(): void {
    this.#isClosed = true;
    for (const semaphore of this.#semaphores.values()) semaphore.close();
  }

  #forgetIdle(): void {
    for (const [key, semaphore] of this.#semaphores) if (semaphore.isIdle) this.#semaphores.delete(key);
    this.#sweepAtSize = this.#semaphores.size + MOST_IDLE_TENANTS;
  }
}

function readOptions(
  concurrency: Exclude<HttpOptions<never>["concurrency"], false | undefined>,
): ConcurrencyOptions {
  if (typeof concurrency === "number")
    return { limit: checkLimit("concurrency", concurrency, invalidOption) };
  if (concurrency instanceof QueueingSemaphore || concurrency instanceof StoreSemaphore)
    return { limit: concurrency };
  if (typeof concurrency !== "object" || concurrency === null) {
    throw invalidOption(
      "concurrency",
      "a number, a law, a semaphore, or { limit, perTenant, wait }",
      concurrency,
    );
  }
  if ("observe" in concurrency) return { limit: concurrency };
  rejectUnknownOptions(concurrency, ["limit", "perTenant", "wait", "maxQueue"], "concurrency.");
  return concurrency as ConcurrencyOptions;
}

function openSemaphores(
  { limit, perTenant = false, maxQueue }: ConcurrencyOptions,
  logger: Logger | undefined,
): Pick<TenantSemaphores, "of" | "close"> {
  checkBoolean("concurrency.perTenant", perTenant);
  if (perTenant && typeof limit === "object") {
    const remedy = "Give a number, or a function that makes a law for each tenant.";
    throw conflictingOptions("concurrency.perTenant", "concurrency.limit", remedy);
  }
  if (limit instanceof QueueingSemaphore) {
    if (maxQueue === undefined) return { of: () => limit, close: (): void => {} };
    throw conflictingOptions(
      "concurrency.maxQueue",
      "concurrency.limit",
      'Pass "maxQueue" to createSemaphore().',
    );
  }
  if (maxQueue !== undefined) checkMaxQueue("concurrency.maxQueue", maxQueue);
  // Each tenant's law would repeat the same warning.
  const warnings = new Warnings(logger);
  const warnOnce: Logger = {
    warn: ({ code, err }, message) => warnings.once(code as WarningCode, message, err),
  };
  const create = (): QueueingSemaphore => {
    const chosen: unknown = typeof limit === "function" ? limit() : limit;
    return new QueueingSemaphore({
      limit: checkLimit("concurrency.limit", chosen, invalidOption),
      maxQueue,
      logger: warnOnce,
    });
  };
  // Made even for a cap per tenant, so that bad options throw now.
  const shared = create();
  return perTenant ? new TenantSemaphores(create) : { of: () => shared, close: () => shared.close() };
}

export function openCapGuard(
  concurrency: Exclude<HttpOptions<never>["concurrency"], false | undefined>,
  logger: Logger | undefined,
): Guard {
  const options = readOptions(concurrency);
  const waitMs = toMilliseconds("concurrency.wait", options.wait ?? 0);
  if (options.limit instanceof StoreSemaphore)
    return openSharedCapGuard(options.limit, options, waitMs, deny);
  const semaphores = openSemaphores(options, logger);
  const reason = options.perTenant ? "too-many-in-flight" : "at-capacity";

  const wait = (semaphore: Semaphore, tier: number): Pending => {
    const hangUp = new AbortController();
    const answer = semaphore
      .acquire({ priority: PRIORITIES[tier], timeout: waitMs, signal: hangUp.signal })
      .then(grant, (error) => {
        if (error instanceof RefusedError) return deny(error.reason === "closed" ? "closed" : reason);
        if (error === hangUp) return undefined;
        throw error;
      });
    return { answer, leave: () => hangUp.abort(hangUp) };
  };

  return {
    identity: options.limit instanceof QueueingSemaphore ? options.limit : semaphores,
    kind: "cap",
    part: semaphores instanceof TenantSemaphores ? semaphores : semaphores.of(""),
    enter({ tier, tenant }, mayWait): Grant | Denial | Pending {
      const semaphore = semaphores.of(tenant);
      const permit = semaphore.tryAcquire();
      if (permit) return grant(permit);
      if (semaphore.isClosed) return deny("closed");
      return mayWait && waitMs > 0 ? wait(semaphore, tier) : deny(reason);
    },
    close: () => semaphores.close(),
  };
}
