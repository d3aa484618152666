import { describe, expect, test } from "vitest";
import { byRoute, exponential, io, on, pool, type Service, simulate, to, type World } from "./simulation.js";

const around = (ms: number) => (world: World) => ms * (0.7 + 0.6 * world.random());

describe.each([12, 50, 200])(
  "a small pool behind %i routes, at three times its capacity from a cold start",
  (count) => {
    test.each([
      [4, 100],
      [2, 200],
      [10, 500],
      [20, 2000],
    ])("is found and kept full: %i slots of %i ms", async (size, ms) => {
      const [capacity, scale] = [(1000 * size) / ms, ms / 100];
      const { during } = await simulate({
        service: pool(around(ms), size),
        deadlineMs: 1000 * scale,
        dropsLateWork: true,
        ...to("api", [[12 * scale, 3 * capacity]], count),
      });
      expect(during(6 * scale, 12 * scale).goodput / capacity).toBeGreaterThan(0.9);
    });
  },
);

test.each([1, 12])(
  "slower routes that share nothing with a pool behind %i routes are served",
  async (count) => {
    const { during } = await simulate({
      service: byRoute({ heavy: pool(around(100), 4), slow: io(around(300)), roomy: io(exponential(30)) }),
      ...to("heavy", [[15, 120]], count),
      beside: [to("slow", [[15, 4]], 3), to("roomy", [[15, 20]], 3)],
    });
    expect(during(4, 15, on("heavy")).goodput).toBeGreaterThan(0.9 * 40);
    expect(during(4, 15, (request) => !on("heavy")(request)).served).toBe(1);
  },
);

test.each([0.9, 3])(
  "a route that comes to a full pool later, with %f of its capacity, shares its cap",
  async (load) => {
    const { during } = await simulate({
      service: pool(around(50), 10),
      ...to("first", [[11, 600]]),
      beside: [
        to("second", [
          [4, 0],
          [7, 200 * load],
        ]),
      ],
    });
    expect(during(7, 11).goodput).toBeGreaterThan(0.9 * 200);
    expect(during(7, 11).p99Ms).toBeLessThan(350);
    expect(during(7, 11, ({ priority }) => priority === "critical").served).toBeGreaterThanOrEqual(0.99);
  },
);

test("a small pool that fills together with a large one does not inherit its cap", async () => {
  const { during } = await simulate({
    service: byRoute({ orders: pool(50, 10), login: pool(around(100), 4) }),
    ...to("orders", [[12, 600]]),
    beside: [to("login", [[12, 120]])],
  });
  expect(during(6, 12, on("orders")).goodput).toBeGreaterThan(0.9 * 200);
  expect(during(6, 12, on("login")).goodput).toBeGreaterThan(0.9 * 40);
});

test.each([1, 2, 3])("a second pool that fills later gets a cap of its own (seed %i)", async (seed) => {
  let hasShared = false;
  const { during } = await simulate({
    seed,
    options: () => ({ eventLoop: false }),
    service: byRoute({ first: pool(around(50), 10), second: pool(around(100), 20) }),
    ...to("first", [[9, 600]]),
    beside: [
      to("second", [
        [4, 100],
        [5, 300],
      ]),
    ],
    watch: (shedder) =>
      shedder.on("admitted", () => {
        const [one, other] = shedder.stats().routes;
        hasShared ||= one.bottleneck !== null && one.bottleneck === other?.bottleneck;
      }),
  });
  expect(hasShared).toBe(false);
  expect(during(4, 9).goodput).toBeGreaterThan(0.95 * 400);
});

describe.each([1, 12, 200])("a long tail on %i routes is not taken for a queue", (count) => {
  test.each<[string, Service, number, number]>([
    ["a cold start into calls of seconds", io(exponential(2000)), 200, 200],
    ["a tenfold jump on a quiet service", io(exponential(1000)), 5, 50],
    ["a tail that keeps growing", io((world) => exponential(50 + world.loop.now / 5)(world)), 200, 200],
  ])("%s", async (_name, service, firstRate, rate) => {
    for (const seed of [1, 2, 3]) {
      const phases: [number, number][] = [
        [3, firstRate],
        [4, rate],
      ];
      const { during } = await simulate({ seed, service, deadlineMs: 60_000, ...to("api", phases, count) });
      expect(during(0, 7).served).toBe(1);
    }
  });
});
