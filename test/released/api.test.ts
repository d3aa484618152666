// Changes a copy of the released surface, so these tests do not depend on how the source is laid out today.
import { beforeAll, describe, expect, test } from "vitest";
import { breakingChanges } from "../../scripts/released/breaking-changes.ts";
import { readReleasedSurface, type Surface } from "../../scripts/released/surface.ts";

type Change = (surface: Surface) => void;

/** Replaces text in the one declaration file of a package that has it. */
const edit =
  (folder: string, from: string, to: string): Change =>
  ({ files }) => {
    const paths = Object.keys(files).filter(
      (path) => path.startsWith(`${folder}/`) && files[path].includes(from),
    );
    expect(paths, from).toHaveLength(1);
    files[paths[0]] = files[paths[0]].replace(from, to);
  };

const core = (from: string, to: string): Change => edit("core", from, to);
const after = (anchor: string, added: string): Change => core(anchor, `${anchor} ${added}`);
const dropEntry =
  (name: string, path: string): Change =>
  ({ packages }) =>
    void delete packages[name].exports[path];
const need =
  (name: string, peer: string, range: string, optional = false): Change =>
  ({ packages }) => {
    packages[name].needs[peer] = { range, optional };
  };

/** A comparison takes seconds, so each makes many changes at once. */
function breaksAfter(changes: readonly Change[]): string[] {
  const current = readReleasedSurface();
  for (const change of changes) change(current);
  return breakingChanges(readReleasedSurface(), current);
}

const BREAKING: readonly [what: string, change: Change, report: string][] = [
  [
    "a removed export",
    core("export { fixedLaw } from", "export {} from"),
    "@loadgate/core: no longer exports fixedLaw",
  ],
  [
    "a value exported as a type",
    edit("koa", "export { createLimiter,", "export { type createLimiter,"),
    "@loadgate/koa: no longer exports createLimiter",
  ],
  [
    "a removed type",
    edit("hono", "{ RequestMeter, Usage }", "{ RequestMeter }"),
    "@loadgate/hono: no longer exports the type Usage",
  ],
  ["a removed option", core("ipv6Subnet?: number;", ""), "HttpOptions.ipv6Subnet: removed"],
  ["a removed nested option", core("end?: number;", ""), "ThrottleUpdate.emergency.end: removed"],
  [
    "an option that becomes required",
    core("topTenants?:", "topTenants:"),
    "MonitorOptions.topTenants: now required",
  ],
  [
    "a plugin's option that becomes required",
    edit("fastify", "hook?:", "hook:"),
    "RateLimitOptions.hook: now required",
  ],
  ["a narrowed union", core(' | "lifo"', ""), 'SemaphoreOptions.order: no longer takes "lifo"'],
  [
    "a list that must be mutable",
    core("allow?: readonly string[]", "allow?: string[]"),
    "HttpOptions.allow: changed from readonly string[] to string[]",
  ],
  [
    "a narrowed method parameter",
    core("resize(limit: number | ConcurrencyLaw)", "resize(limit: number)"),
    "Semaphore.resize(limit): no longer takes ConcurrencyLaw",
  ],
  [
    "a new required parameter",
    core("memoryStore()", "memoryStore(size: number)"),
    "memoryStore(size): now required",
  ],
  [
    "a callback's lost argument",
    core(
      "refundWhen?: (ending: Ending, request: Request, response: Response)",
      "refundWhen?: (ending: Ending, request: Request)",
    ),
    "HttpOptions.refundWhen(response): removed",
  ],
  [
    "a removed method",
    core("forceEmergency(forced: boolean): void;", ""),
    "Throttle.forceEmergency: removed",
  ],
  ["a removed event", core("storeUp:", "storeBack:"), "LimiterEvents.storeUp: removed"],
  [
    "a loosened output",
    core("readonly refusalRate: number", "readonly refusalRate?: number"),
    "Snapshot.refusalRate: may now be undefined",
  ],
  [
    "an output that becomes any",
    core("readonly minRt: number", "readonly minRt: any"),
    "BbrStats.minRt: may now be any",
  ],
  ["a removed reason", core(' | "key-too-long"', ""), 'Decision.reason: can no longer be "key-too-long"'],
  [
    "a required member of an adapter",
    after("url(request: Request): string;", "host(): string;"),
    "Adapter.host: now required",
  ],
  [
    "a required member of a law",
    after("limit(now: number): number;", "reset(): void;"),
    "ConcurrencyLaw.reset: now required",
  ],
  [
    "a required member of a database",
    after("interface LockingDatabase {", "ping(): void;"),
    "LockingDatabase.ping: now required",
  ],
  [
    "a removed addition to a framework",
    edit("koa", "rateLimit?: Decision;", ""),
    '@loadgate/koa: "koa".DefaultState.rateLimit: removed',
  ],
  [
    "a narrowed route config",
    edit("fastify", "RouteOptions | false", "RouteOptions"),
    '@loadgate/fastify: "fastify".FastifyContextConfig.rateLimit: no longer takes false',
  ],
  [
    "a removed entry point",
    dropEntry("@loadgate/core", "./testing"),
    "@loadgate/core/testing: the entry point was removed",
  ],
  [
    "a removed entry point of the umbrella",
    dropEntry("loadgate", "./koa"),
    "loadgate/koa: the entry point was removed",
  ],
  [
    "a removed package",
    ({ packages }) => void delete packages["@loadgate/otel"],
    "@loadgate/otel: the package was removed",
  ],
  [
    "a narrowed peer range",
    need("@loadgate/express", "express", "^5.0.0"),
    "@loadgate/express: express was narrowed from ^4.18.0 || ^5.0.0 to ^5.0.0",
  ],
  [
    "a new required peer",
    need("@loadgate/koa", "@koa/router", "*"),
    "@loadgate/koa: @koa/router is now required",
  ],
];

