import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import {
  createLimiter,
  createSemaphore,
  createShedder,
  createThrottle,
  latencyLaw,
  memoryStore,
  processingTimeLaw,
  resourceLaw,
} from "@loadgate/core";
import { createMonitor, type Monitor, reportMetrics } from "@loadgate/otel";
import { metrics } from "@opentelemetry/api";
import { PrometheusExporter } from "@opentelemetry/exporter-prometheus";
import { MeterProvider } from "@opentelemetry/sdk-metrics";
import { expect, onTestFinished, test, vi } from "vitest";
import { faultyStore } from "../../packages/core/test/support/faulty-store.ts";
import { expressDriver } from "../conformance/drivers/express.ts";
import { eventually, get, latch, perMinute, serve } from "../conformance/fixtures.ts";

interface Scrape {
  text: string;
  /** By series, without the `loadgate_` prefixes and the SDK's own labels: `queued{name="api",kind="cap"}`. */
  values: Record<string, number>;
}

/** The real SDK, behind its Prometheus exporter on a loopback port. */
async function openSdk(): Promise<{ meterProvider: MeterProvider; scrape(): Promise<Scrape> }> {
  const exporter = new PrometheusExporter({ preventServerStart: true });
  const meterProvider = new MeterProvider({ readers: [exporter] });
  const server = createServer((request, response) => exporter.getMetricsRequestHandler(request, response));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(async () => {
    server.close().closeAllConnections();
    await meterProvider.shutdown();
  });
  const scrape = async (): Promise<Scrape> => {
    const text = await (
      await fetch(`http://127.0.0.1:${(server.address() as AddressInfo).port}/metrics`)
    ).text();
    const entries = [...text.matchAll(/^loadgate_(.*) (\S+)$/gm)].map(([, series, value]) => [
      series.replace(/loadgate_|,?otel_scope_\w+="[^"]*"/g, ""),
      Number(value),
    ]);
    return { text, values: Object.fromEntries(entries) };
  };
  return { meterProvider, scrape };
}

async function openMetrics(): Promise<{ monitor: Monitor; stop(): void; scrape(): Promise<Scrape> }> {
  const { meterProvider, scrape } = await openSdk();
  const monitor = createMonitor();
  return { monitor, scrape, stop: reportMetrics(monitor, { meterProvider }) };
}

test("reports an adapter's inline limiter, cap and shedder, and no tenant", async () => {
  const { monitor, scrape } = await openMetrics();
  const door = latch();
  const site = await serve(
    expressDriver,
    {
      ...perMinute(10),
      name: "api",
      key: () => "acme-corp",
      load: 4,
      penalties: { overstep: 0.2 },
      shed: { eventLoop: false },
      concurrency: { limit: 1, wait: "1m" },
      monitor,
    },
    [get("/", undefined, () => door.opened)],
  );
  const answers = [site.get(), site.get()];
  await eventually(async () =>
    expect((await scrape()).values).toEqual({
      'max_load{name="api",limit="api"}': 10,
      'max_in_flight{name="api",kind="cap"}': 1,
      'max_in_flight{name="api",kind="shedder"}': -1,
      'in_flight{name="api",kind="cap"}': 1,
      'in_flight{name="api",kind="shedder"}': 1,
      'queued{name="api",kind="limiter"}': 0,
      'queued{name="api",kind="cap"}': 1,
      'queued{name="api",kind="shedder"}': 0,
      'overloaded{name="api"}': 0,
    }),
  );
  door.open();
  await Promise.all(answers);
  expect((await site.get()).status).toBe(429);
  await eventually(async () =>
    expect((await scrape()).values).toMatchObject({
      'decisions_total{name="api",outcome="accepted",reason="accepted"}': 2,
      'decisions_total{name="api",outcome="refused",reason="over-limit"}': 1,
      'load_total{name="api",outcome="accepted"}': 8,
      'load_total{name="api",outcome="refused"}': 4,
      'penalties_total{name="api",limit="api",penalty="overstep"}': 1,
      'penalty_load_total{name="api",limit="api",penalty="overstep"}': 2,
      'wait_duration_count{name="api",kind="cap"}': 1,
      'in_flight{name="api",kind="cap"}': 0,
    }),
  );
  expect((await scrape()).text).not.toMatch(/acme|127\.0\.0\.1/);
});

test("reports a wait for budget in seconds", async () => {
  const { monitor, scrape } = await openMetrics();
  let time = 0;
  const limiter = createLimiter({ maxLoad: 1, window: "1m", now: () => time });
  monitor.watch(limiter, "jobs");
  limiter.submit("a");
  const waiting = limiter.submitUntil("a");
  expect((await scrape()).values['queued{name="jobs",kind="limiter"}']).toBe(1);
  time = 1500;
  limiter.reset("a");
  await waiting;
  expect((await scrape()).values).toMatchObject({
    'wait_duration_sum{name="jobs",kind="limiter"}': 1.5,
    'wait_duration_bucket{name="jobs",kind="limiter",le="1"}': 0,
    'wait_duration_bucket{name="jobs",kind="limiter",le="2.5"}': 1,
  });
});

