import { describe, expect, test } from "vitest";
import type { AnyOptions } from "../../src/http/incoming.js";
import {
  type ConcurrencyLaw,
  createPolicies,
  createSemaphore,
  createThrottle,
  memoryStore,
  type PoliciesOptions,
  policiesFromEnv,
} from "../../src/index.js";
import type { PublicLimiter } from "../../src/limiter/public-limiter.js";
import { START } from "../support/clock.js";
import { failureOf } from "../support/failure.js";

const RATE = { maxLoad: 100, window: "1m" };
const parts = {
  exports: createSemaphore({ limit: 2, partitions: { paid: 0.5 } }),
  ingest: createThrottle({ memory: () => 0 }),
  DB_POOL: () => 0.5,
};

function open(fields: object, options: PoliciesOptions = {}) {
  return createPolicies({ default: { ...RATE, ...fields } }, { parts, now: () => START, ...options });
}

function optionsOf(fields: object): AnyOptions {
  const { limiter: _, ...options } = open(fields).options();
  return options;
}

describe("adapter options", () => {
  test.for<[object, object]>([
    [{ KEY: "IP, header: X-Api-Key" }, { key: ["ip", { header: "X-Api-Key" }] }],
    [{ key: { Header: "x-api-key" } }, { key: [{ header: "x-api-key" }] }],
    [
      { trust_proxy: "2", ipv6Subnet: "64" },
      { trustProxy: 2, ipv6Subnet: 64 },
    ],
    [{ trustProxy: "10.0.0.1, loopback" }, { trustProxy: ["10.0.0.1", "loopback"] }],
    [{ trustProxy: "no" }, { trustProxy: false }],
    [
      { allow: [42, "a,b"], deny: "ada,\r\nbob," },
      { allow: ["42", "a,b"], deny: ["ada", "bob"] },
    ],
    [{ skipPaths: '["/health", "GET /files/*"]' }, { skipPaths: ["/health", "GET /files/*"] }],
    [
      { headers: "Draft 7, legacy", wait: "2 s" },
      { headers: ["draft-7", "legacy"], wait: 2000 },
    ],
    [
      { headers: "off", dryRun: "yes", load: "2.5" },
      { headers: false, dryRun: true, load: 2.5 },
    ],
    [
      { status: "503", message: "[busy] Wait." },
      { status: 503, message: "[busy] Wait." },
    ],
    [
      { shed: "on", priority: "LOW" },
      { shed: true, priority: "low" },
    ],
    [
      { shed: { signals: { "db-pool": "90%" } } },
      { shed: { signals: { "db-pool": { read: parts.DB_POOL, max: 0.9 } } } },
    ],
    [{ concurrency: "10" }, { concurrency: { limit: 10 } }],
    [{ concurrency: "off" }, { concurrency: false }],
    [
      { concurrency: { limit: 2, per_tenant: "yes", wait: "1s", holdAfterAbort: "1m" } },
      { concurrency: { limit: 2, perTenant: true, wait: 1000, holdAfterAbort: 60_000 } },
    ],
    [
      { concurrency: { limit: "Exports", partition: "paid" } },
      { concurrency: { limit: parts.exports, partition: "paid" } },
    ],
    [
      { throttle: { throttle: "ingest", kind: "write" } },
      { throttle: { throttle: parts.ingest, kind: "write" } },
    ],
    [
      { routes: { "post /export": { load: "5" }, "/files/*": "off", "/new": { enabled: "no" } } },
      { routes: { "POST /export": { load: 5 }, "/files/*": false, "/new": { enabled: false } } },
    ],
  ])("%j", ([fields, options]) => {
    expect(optionsOf(fields)).toEqual(options);
  });

  test("refundWhen is a list of endings", () => {
    const { refundWhen } = optionsOf({ refundWhen: "5XX, 401 - 403, 304, aborted" });
    const refunds = (status: number, aborted = false) => refundWhen?.({ status, aborted }, {}, undefined);
    expect([200, 304, 400, 401, 403, 404, 500, 599].filter((status) => refunds(status))).toEqual([
      304, 401, 403, 500, 599,
    ]);
    expect(refunds(200, true)).toBe(true);
  });

  test("pass from the default to a resource, but for routes", () => {
    const policies = createPolicies({
      default: { ...RATE, key: "path", load: 2, routes: { "/a": "off" } },
      resources: { search: { load: 3 } },
    });
    const limiter = expect.anything();
    expect(policies.options("search")).toEqual({ limiter, key: ["path"], load: 3 });
    expect(policies.options("unlisted")).toEqual({ limiter, key: ["path"], load: 2 });
  });

  test("that nothing applies are warned of, once", () => {
    const codes: string[] = [];
    const logger = { warn: ({ code }: { code: string }) => codes.push(code) };
    const [unused, used] = [open({ concurrency: 5 }, { logger }), open({ concurrency: 5 }, { logger })];
    used.options();
    for (const policies of [used, open({}, { logger })]) policies.limiter().submit("ada");
    expect(codes).toEqual([]);
    for (const tenant of ["ada", "bob"]) unused.limiter().submit(tenant);
    expect(codes).toEqual(["LOADGATE_UNUSED_POLICY"]);
  });
});

