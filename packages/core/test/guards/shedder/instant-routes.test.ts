import { expect, test } from "vitest";
import { byRoute, cpu, either, on, pool, simulate, to } from "./simulation.js";

test.each([false, true])(
  "a cheap route that is preempted now and then is served beside a full CPU (fresh connections: %s)",
  async (fresh) => {
    const { during } = await simulate({
      fresh,
      service: byRoute({ cheap: either(0.05, cpu(4), cpu(0.1)), heavy: cpu(5) }),
      ...to("heavy", [
        [1, 50],
        [4, 1200],
      ]),
      beside: [to("cheap", [[5, 300]])],
    });
    expect(during(1, 5, on("cheap")).served).toBeGreaterThanOrEqual(0.995);
  },
);

test.each([
  [0.05, 50],
  [0.02, 100],
])("a route whose cache misses fill the CPU is shed: %f of them at %i ms", async (misses, ms) => {
  const capacity = 1000 / (0.15 + misses * ms);
  const { during } = await simulate({
    pauseMs: 0,
    service: either(misses, cpu(ms), cpu(0.1)),
    ...to("page", [
      [2, capacity / 3],
      [12, 3 * capacity],
    ]),
  });
  expect(during(9, 14).goodput / capacity).toBeGreaterThan(0.75);
});

test.each([0.1, 0.05, 0.02])(
  "a route whose cache misses fill a pool is capped: %f of them",
  async (misses) => {
    const capacity = 40 / misses;
    const { during } = await simulate({
      pauseMs: 0,
      service: either(misses, pool(100, 4), cpu(0.02)),
      ...to("page", [
        [2, capacity / 3],
        [8, 3 * capacity],
      ]),
    });
    expect(during(6, 10).lost).toBe(0);
    expect(during(6, 10).goodput / capacity).toBeGreaterThan(0.85);
  },
);

test("a signal is heeded at once on a quiet route that answers in an instant", async () => {
  const { during } = await simulate({
    pauseMs: 0,
    service: cpu(0.1),
    options: ({ loop }) => ({ signals: { memory: { read: () => (loop.now > 2000 ? 2 : 0), max: 1 } } }),
    ...to(
      "api",
      [
        [1, 200],
        [11, 2],
      ],
      1,
      "normal",
    ),
  });
  expect(during(2, 12).refused).toBeGreaterThan(0.5);
});
