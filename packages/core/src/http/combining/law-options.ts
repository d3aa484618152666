import { asLaw, type BudgetLaw } from "../../laws/budget/budget-law.js";
import { CoreLimiter } from "../../limiter/limiter.js";
import { withoutUndefined } from "../../shared/checks.js";
import { semaphoreOfLaw } from "../open-guards.js";
import type { HttpOptions } from "../types.js";

function lawsIn<Request, Response>({
  limiter,
  limits,
  maxLoad,
}: HttpOptions<Request, Response>): readonly BudgetLaw[] {
  if (limiter instanceof CoreLimiter) return limiter.laws;
  const maxLoads = Array.isArray(limits) ? limits.map((limit) => limit?.maxLoad) : [maxLoad];
  return maxLoads.flatMap((each) => asLaw(each) ?? []);
}

/** Fills in `wait` and `concurrency` from the budget's laws, where the options leave them out. */
export function withLawOptions<Request, Response>(
  options: HttpOptions<Request, Response>,
): HttpOptions<Request, Response> {
  const laws = lawsIn(options);
  const maxWaitMs = laws.find((law) => law.maxWaitMs !== undefined)?.maxWaitMs;
  const wait = options.wait ?? (maxWaitMs && `${maxWaitMs}ms`);
  const parallelism = laws.find((law) => law.parallelism)?.parallelism;
  const concurrency = parallelism && { limit: semaphoreOfLaw(parallelism, options.logger), wait };
  return { ...withoutUndefined({ wait, concurrency }), ...options };
}