describe("a route's own budget", () => {
  const routes = { "POST /login": "5/15m", "/poll": { maxLoad: 900, replace: true } };

  test("has the store, and takes the policy's fields only when it inherits", async () => {
    const policies = open({ strict: true, routes }, { store: memoryStore() });
    const [login, poll] = Object.keys(routes).map((pattern) =>
      (policies.limiter("default", pattern) as PublicLimiter).currentOptions(),
    );
    expect(login).toMatchObject({
      store: expect.anything(),
      limits: [{ name: "default:POST /login-15m", maxLoad: 5 }],
    });
    expect([login.limits?.[0].strict, poll.limits]).toEqual([
      undefined,
      [{ name: "default:/poll-1m", maxLoad: 900, window: 60_000, strict: true }],
    ]);
    expect(failureOf(() => policies.limiter("default", "/other")).message).toContain("has a budget");
  });

  test("follows a reload, and keeps its usage", () => {
    const policies = open({ routes });
    policies.options();
    const login = policies.limiter("default", "POST /login");
    login.submit("ada", 5);
    policies.reload({ default: { ...RATE, routes: { ...routes, "POST /login": "7/15m" } } });
    expect(login.probe("ada", 0)).toMatchObject({ remaining: 2 });
  });
});

describe("laws", () => {
  const latency = {
    law: "Latency",
    fast: { latency: "100ms", max_load: 50 },
    slow: '{"latency":"1s","maxLoad":5}',
  };

  test("move a budget, and keep what they have learnt through a reload that leaves them alone", () => {
    const policies = open({ maxLoad: latency });
    const limiter = policies.limiter() as PublicLimiter;
    const size = () => policies.limiter().probe("ada", 0);
    expect(size()).toMatchObject({ remaining: 50 });
    limiter.laws[0].observe?.({ tenant: "ada", latencyMs: 2000 });
    policies.reload({ default: { ...RATE, maxLoad: latency, segments: 10 } });
    expect(size()).toMatchObject({ remaining: 5 });
    policies.reload({ default: { ...RATE, maxLoad: { ...latency, meanOver: 3 } } });
    expect(size()).toMatchObject({ remaining: 50 });
    expect(policies.describe().get("default")?.[0].law).toMatchObject({ law: "latency", meanOver: 3 });
  });

  test("read the signals that the code gives, on its clock", () => {
    let time = START;
    const maxLoad = { law: "resource", resources: { db_pool: "25%" }, min: 1, max: 100, step: "50%" };
    const limiter = open({ maxLoad }, { now: () => time }).limiter();
    expect(limiter.probe("ada", 0)).toMatchObject({ remaining: 100 });
    time += 5000;
    expect(limiter.probe("ada", 0)).toMatchObject({ remaining: 50 });
  });

  test("may make a limit a bucket", () => {
    const maxLoad = { law: "processing time", estimate: "1s", maxLoad: 10, burst: { base: 30, max: 40 } };
    expect(open({ maxLoad }).limiter().stats("ada")).toMatchObject({ limits: [{ maxLoad: 10, burst: 30 }] });
  });

  test.for<[unknown, number]>([
    ["Vegas", 20],
    [{ law: "aimd", initial: "7", backoff: "50%", timeout: "2s" }, 7],
    [{ limit: { law: "gradient2", max: 9 }, perTenant: true }, 9],
  ])("cap concurrency as %j, each a new one", ([concurrency, limit]) => {
    const create = (optionsOf({ concurrency }).concurrency as { limit(): ConcurrencyLaw }).limit;
    expect(create().limit(0)).toBe(limit);
    expect(create()).not.toBe(create());
  });
});

