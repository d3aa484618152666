import { inspect } from "node:util";
import { expect, test } from "vitest";
import { Checkpoint, type HeldRequest } from "./checkpoint.ts";
import { type Answer, listIn } from "./client.ts";
import { build, USAGE_PATH } from "./differential/build.ts";
import { type Scenario, scenarioOf } from "./differential/generate.ts";
import {
  type Burst,
  enforcedBudgets,
  type Outcome,
  type Request,
  targetsOf,
  tenantsOf,
} from "./differential/plan.ts";
import type { Driver } from "./driver.ts";
import { DRIVERS } from "./drivers/all.ts";
import { Clock, from, serve } from "./fixtures.ts";

// Every framework is compared with one model, so they also agree with each other and across majors.
// DIFFERENTIAL_SEEDS=500 tries more apps, and -t "seed 7 " runs one.
const SCENARIOS = Array.from({ length: Number(process.env.DIFFERENTIAL_SEEDS ?? 16) }, (_, index) =>
  scenarioOf(index + 1),
);

function lineOf({ atMs, requests }: Burst, request: Request, { status, waitMs }: Outcome): string {
  const place =
    requests.length > 1 ? ` (${requests.indexOf(request) + 1} of ${requests.length} at once)` : "";
  const unauthorized = request.unauthorized ? `, unauthorized ${request.unauthorized}` : "";
  const wait = waitMs === undefined ? "" : `, wait ${waitMs} ms`;
  return `${atMs} ms${place}: ${request.method} ${request.path} from ${request.tenant}${unauthorized}: ${status}${wait}`;
}

/** The scenario's answers and final usage, as the framework gives them and as the model does. */
async function play(
  driver: Driver,
  { app: plan, bursts, model }: Scenario,
): Promise<{ seen: string[]; expected: string[] }> {
  const [clock, checkpoint] = [new Clock(), new Checkpoint(driver)];
  const { app, limiters } = build(plan, clock.now);
  const site = await serve(driver, app.limit, app.routes, { ...app, between: checkpoint.between });
  const [seen, expected]: string[][] = [[], []];

  for (const burst of bursts) {
    clock.elapsedMs = burst.atMs;
    const held: HeldRequest[] = [];
    for (const { method, path, tenant, unauthorized } of burst.requests) {
      const password = unauthorized === "in the handler" ? "bad" : "good";
      held.push(await checkpoint.hold(site, path, { ...from(tenant), "x-password": password }, method));
    }
    const answers: Answer[] = [];
    for (const index of new Set([...burst.releases, ...held.keys()])) {
      answers[index] = await held[index].release(
        burst.requests[index].unauthorized === "on the way" ? 401 : undefined,
      );
    }
    for (const [index, request] of burst.requests.entries()) {
      const { status, headers } = answers[index];
      const waitMs = request.expected.waitMs === undefined ? undefined : Number(headers["x-retry-in"]);
      seen.push(lineOf(burst, request, { status, waitMs }));
      expected.push(lineOf(burst, request, request.expected));
    }
  }

  // The limiters come first, since asking for the inline budget's usage charges the others.
  const budgets = enforcedBudgets(plan).sort((a, b) => Number(limiters.has(b)) - Number(limiters.has(a)));
  for (const budget of budgets) {
    for (const tenant of tenantsOf(budget)) {
      const [limiter, used] = [limiters.get(budget), model.used(budget, tenant)];
      if (limiter) {
        seen.push(
          `${tenant} has used ${(await limiter.stats(tenant)).limits.map((limit) => limit.used)} of ${budget.name}`,
        );
        expected.push(`${tenant} has used ${used} of ${budget.name}`);
        continue;
      }
      // An earlier budget must not refuse the question.
      for (const other of limiters.values()) await other.reset(tenant);
      const fields = listIn(await site.get(USAGE_PATH, from(tenant)), "ratelimit");
      const left = Math.min(...budget.limits.map(({ maxLoad }, index) => maxLoad - used[index]));
      seen.push(
        `${tenant} has ${budget.limits.flatMap(({ name }) => fields[name]?.r ?? [])} left of ${budget.name}`,
      );
      expected.push(`${tenant} has ${Math.max(0, Math.floor(left))} left of ${budget.name}`);
    }
  }
  return { seen: [...seen, ...site.errors.map(String)], expected };
}

const CASES = SCENARIOS.flatMap((scenario) =>
  DRIVERS.filter(({ stacksLimits }) => stacksLimits || scenario.app.budgets.length === 1).map(
    (driver) => [scenario.seed, driver.name, driver, scenario] as const,
  ),
);

test.for(CASES)("the app of seed %i answers as the model does in %s", async ([seed, , driver, scenario]) => {
  const app = `Seed ${seed}: ${inspect(JSON.parse(JSON.stringify(scenario.app)), { depth: null, breakLength: 120, compact: 5 })}\n`;
  const { seen, expected } = await play(driver, scenario).catch((error) => {
    throw new Error(`${app}${error}`, { cause: error });
  });
  expect(seen, app).toEqual(expected);
});

test("the apps and their traffic cover every kind of option and answer", () => {
  // Those that every framework can build.
  const common = SCENARIOS.filter(({ app }) => app.budgets.length === 1);
  const bursts = common.flatMap((scenario) => scenario.bursts);
  const statusesIn = (some: Burst[]) =>
    [...new Set(some.flatMap(({ requests }) => requests.map(({ expected }) => expected.status)))].sort();
  expect(statusesIn(bursts.filter(({ requests }) => requests.length === 1))).toEqual([200, 401, 403, 429]);
  expect(statusesIn(bursts.filter(({ releases }) => releases.length > 1))).toEqual([200, 401, 403, 429]);
  expect(
    bursts.flatMap(({ requests }) => requests).filter(({ unauthorized }) => unauthorized === "on the way")
      .length,
  ).toBeGreaterThan(20);

  const routes = common.flatMap(({ app }) => targetsOf(app.root)).map(({ route }) => route);
  const kinds = [...new Set(routes.flatMap(({ options }) => options?.kind ?? []))].sort();
  expect(kinds).toEqual(["budget", "callback", "deny", "exempt", "inherit", "load", "replace", "resize"]);
  const plans = JSON.stringify(SCENARIOS.map(({ app }) => app));
  for (const part of [
    '"hasStore":true',
    '"hasStore":false',
    '"penalties"',
    '"second"',
    '"trial"',
    '"load":0',
    '"byPattern"',
    "/in2/:part2",
  ]) {
    expect(plans).toContain(part);
  }
});
