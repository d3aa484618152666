import { type Admitted, Model } from "./model.ts";
import {
  type AppPlan,
  type BudgetPlan,
  type Burst,
  DENIED,
  nearestOf,
  type OptionsPlan,
  type Request,
  type RoutePlan,
  type RouterPlan,
  type Target,
  TENANTS,
  targetsOf,
} from "./plan.ts";

// Only what is promised to be the same in every framework is generated. No load is above any maxLoad.

const REQUESTS = 32;

export interface Scenario {
  seed: number;
  app: AppPlan;
  bursts: Burst[];
  /** As it stands after the last burst. */
  model: Model;
}

class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x9e3779b1);
  }

  below(bound: number): number {
    this.#state = (Math.imul(this.#state, 1_664_525) + 1_013_904_223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * bound);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
}

function budgetOf(dice: Dice, name: string, sizes: number[]): BudgetPlan {
  return { name, limits: [{ name, maxLoad: dice.pick(sizes), window: dice.pick(["20s", "1m", "2m"]) }] };
}

function appBudgetsOf(dice: Dice): BudgetPlan[] {
  const first = { ...budgetOf(dice, "app", [8, 10, 14]), load: dice.pick([1, 1, 2]) };
  const shape = dice.pick(["plain", "penalties", "penalties", "several", "several"]);
  if (shape === "penalties") first.penalties = { overstep: dice.pick([0, 0.25]), overhead: 0.5 };
  if (shape === "several") {
    first.limits = [
      { name: "burst", maxLoad: 6, window: "10s" },
      { name: "long", maxLoad: 16, window: "2m" },
    ];
  }
  const more: BudgetPlan[] = [];
  if (dice.oneIn(5)) more.push(budgetOf(dice, "second", [8, 12]));
  if (dice.oneIn(5)) more.push({ ...budgetOf(dice, "trial", [5]), dryRun: true });
  return [first, ...more];
}

function routeOf(dice: Dice, app: Omit<AppPlan, "root">, name: string, isUnderOptions: boolean): RoutePlan {
  const nearest = nearestOf(app);
  const hasSeveral = nearest.limits.length > 1;
  const window = hasSeveral || dice.oneIn(3) ? { window: "40s" } : {};
  const choices: (OptionsPlan | undefined)[] = [
    undefined,
    { kind: "load", load: dice.pick([3, 5]) },
    { kind: "load", load: dice.pick([0, 1, 4]) },
    { kind: "deny" },
    {
      kind: "budget",
      budget: {
        ...budgetOf(dice, name, [2, 3]),
        ...dice.pick([{}, { key: "global" }, { load: 2 }, { dryRun: true }] as const),
      },
    },
  ];
  // A provisional charge differs in its fines, and for a load below the app's.
  if (!app.budgets[0].penalties && !isUnderOptions)
    choices.push({ kind: "callback", load: dice.pick([2, 4]) });
  if (app.isInline)
    choices.push(
      { kind: "inherit", maxLoad: 4, ...window },
      { kind: "replace", maxLoad: dice.pick([4, 20]), ...window },
    );
  if (hasSeveral) {
    choices.push(
      { kind: "resize", limit: "burst", to: dice.pick([4, 12]) },
      { kind: "resize", limit: dice.pick(["burst", "long"]), to: false },
    );
  }
  const route: RoutePlan = {
    method: dice.pick(["GET", "GET", "POST"]),
    path: dice.pick([`/${name}`, `/${name}/:id`]),
  };
  const mayUsePattern = app.budgets.length === 1 && !isUnderOptions;
  if (mayUsePattern && dice.oneIn(4))
    return { ...route, options: dice.pick([undefined, ...choices]) ?? { kind: "exempt" }, byPattern: true };
  return { ...route, options: dice.pick(choices) };
}

function appOf(dice: Dice): AppPlan {
  const app = { hasStore: dice.oneIn(2), isInline: !dice.oneIn(3), budgets: appBudgetsOf(dice) };
  let names = 0;
  const routerOf = (depth: number, isUnderOptions: boolean): RouterPlan => {
    const prefix = depth === 0 ? "" : dice.pick([`/in${depth}`, `/in${depth}/:part${depth}`]);
    const options =
      depth === 0
        ? undefined
        : dice.pick<OptionsPlan | undefined>([
            undefined,
            undefined,
            { kind: "load", load: 3 },
            { kind: "deny" },
          ]);
    const isUnder = isUnderOptions || options !== undefined;
    const routes = Array.from({ length: depth === 0 ? 3 : 2 }, () =>
      routeOf(dice, app, `route${names++}`, isUnder),
    );
    return {
      prefix,
      options,
      routes,
      routers: depth < 2 && !dice.oneIn(4) ? [routerOf(depth + 1, isUnder)] : [],
    };
  };
  return { ...app, root: routerOf(0, false) };
}

/** A route's own budget keeps its charge after a 401 on the way in some frameworks only. */
function mayBeStopped({ route, chain }: Target): boolean {
  return route.byPattern === true || chain.every(({ kind }) => kind === "load" || kind === "deny");
}

function burstOf(dice: Dice, model: Model, targets: Target[]): Burst {
  model.clock.elapsedMs += dice.pick([0, 0, 0, 700, 3000, 11_000, 25_000]);
  const size = dice.pick([1, 1, 1, 3, 5]);
  const candidates =
    size === 1
      ? targets
      : targets.filter(({ route }) => route.byPattern || route.options?.kind !== "callback");
  const held: { index: number; target: Target; admitted: Admitted }[] = [];
  const requests = Array.from({ length: size }, (_, index): Request => {
    const target = dice.pick(candidates);
    const isDenied = target.chain.some(({ kind }) => kind === "deny") && dice.oneIn(3);
    const tenant = isDenied ? DENIED : dice.pick([TENANTS[0], ...TENANTS, TENANTS[0]]);
    const path = target.pattern.replace(/:\w+/g, () => String(dice.below(100)));
    const result = model.arrive(target, tenant);
    if (!("status" in result)) held.push({ index, target, admitted: result });
    return {
      method: target.route.method,
      path,
      tenant,
      expected: "status" in result ? result : { status: 200 },
    };
  });
  const releases: number[] = [];
  while (held.length > 0) {
    const [{ index, target, admitted }] = held.splice(dice.below(held.length), 1);
    releases.push(index);
    if (!dice.oneIn(4)) continue;
    const isOnTheWay = mayBeStopped(target) && (target.route.byPattern || model.canPayApp(admitted));
    if (isOnTheWay && !target.route.byPattern) model.payApp(admitted);
    Object.assign(requests[index], {
      unauthorized: isOnTheWay ? "on the way" : "in the handler",
      expected: { status: 401 },
    });
  }
  return { atMs: model.clock.elapsedMs, requests, releases };
}

export function scenarioOf(seed: number): Scenario {
  const dice = new Dice(seed);
  const app = appOf(dice);
  const [model, targets] = [new Model(app), targetsOf(app.root)];
  const bursts: Burst[] = [];
  while (bursts.flatMap(({ requests }) => requests).length < REQUESTS)
    bursts.push(burstOf(dice, model, targets));
  return { seed, app, bursts, model };
}