test("reports the store's latency and errors, and leaves its warning alone", async () => {
  const { monitor, scrape } = await openMetrics();
  const store = faultyStore();
  const logger = { warn: vi.fn() };
  const limiter = createLimiter({ ...perMinute(10), store, logger });
  monitor.watch(limiter);
  await limiter.submit("a");
  expect((await scrape()).values['store_errors_total{name="default"}']).toBe(0);
  store.health = "frozen";
  await limiter.submit("a");
  const { values } = await scrape();
  expect(values).toMatchObject({
    'store_duration_count{name="default"}': 2,
    'store_errors_total{name="default"}': 1,
    'store_fallbacks_total{name="default"}': 1,
  });
  expect(values['store_duration_sum{name="default"}']).toBeGreaterThan(0.2);
  expect(logger.warn).toHaveBeenCalledOnce();
});

test("follows limits as they change, adds up caps of one name, and leaves no stale value", async () => {
  const { monitor, scrape } = await openMetrics();
  const limiter = createLimiter(perMinute(10));
  const caps = [createSemaphore({ limit: 2 }), createSemaphore({ limit: 3 })];
  for (const part of [limiter, ...caps]) monitor.watch(part, "pool");
  expect((await scrape()).values['max_in_flight{name="pool",kind="cap"}']).toBe(5);
  limiter.update({ maxLoad: 20 });
  caps[0].resize(Infinity);
  const { values } = await scrape();
  expect(values['max_load{name="pool",limit="default"}']).toBe(20);
  expect(values['max_in_flight{name="pool",kind="cap"}']).toBe(-1);
  caps[0].tryAcquire();
  expect((await scrape()).values['in_flight{name="pool",kind="cap"}']).toBe(1);
  for (const cap of caps) cap.close();
  expect((await scrape()).values['in_flight{name="pool",kind="cap"}']).toBe(0);
});

test("reports where each law stands, and how often it has moved", async () => {
  const { monitor, scrape } = await openMetrics();
  let time = 0;
  const points = { fast: { latency: 300, maxLoad: 240 }, slow: { latency: 18_000, maxLoad: 4 } };
  const laws = {
    shared: latencyLaw({ ...points, per: "all" }),
    own: latencyLaw(points),
    cpu: resourceLaw({
      resources: { cpu: { signal: () => 1, target: 0.5 } },
      min: 1,
      max: 100,
      interval: 1000,
      now: () => time,
    }),
    work: processingTimeLaw({ estimate: 100, maxLoad: 50 }),
  };
  const limits = Object.entries(laws).map(([name, maxLoad]) => ({ name, maxLoad, window: "1m" }));
  monitor.watch(createLimiter({ limits }));
  const maxLoads = async (): Promise<number[]> => {
    const { values } = await scrape();
    return Object.keys(laws).map((limit) => values[`max_load{name="default",limit="${limit}"}`]);
  };
  expect(await maxLoads()).toEqual([240, undefined, 100, 50]);
  for (const law of [laws.shared, laws.own]) law.observe({ tenant: "acme", latencyMs: 5000 });
  time = 1000;
  expect(await maxLoads()).toEqual([177, undefined, 90, 50]);
  const { values, text } = await scrape();
  expect(values['max_load_changes_total{name="default",limit="own",direction="down"}']).toBe(1);
  expect(text).not.toContain("acme");
});

test("reports a shedder that is called directly", async () => {
  const { monitor, scrape } = await openMetrics();
  const shedder = createShedder({ eventLoop: false, signals: { pool: { read: () => 2, max: 1 } } });
  monitor.watch(shedder, "worker");
  await eventually(async () => {
    (await shedder.admit({ priority: "background", route: "mail" })).release();
    const { values } = await scrape();
    expect(values['decisions_total{name="worker",outcome="refused",reason="overloaded"}']).toBeGreaterThan(0);
    expect(values['decisions_total{name="worker",outcome="accepted",reason="accepted"}']).toBe(
      shedder.stats().admitted,
    );
    expect(values['overloaded{name="worker"}']).toBe(1);
    expect(values['route_shed_total{name="worker",route="mail",outcome="refused"}']).toBe(
      shedder.stats().shed,
    );
    const held = Object.keys(values).filter((key) =>
      key.startsWith('route_held{name="worker",route="mail",cause='),
    );
    expect(held.map((key) => values[key])).toEqual([1]);
  });
});