const HARMLESS: readonly Change[] = [
  after("ipv6Subnet?: number;", "routes?: Record<string, HttpOptions<Request, Response> | false>;"),
  after("url(request: Request): string;", "host?(request: Request): string;"),
  after("forTenant(tenant?: string): TenantLimiter<Async>;", "clear(): void;"),
  after("interface Gate<Request, Response = undefined> {", "describe(): string;"),
  after("interface Decision {", "readonly load: number;"),
  after("interface LimiterEvents {", "cleared: { readonly at: number };"),
  after("type Reason =", '"new-reason" |'),
  after("type ErrorCode =", '"LOADGATE_NEW" |'),
  after("type HeaderStyle =", '"draft-13" |'),
  after("type Algorithm =", '"fixed-window" |'),
  core("memoryStore()", "memoryStore(size?: number)"),
  core("probe(tenant: string, load?: number)", "probe(tenant: string | number, load?: number, at?: number)"),
  core("route(request: Request)", "route(request: Request, ahead: boolean)"),
  core("open(options: LedgerOptions): Ledger;", "connect(): void;"),
  core("interface RangeOptions {", "interface RangeOptions extends Floor {} interface Floor {"),
  edit(
    "cloudflare",
    "readonly now: number | undefined;",
    "readonly now: number | undefined; readonly id: string;",
  ),
  edit(
    "express",
    "export type RateLimitOptions",
    "export declare const added: 1; export type RateLimitOptions",
  ),
  dropEntry("@loadgate/core", "./internal"),
  dropEntry("loadgate", "./core/internal"),
  need("@loadgate/express", "express", ">=4.17.0"),
  need("@loadgate/koa", "@koa/router", "*", true),
];

describe("the check of the released API", () => {
  let reports: string[];
  beforeAll(() => {
    reports = breaksAfter(BREAKING.map(([, change]) => change));
  });

  test.each(BREAKING)("reports %s", (_what, _change, report) => {
    expect(reports).toContain(report);
  });

  test("lets additions and internal changes pass", () => {
    expect(breaksAfter(HARMLESS)).toEqual([]);
  });
});
