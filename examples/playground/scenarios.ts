/** What every tenant may spend. Each request costs 1. */
export const BUDGET = { maxLoad: 40, window: 5000 } as const;

/** The report route's bottleneck: so many connections, each held this long by a request, and the longest wait for one. */
export const POOL = { size: 4, queryMs: 40, timeoutMs: 1500 } as const;

/** A client hangs up after this long. A later answer is work wasted. */
export const DEADLINE_MS = 1000;

export interface Scenario {
  readonly label: string;
  readonly description: string;
  /** What to look for in the charts while it runs. */
  readonly watch: string;
  readonly section: "fairness" | "overload";
  readonly requests: number;
  /** The requests are spread evenly over this time. */
  readonly durationMs: number;
  /** How many tenants share them. One alone takes the scenario's name. */
  readonly tenants: number;
  /** Only the first of the service's routes needs the pool. */
  readonly route: "report" | "item";
}

/** All the traffic there can be. The page picks from these by name, and supplies no figure or address. */
export const SCENARIOS = {
  polite: {
    label: "Polite client",
    description: "Sends 6 a second, with high priority.",
    watch: "Its load stays under the budget, so all of it is served.",
    section: "fairness",
    requests: 360,
    durationMs: 60_000,
    tenants: 1,
    route: "report",
  },
  greedy: {
    label: "Greedy client",
    description: "Sends 20 a second, and ignores Retry-After.",
    watch: "It is served in spurts. With penalties on, it gets almost nothing.",
    section: "fairness",
    requests: 1200,
    durationMs: 60_000,
    tenants: 1,
    route: "report",
  },
  burst: {
    label: "Burst",
    description: "Sends 60 at once, on a budget of 40.",
    watch: "20 are limited, and the budget is back 5 seconds later.",
    section: "fairness",
    requests: 60,
    durationMs: 0,
    tenants: 1,
    route: "report",
  },
  overload: {
    label: "Overload",
    description: "300 modest users send three times what the pool can serve.",
    watch:
      "Goodput stays near capacity. With shedding off, latency reaches the deadline and goodput falls to zero.",
    section: "overload",
    requests: 9000,
    durationMs: 30_000,
    tenants: 300,
    route: "report",
  },
  cheap: {
    label: "Cheap route",
    description: "100 users send 100 a second that need no pool.",
    watch: "It is still served during the overload, because only the route that is drowning is shed.",
    section: "overload",
    requests: 6000,
    durationMs: 60_000,
    tenants: 100,
    route: "item",
  },
} as const satisfies Record<string, Scenario>;

export type ScenarioName = keyof typeof SCENARIOS;

export const SCENARIO_NAMES = Object.keys(SCENARIOS) as ScenarioName[];

export function isScenarioName(name: string): name is ScenarioName {
  return Object.hasOwn(SCENARIOS, name);
}

/** Builds a record with a value for each scenario. */
export function perScenario<Value>(value: (name: ScenarioName) => Value): Record<ScenarioName, Value> {
  return Object.fromEntries(SCENARIO_NAMES.map((name) => [name, value(name)])) as Record<ScenarioName, Value>;
}

export function tenantsOf(name: ScenarioName): string[] {
  const { tenants } = SCENARIOS[name];
  return tenants === 1 ? [name] : Array.from({ length: tenants }, (_, index) => `${name}-${index}`);
}
