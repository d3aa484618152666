import { describe, expect, test } from "vitest";
import {
  byRoute,
  cpu,
  either,
  exponential,
  io,
  mixed,
  on,
  pool,
  type Service,
  simulate,
  to,
  type World,
} from "./simulation.js";

describe("at three times a bottleneck's capacity, beside routes that do not share it", () => {
  test.each<[string, Service, number, number, number]>([
    ["a pool of 2 at 2 ms", pool(2, 2), 1000, 2, 1],
    ["a pool of 10 at 50 ms", pool(50, 10), 200, 50, 1],
    ["four threads at 100 ms", pool(100, 4), 40, 100, 1],
    ["a pool of 40 at 200 ms", pool(200, 40), 200, 200, 1],
    ["a pool with widely spread latency", pool(exponential(50), 10), 200, 230, 1],
    ["a pool behind a cache", either(0.7, io(1), pool(50, 10)), 667, 80, 1],
    ["a dozen routes on one pool", pool(50, 10), 200, 50, 12],
    ["200 routes on one pool", pool(50, 10), 200, 50, 200],
    ["the CPU", cpu(5), 185, 5, 1],
    ["the CPU after an await", mixed(10, 5), 185, 15, 1],
  ])("%s stays full and quick", async (_name, heavy, capacity, unloadedP99Ms, count) => {
    const { during } = await simulate({
      service: byRoute({ heavy, cheap: cpu(0.1), roomy: io(exponential(30)) }),
      ...to(
        "heavy",
        [
          [3, capacity / 2],
          [8, 3 * capacity],
        ],
        count,
      ),
      beside: [to("cheap", [[11, 300]]), to("roomy", [[11, 50]])],
    });
    const { goodput, p99Ms } = during(6, 11, on("heavy"));
    expect(goodput / capacity).toBeGreaterThan(0.9);
    expect(p99Ms - unloadedP99Ms).toBeLessThan(300);
    expect(during(6, 11, ({ priority }) => priority === "critical").served).toBeGreaterThanOrEqual(0.99);
    expect(during(5, 11, (request) => !on("heavy")(request)).served).toBeGreaterThanOrEqual(0.995);
  });

  test("a pool of 2 s stays full", async () => {
    const { during } = await simulate({
      service: pool(2000, 20),
      deadlineMs: 10_000,
      phases: [
        [15, 5],
        [90, 30],
      ],
    });
    expect(during(45, 105).goodput).toBeGreaterThan(9);
    expect(during(45, 105).lost).toBe(0);
  });
});

test("two pools get a cap each, and the stats say which routes share one", async () => {
  const names = new Map<string, string | null>();
  const { during } = await simulate({
    service: byRoute({ orders: pool(50, 10), login: pool(20, 2), cheap: cpu(0.1) }),
    ...to("orders", [[12, 1000]], 2),
    beside: [to("login", [[12, 150]]), to("cheap", [[12, 300]])],
    watch: (shedder) =>
      shedder.on("shed", () => {
        for (const { route, bottleneck } of shedder.stats().routes) names.set(route, bottleneck);
      }),
  });
  expect(during(6, 12, on("orders")).goodput).toBeGreaterThan(180);
  expect(during(6, 12, on("login")).goodput).toBeGreaterThan(90);
  expect(names.get("orders0")).toBe(names.get("orders1"));
  expect(["orders0", "login0", "cheap0"].map((route) => names.get(route))).toEqual([
    expect.stringMatching(/^orders/),
    "login0",
    null,
  ]);
});

test("quiet routes on one pool share it by priority, and then fairly between tenants", async () => {
  const { during } = await simulate({
    service: pool(50, 10),
    phases: [[10, 300]],
    sender: (chance) => ({ route: `bulk${Math.floor(chance * 40)}`, tenant: "heavy", priority: "normal" }),
    beside: [
      to("small", [[10, 60]], 10, "normal"),
      to("vital", [[10, 60]], 10, "high"),
      to("spare", [[10, 100]], 10, "low"),
    ],
  });
  expect(during(5, 10, on("vital")).served).toBeGreaterThanOrEqual(0.99);
  expect(during(5, 10, on("small")).served).toBeGreaterThanOrEqual(0.99);
  expect(during(5, 10, on("spare")).served).toBeLessThan(0.2);
});

describe.each([1, 200])("healthy traffic on %i routes is not refused", (count) => {
  const from3s = (before: number, later: (world: World) => number) =>
    io((world) => (world.loop.now < 3000 ? before : later(world)));

  test.each<[string, Service, number]>([
    ["a cold start", io(300), 800],
    ["a tenfold jump", io(exponential(100)), 80],
    ["a dependency that slows at once", from3s(20, () => 400), 800],
    ["a dependency that slows steadily", from3s(50, ({ loop }) => 50 + (loop.now - 3000) / 10), 800],
    ["a mix that turns to calls of seconds", from3s(20, ({ random }) => (random() < 0.8 ? 2000 : 20)), 800],
  ])("%s", async (_name, service, firstRate) => {
    const { during } = await simulate({
      service,
      deadlineMs: 10_000,
      ...to(
        "api",
        [
          [3, firstRate],
          [5, 800],
        ],
        count,
      ),
    });
    expect(during(0, 8).refused).toBe(0);
  });
});

test.each([600, 60_000])(
  "a process that stands still for %i ms sheds nothing afterwards",
  async (stallMs) => {
    const service: Service = ({ loop }) => {
      let calls = 0;
      return () => {
        loop.burn(++calls === 1000 ? stallMs : 0.5);
        return loop.sleep(20);
      };
    };
    const silence = stallMs > 1000 ? stallMs / 1000 : 0;
    const { during, shedder } = await simulate({
      service,
      phases: [
        [2.2, 500],
        [silence, 0],
        [4, 500],
      ],
    });
    expect(during(2.2 + silence, Infinity).served).toBe(1);
    expect(shedder.stats()).toMatchObject({ overloaded: false, maxInFlight: Infinity });
  },
);

test("a backlog whose clients have left does not lower the cap", async () => {
  const { during } = await simulate({ service: pool(50, 10), dropsLateWork: true, phases: [[8, 2000]] });
  expect(during(4, 6).goodput).toBeGreaterThan(180);
});

test("handlers that block the loop for a second are shed, and not taken for stalls", async () => {
  const { during } = await simulate({ service: cpu(1000), deadlineMs: 5000, phases: [[120, 3]] });
  expect(during(30, 120).goodput).toBeGreaterThan(0.85);
  expect(during(30, 120).lost).toBe(0);
});

test("a pool and the CPU that are both full each keep their own capacity", async () => {
  const { during } = await simulate({
    service: byRoute({ orders: pool(50, 10), render: cpu(5), cheap: cpu(0.1) }),
    ...to("orders", [[10, 600]]),
    beside: [to("render", [[10, 600]]), to("cheap", [[10, 300]])],
  });
  expect(during(4, 10, on("orders")).goodput).toBeGreaterThan(0.85 * 200);
  expect(during(4, 10, on("render")).goodput).toBeGreaterThan(0.85 * 180);
  expect(during(0, 10, on("cheap")).served).toBe(1);
});

test("handlers of under a millisecond are shed on fresh connections too", async () => {
  const { during } = await simulate({ service: cpu(0.7), fresh: true, phases: [[5, 3000]] });
  expect(during(3, 5).goodput).toBeGreaterThan(1000);
});