test("reports an adapter's throttle", async () => {
  const { monitor, scrape } = await openMetrics();
  const throttle = createThrottle({ memory: () => 0.5, write: { maxDelay: "1h" } });
  onTestFinished(() => throttle.close());
  throttle.forceEmergency(true);
  const options = { ...perMinute(10), name: "api", throttle: { throttle, kind: "write" as const }, monitor };
  const answer = (await serve(expressDriver, options)).get();
  await eventually(async () =>
    expect((await scrape()).values).toMatchObject({
      'queued{name="api",kind="throttle"}': 1,
      'throttle_emergency{name="api"}': 1,
      'throttle_pressure{name="api"}': 0.5,
      'throttle_delay{name="api",work="write"}': 3600,
      'throttle_delay{name="api",work="read"}': 0,
    }),
  );
  throttle.forceEmergency(false);
  await answer;
  await eventually(async () =>
    expect((await scrape()).values).toMatchObject({
      'throttle_emergency{name="api"}': 0,
      'wait_duration_count{name="api",kind="throttle"}': 1,
    }),
  );
});

test("keeps its series bounded whatever the tenants and names", async () => {
  const { monitor, scrape } = await openMetrics();
  for (let index = 0; index < 300; index++) {
    const limiter = createLimiter({ ...perMinute(1), name: `plan "${index}"\n` });
    monitor.watch(limiter);
    limiter.submit(`tenant-${index}`);
  }
  const { values, text } = await scrape();
  expect(Object.keys(values).filter((series) => series.startsWith("decisions"))).toHaveLength(101);
  expect(values['decisions_total{name="_OTHER",outcome="accepted",reason="accepted"}']).toBe(200);
  expect(values['max_load{name="_OTHER",limit="_OTHER"}']).toBe(1);
  expect(text).not.toContain("tenant-");
});

test("finds a global provider that is registered later, and stops when told", async () => {
  const monitor = createMonitor();
  const stop = reportMetrics(monitor);
  const limiter = createLimiter({ ...perMinute(10), store: memoryStore() });
  monitor.watch(limiter);
  const { meterProvider, scrape } = await openSdk();
  metrics.setGlobalMeterProvider(meterProvider);
  onTestFinished(() => metrics.disable());
  await limiter.submit("a");
  expect((await scrape()).values['max_load{name="default",limit="default"}']).toBe(10);
  stop();
  limiter.update({ maxLoad: 20 });
  await limiter.submit("a");
  const { values } = await scrape();
  expect(values['load_total{name="default",outcome="accepted"}']).toBe(1);
  expect(values['max_load{name="default",limit="default"}']).not.toBe(20);
});

test("gives gauges to a global provider that is registered later, without any event", async () => {
  const monitor = createMonitor();
  onTestFinished(reportMetrics(monitor));
  monitor.watch(createSemaphore({ limit: 4 }), "exports");
  const { meterProvider, scrape } = await openSdk();
  metrics.setGlobalMeterProvider(meterProvider);
  onTestFinished(() => metrics.disable());
  await eventually(async () =>
    expect((await scrape()).values['max_in_flight{name="exports",kind="cap"}']).toBe(4),
  );
});

test("looks for the SDK only until it has started, or reporting has stopped", async () => {
  const { meterProvider } = await openSdk();
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  reportMetrics(createMonitor())();
  onTestFinished(reportMetrics(createMonitor()));
  vi.advanceTimersByTime(60_000);
  expect(vi.getTimerCount()).toBe(1);
  metrics.setGlobalMeterProvider(meterProvider);
  onTestFinished(() => metrics.disable());
  vi.advanceTimersByTime(1000);
  onTestFinished(reportMetrics(createMonitor()));
  expect(vi.getTimerCount()).toBe(0);
});

test("names a wrong argument", () => {
  expect(() => reportMetrics(createLimiter(perMinute(1)) as never)).toThrow(/createMonitor/);
  expect(() => reportMetrics(createMonitor(), { meterProvider: {} as never })).toThrow(/"meterProvider"/);
  expect(() => reportMetrics(createMonitor(), { meterprovider: 1 } as never)).toThrow(/Did you mean/);
});

test("counts an adapter's lockouts, which its monitor passes on", async () => {
  const { monitor, scrape } = await openMetrics();
  const heard: unknown[] = [];
  monitor.on("lockedOut", (event) => heard.push(event));
  const options = { ...perMinute(1), name: "login", key: () => "ada", lockout: { for: "15m" }, monitor };
  const site = await serve(expressDriver, options, [get("/")]);
  for (const status of [200, 429, 429]) expect((await site.get()).status).toBe(status);
  expect(heard).toEqual([{ name: "login", tenant: "ada", forMs: 900_000 }]);
  expect((await scrape()).values['lockouts_total{name="login"}']).toBe(1);
});
