import { createGate } from "../http/create-gate.js";
import type { AnyAdapter, AnyOptions } from "../http/incoming.js";
import type { CoreLimiter } from "../limiter/limiter.js";
import type { BudgetData, CompiledPolicy } from "./compile.js";
import { build, type Supplies } from "./recipe.js";

type LimiterOf = (budget: BudgetData) => CoreLimiter;

/** What `limit()` takes for a policy. */
export function adapterOptionsOf(
  policy: CompiledPolicy,
  supplies: Supplies,
  limiterOf: LimiterOf,
): AnyOptions {
  const optionsOf = (options: unknown, budget: BudgetData | undefined): object => ({
    ...(build(options, supplies) as object),
    ...(budget && { limiter: limiterOf(budget) }),
  });
  const routes = [...policy.routes].map(([pattern, { options, budget }]) => [
    pattern,
    options && optionsOf(options, budget),
  ]);
  return {
    ...(supplies.logger && { logger: supplies.logger }),
    ...optionsOf(policy.options, policy.budget),
    ...(routes.length > 0 && { routes: Object.fromEntries(routes) }),
  };
}

/** Throws whatever `limit()` would, with the policy's place. */
export function checkAdapterOptions(policy: CompiledPolicy, supplies: Supplies, limiterOf: LimiterOf): void {
  if (policy.routes.size === 0 && Object.keys(policy.options).length === 0) return;
  const options = adapterOptionsOf(policy, { ...supplies, logger: { warn: () => {} } }, limiterOf);
  // A gate uses its adapter only for requests.
  void policy.budget.place.check(() => createGate({} as AnyAdapter, options)).close();
}

function textsOf({ options, routes }: CompiledPolicy): Map<string, string> {
  const texts = Object.entries(options).map(([name, value]): [string, string] => [
    `"${name}"`,
    JSON.stringify(value),
  ]);
  for (const [pattern, route] of routes)
    texts.push([`The route "${pattern}"`, JSON.stringify([route.options, route.budget?.name])]);
  return new Map(texts);
}

/** Names the first thing in which two policies differ that an adapter has read for good. */
export function findChangedOption(before: CompiledPolicy, after: CompiledPolicy): string | undefined {
  const [old, next] = [textsOf(before), textsOf(after)];
  return [...old.keys(), ...next.keys()].find((name) => old.get(name) !== next.get(name));
}
