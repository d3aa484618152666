import { openLimiter } from "../limiter/create-limiter.js";
import type { CoreLimiter } from "../limiter/limiter.js";
import { invalidArgument, invalidOption, LoadgateError } from "../shared/errors.js";
import { runDetached } from "../shared/maybe-promise.js";
import { checkOptions } from "../shared/unknown-options.js";
import type { Store } from "../stores/store.js";
import { type CheckedLimit, compilePolicy } from "./compile.js";
import { DEFAULT, foldName, MOST_RESOURCES, NAME_EXPECTED, type PolicyTable, readConfig } from "./config.js";
import type { Policy } from "./inheritance.js";
import type { Policies, PoliciesOptions, PoliciesSource, PolicyLimit } from "./types.js";

const OPTIONS = [
  "name",
  "store",
  "onStoreError",
  "logger",
  "now",
  "maxTenants",
  "maxWaiters",
  "maxWaitersPerTenant",
];
const LONGEST_PREFIX = 30;

interface Member {
  readonly limiter: CoreLimiter;
  limits: CheckedLimit[];
}

/** Nobody waits for these to close, and a store that fails has already said so. */
function discard({ limiter }: Member): void {
  runDetached(
    () => limiter.close(),
    () => {},
  );
}

class PolicySet {
  readonly #options: PoliciesOptions;
  /** Also holds resources that a reload has dropped: requests may still use them, and they may come back. */
  readonly #members = new Map<string, Member>();
  readonly #namedInCode = new Set<string>();
  #table: PolicyTable = new Map();
  #isClosed = false;

  constructor(config: PoliciesSource, options: PoliciesOptions) {
    checkOptions(options, OPTIONS);
    const { name } = options;
    if (name !== undefined && (typeof name !== "string" || name === "" || name.length > LONGEST_PREFIX)) {
      throw invalidOption("name", `text of 1 to ${LONGEST_PREFIX} characters`, name);
    }
    this.#options = { ...options };
    this.reload(config);
  }

  limiter(resource: string = DEFAULT): CoreLimiter {
    if (this.#namedInCode.has(resource)) return this.#limiterOf(resource);
    const name = foldName(resource);
    if (name === undefined) throw invalidArgument("The resource", NAME_EXPECTED, resource);
    if (!this.#isKnown(name) && this.#namedInCode.size >= MOST_RESOURCES) {
      const message = `limiter() has been given ${MOST_RESOURCES} names. Use match() for names from requests.`;
      throw new LoadgateError("LOADGATE_INVALID_ARGUMENT", message);
    }
    if (!this.#members.has(name)) {
      if (this.#isClosed) return this.#limiterOf(DEFAULT);
      this.#members.set(name, this.#open(name, this.#limitsOf(name, this.#table)));
    }
    this.#namedInCode.add(name);
    return this.#limiterOf(name);
  }

  match(resource: string | null | undefined): CoreLimiter {
    const name = this.#isKnown(resource) ? resource : foldName(resource);
    return this.#limiterOf(this.#isKnown(name) ? (name as string) : DEFAULT);
  }

  reload(config: PoliciesSource): void {
    if (this.#isClosed) throw new LoadgateError("LOADGATE_INVALID_ARGUMENT", "These policies are closed.");
    const table = readConfig(config);
    const names = new Set([...table.keys(), ...this.#members.keys()]);
    this.#apply(new Map([...names].map((name) => [name, this.#limitsOf(name, table)])));
    this.#table = table;
    const dropped = [...this.#members].filter(([name]) => !this.#isKnown(name));
    for (const [name, member] of dropped.slice(0, -MOST_RESOURCES)) {
      this.#members.delete(name);
      discard(member);
    }
  }

  describe(): Map<string, PolicyLimit[]> {
    const names = [...this.#table.keys()];
    return new Map(names.map((name) => [name, structuredClone(this.#limitsOf(name, this.#table))]));
  }

  close(): Promise<void> | undefined {
    this.#isClosed = true;
    const closing = [...this.#members.values()].map(({ limiter }) => limiter.close());
    return this.#options.store ? Promise.all(closing).then(() => undefined) : undefined;
  }

  /** The limits are valid by now, but a store can still turn one down. New limiters go first, as they undo cleanly. */
  #apply(wanted: ReadonlyMap<string, CheckedLimit[]>): void {
    const opened = new Map<string, Member>();
    const updated = new Map<Member, CheckedLimit[]>();
    try {
      for (const [name, limits] of wanted)
        if (!this.#members.has(name)) opened.set(name, this.#open(name, limits));
      for (const [name, limits] of wanted) {
        const member = this.#members.get(name);
        if (!member || JSON.stringify(member.limits) === JSON.stringify(limits)) continue;
        member.limiter.update({ limits });
        updated.set(member, limits);
      }
    } catch (error) {
      for (const member of opened.values()) discard(member);
      for (const { limiter, limits } of updated.keys()) limiter.update({ limits });
      throw error;
    }
    for (const [name, member] of opened) this.#members.set(name, member);
    for (const [member, limits] of updated) member.limits = limits;
  }

  #isKnown(name: string | null | undefined): boolean {
    return typeof name === "string" && (this.#table.has(name) || this.#namedInCode.has(name));
  }

  #limiterOf(name: string): CoreLimiter {
    return (this.#members.get(name) as Member).limiter;
  }

  #limitsOf(name: string, table: PolicyTable): CheckedLimit[] {
    return compilePolicy((table.get(name) ?? table.get(DEFAULT)) as Policy, this.#limiterName(name));
  }

  #limiterName(name: string): string {
    return this.#options.name === undefined ? name : `${this.#options.name}.${name}`;
  }

  #open(name: string, limits: CheckedLimit[]): Member {
    return { limiter: openLimiter({ ...this.#options, name: this.#limiterName(name), limits }), limits };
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