describe("a reload", () => {
  test.for<[object, object, string]>([
    [{ load: 2 }, { load: 3 }, '"load" has changed'],
    [{}, { concurrency: 3 }, '"concurrency" has changed'],
    [{ routes: { "/a": { load: 2 } } }, {}, 'The route "/a" has changed'],
    [{ routes: { "/a": "off" } }, { routes: { "/a": "1/s" } }, 'The route "/a" has changed'],
    [{}, { onStoreError: "deny" }, '"onStoreError"'],
    [
      {},
      { maxLoad: { law: "processing-time", estimate: "1s", maxLoad: 5, parallelism: 2 } },
      '"parallelism"',
    ],
  ])("from %j to %j needs a restart, and changes nothing", ([before, after, cause]) => {
    const policies = open(before);
    policies.options();
    const { message } = failureOf(() => policies.reload({ default: { maxLoad: 1, window: "1m", ...after } }));
    expect(message).toMatch(new RegExp(`at default: .*${cause}.*needs a restart`));
    expect(policies.limiter().probe("ada", 0)).toMatchObject({ remaining: 100 });
  });

  test("may spell the same options otherwise, and change those that no adapter has", () => {
    const policies = open({ load: 2 });
    policies.reload({ default: { ...RATE, key: "ip", load: 3 } });
    expect(policies.options()).toMatchObject({ load: 3 });
    policies.reload({ default: { LOAD: "3", key: ["IP"], limits: "7/m" } });
    expect(policies.limiter().probe("ada", 0)).toMatchObject({ remaining: 7 });
  });

  test("returns a bound that is no longer set to the one in the code", () => {
    const policies = open({ maxTenants: "1k" }, { maxTenants: 50 });
    const bound = () => (policies.limiter() as PublicLimiter).currentOptions().maxTenants;
    expect(bound()).toBe(1000);
    policies.reload("100/1m");
    expect(bound()).toBe(50);
  });
});

test.for<[object, string, string]>([
  [{ key: "user" }, ".key", '"header x-api-key"'],
  [{ deny: " " }, ".deny", "[] for none"],
  [{ wait: 50 }, ".wait", 'Write "50s" or "50ms"'],
  [{ status: 200 }, "", "from 400 to 599"],
  [{ trustProxy: "yes" }, "", "lets clients pick"],
  [{ deny: "10.0.0.0/99" }, "", "valid addresses"],
  [{ refundWhen: "5xx-4xx" }, ".refundWhen", '"2xx"'],
  [{ inherit: true }, "", 'Unknown option "inherit"'],
  [{ concurrency: "vegs" }, ".concurrency", "(exports, ingest, DB_POOL)"],
  [{ concurrency: { law: "vegas", max: 0 } }, ".concurrency", '"max"'],
  [{ concurrency: { law: "bbr", cpu: "cpu" } }, ".concurrency.cpu", '"parts"'],
  [{ concurrency: { limit: 2, perTennant: true } }, ".concurrency", 'Did you mean "perTenant"?'],
  [{ maxLoad: { fast: {} } }, ".maxLoad", '"law" is missing'],
  [{ maxLoad: { law: "vegas" } }, ".maxLoad.law", "latency, processing-time, resource"],
  [{ maxLoad: { law: "latency" } }, ".maxLoad", '"fast"'],
  [{ routes: "{ /a: off }" }, ".routes", "not valid JSON"],
  [{ routes: { export: { load: 5 } } }, "", '"POST /export"'],
  [{ routes: { "/a": { load: -1 } } }, "", 'In routes["/a"]'],
  [{ routes: { "/a": { maxLoad: 5 } } }, '.routes["/a"]', '"window" is missing'],
  [{ routes: { "/a": { routes: {} } } }, '.routes["/a"]', 'Unknown option "routes"'],
  [{ routes: { "/a": { resize: { burst: 5 } } } }, "", '"default-1m"'],
  [{ routes: { "GET /a": "off", "get /a": "off" } }, '.routes["get /a"]', "same pattern"],
])("%j is a mistake that is named with its place", ([fields, place, advice]) => {
  const { message } = failureOf(() => open(fields));
  expect(message.match(/In the policies[^:]*: /g)).toEqual([`In the policies at default${place}: `]);
  expect(message).toContain(advice);
});

test("variables reach every depth, and hold JSON where a name cannot be one", () => {
  const config = policiesFromEnv({
    LOADGATE_POLICY_DEFAULT: "100/1m",
    LOADGATE_POLICY_DEFAULT__ROUTES: `'{"POST /export": {"load": 5}}'`,
    LOADGATE_POLICY_DEFAULT__CONCURRENCY__LIMIT: "2",
    LOADGATE_POLICY_SEARCH__MAX_LOAD__LAW: "resource",
    LOADGATE_POLICY_SEARCH__MAX_LOAD__RESOURCES__DB_POOL: "80%",
    LOADGATE_POLICY_SEARCH__MAX_LOAD__MIN: "1",
    LOADGATE_POLICY_SEARCH__MAX_LOAD__MAX: "40",
    LOADGATE_POLICY_LOGIN: '{"limits": "5/15m", "key": "path"}',
  });
  const policies = createPolicies(config, { parts });
  expect(policies.options()).toMatchObject({
    routes: { "POST /export": { load: 5 } },
    concurrency: { limit: 2 },
  });
  expect(policies.limiter("search").probe("ada", 0).remaining).toBe(40);
  expect(policies.options("login")).toMatchObject({ key: ["path"] });
});
