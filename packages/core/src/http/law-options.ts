import { createSemaphore } from "../guards/semaphore/semaphore.js";
import type { Semaphore } from "../guards/semaphore/semaphore-types.js";
import { asLaw, type BudgetLaw } from "../laws/budget/budget-law.js";
import type { ConcurrencyLaw } from "../laws/concurrency/concurrency-law.js";
import { BudgetLimiter } from "../limiter/limiter.js";
import { withoutUndefined } from "../shared/checks.js";
import type { Logger } from "../shared/warnings.js";
import type { HttpOptions } from "./types.js";

/** A law's parallelism is one cap, on however many routes the law stands. */
const semaphores = new WeakMap<ConcurrencyLaw, Semaphore>();

function semaphoreOf(limit: ConcurrencyLaw, logger: Logger | undefined): Semaphore {
  const semaphore = semaphores.get(limit) ?? createSemaphore({ limit, logger });
  semaphores.set(limit, semaphore);
  return semaphore;
}

function lawsIn<Request, Response>({
  limiter,
  limits,
  maxLoad,
}: HttpOptions<Request, Response>): readonly BudgetLaw[] {
  if (limiter instanceof BudgetLimiter) return limiter.laws;
  const maxLoads = Array.isArray(limits) ? limits.map((limit) => limit?.maxLoad) : [maxLoad];
  return maxLoads.flatMap((each) => asLaw(each) ?? []);
}

/** Fills in `wait` and `concurrency` from the budget's laws, where the options leave them out. */
export function withLawOptions<Request, Response>(
  options: HttpOptions<Request, Response>,
): HttpOptions<Request, Response> {
  const laws = lawsIn(options);
  const wait = options.wait ?? laws.find((law) => law.maxWaitMs !== undefined)?.maxWaitMs;
  const parallelism = laws.find((law) => law.parallelism)?.parallelism;
  const concurrency = parallelism && { limit: semaphoreOf(parallelism, options.logger), wait };
  return { ...withoutUndefined({ wait, concurrency }), ...options };
}
