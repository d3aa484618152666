import type { AnyOptions } from "../http/incoming.js";
import type { PublicLimiter } from "../limiter/public-limiter.js";
import type { Plan } from "../limiter/types.js";
import { checkObject } from "../shared/checks.js";
import { withoutUnit } from "../shared/duration.js";
import { invalidArgument, invalidOption, LoadgateError } from "../shared/errors.js";
import { checkOptions } from "../shared/unknown-options.js";
import { checkLogger } from "../shared/warnings.js";
import type { Store } from "../stores/store.js";
import { DEFAULT, MOST_RESOURCES, type PolicyTable, readConfig } from "./config.js";
import type { Policy } from "./inheritance.js";
import type { LimitData } from "./limit-fields.js";
import { foldName, NAME_EXPECTED } from "./names.js";
import { Recipe } from "./recipe.js";
import { Resource } from "./resource.js";
import type { Policies, PoliciesOptions, PoliciesSource, PolicyLimit } from "./types.js";

const OPTIONS = [
  "name",
  "store",
  "onStoreError",
  "lockout",
  "logger",
  "now",
  "parts",
  "maxTenants",
  "maxWaiters",
  "maxWaitersPerTenant",
];
const LONGEST_PREFIX = 30;

/** Every duration in it is a number of milliseconds. */
function describeLimit({ maxLoad, ...limit }: LimitData): PolicyLimit {
  const size =
    maxLoad instanceof Recipe
      ? { law: JSON.parse(JSON.stringify(maxLoad), (_, value) => withoutUnit(value)) }
      : { maxLoad };
  const described = { ...size, ...structuredClone(limit) };
  return limit.window === undefined ? described : { ...described, window: withoutUnit(limit.window) };
}

class PolicySet {
  readonly #options: PoliciesOptions;
  /** Also holds resources that a reload has dropped: requests may still use them, and they may come back. */
  readonly #resources = new Map<string, Resource>();
  readonly #namedInCode = new Set<string>();
  #table: PolicyTable = new Map();
  #isClosed = false;

  constructor(config: PoliciesSource, options: PoliciesOptions) {
    checkOptions(options, OPTIONS);
    const { name, parts = {} } = options;
    if (name !== undefined && (typeof name !== "string" || name === "" || name.length > LONGEST_PREFIX)) {
      throw invalidOption("name", `text of 1 to ${LONGEST_PREFIX} characters`, name);
    }
    checkLogger(options.logger);
    this.#options = { ...options, parts: { ...checkObject("parts", parts) } };
    this.reload(config);
  }

  limiter(resource: string = DEFAULT, route?: string): PublicLimiter {
    const found = this.#claim(resource);
    const limiter = route === undefined ? found.limiter : found.limiterOfRoute(route);
    if (limiter) return limiter;
    throw invalidArgument("The route", "the pattern of one of the policy's routes that has a budget", route);
  }

  options(resource: string = DEFAULT): AnyOptions {
    return this.#claim(resource).options();
  }

  plan(name: string | null | undefined, resource: string = DEFAULT): Plan | undefined {
    const { plans } = this.#match(resource).policy;
    if (plans === undefined || name === undefined || name === null) return undefined;
    const plan = plans.get(name) ?? plans.get(foldName(name) ?? "");
    if (plan !== undefined) return plan;
    throw invalidArgument(
      "The plan",
      `one of the policy's (${[...plans.keys()].join(", ") || "it has none"})`,
      name,
    );
  }

  match(resource: string | null | undefined): PublicLimiter {
    return this.#match(resource).limiter;
  }

  reload(config: PoliciesSource): void {
    if (this.#isClosed) throw new LoadgateError("LOADGATE_INVALID_ARGUMENT", "These policies are closed.");
    const table = readConfig(config);
    this.#apply(new Set([...table.keys(), ...this.#resources.keys()]), table);
    this.#table = table;
    const dropped = [...this.#resources].filter(([name]) => !this.#isKnown(name));
    for (const [name, resource] of dropped.slice(0, -MOST_RESOURCES)) {
      this.#resources.delete(name);
      resource.discard();
    }
  }

  describe(): Map<string, PolicyLimit[]> {
    const names = [...this.#table.keys()];
    return new Map(names.map((name) => [name, this.#get(name).policy.budget.limits.map(describeLimit)]));
  }

  close(): Promise<void> | undefined {
    this.#isClosed = true;
    const closing = [...this.#resources.values()].map((resource) => resource.close());
    return this.#options.store ? Promise.all(closing).then(() => undefined) : undefined;
  }

  #match(resource: string | null | undefined): Resource {
    const name = this.#isKnown(resource) ? resource : foldName(resource);
    return this.#get(this.#isKnown(name) ? (name as string) : DEFAULT);
  }

  /** The resource of a name in the user's code, which then keeps it through every reload. */
  #claim(resource: string): Resource {
    if (this.#namedInCode.has(resource)) return this.#get(resource);
    const name = foldName(resource);
    if (name === undefined) throw invalidArgument("The resource", NAME_EXPECTED, resource);
    if (!this.#isKnown(name) && this.#namedInCode.size >= MOST_RESOURCES) {
      const message = `limiter() has been given ${MOST_RESOURCES} names. Use match() for names from requests.`;
      throw new LoadgateError("LOADGATE_INVALID_ARGUMENT", message);
    }
    if (!this.#resources.has(name)) {
      if (this.#isClosed) return this.#get(DEFAULT);
      this.#apply([name], this.#table);
    }
    this.#namedInCode.add(name);
    return this.#get(name);
  }

  /** Gives the named resources their policies in `table`, all or none. New limiters go first, as they undo cleanly. */
  #apply(names: Iterable<string>, table: PolicyTable): void {
    const prefix = this.#options.name === undefined ? "" : `${this.#options.name}.`;
    const changes = Array.from(names, (name) => {
      const resource = this.#resources.get(name) ?? new Resource(prefix + name, this.#options);
      const policy = (table.get(name) ?? table.get(DEFAULT)) as Policy;
      return { name, resource, change: resource.prepare(policy, table.has(name)) };
    });
    const undo: (() => void)[] = [];
    try {
      for (const { resource, change } of changes) resource.open(change, undo);
      for (const { resource, change } of changes) resource.update(change, undo);
    } catch (error) {
      for (const step of undo.reverse()) step();
      throw error;
    }
    for (const { name, resource, change } of changes) {
      resource.commit(change);
      this.#resources.set(name, resource);
    }
  }

  #isKnown(name: string | null | undefined): boolean {
    return typeof name === "string" && (this.#table.has(name) || this.#namedInCode.has(name));
  }

  #get(name: string): Resource {
    return this.#resources.get(name) as Resource;
  }
}

/**
 * Creates a limiter for each policy of a configuration, which can be reloaded without losing usage.
 *
 * @example
 * const policies = createPolicies({ default: "100/1m", resources: { search: "300/1m, 10/s" } });
 * app.get("/search", limit({ limiter: policies.limiter("search") }), handler);
 */
export function createPolicies(
  config: PoliciesSource,
  options?: PoliciesOptions & { store?: undefined },
): Policies;
export function createPolicies(
  config: PoliciesSource,
  options: PoliciesOptions & { store: Store },
): Policies<true>;
export function createPolicies(config: PoliciesSource, options?: PoliciesOptions): Policies<boolean>;
export function createPolicies(config: PoliciesSource, options: PoliciesOptions = {}): unknown {
  return new PolicySet(config, options);
}
