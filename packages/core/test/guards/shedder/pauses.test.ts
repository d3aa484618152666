import { expect, test } from "vitest";
import { io, pool, simulate, type Time, to } from "./simulation.js";

const overloadWith = async (pauseMs: Time) => {
  const traffic = to("api", [
    [2, 100],
    [8, 600],
  ]);
  const { during } = await simulate({ pauseMs, service: pool(50, 10), dropsLateWork: true, ...traffic });
  return during(6, 10);
};

test.each([1, 20])(
  "work that pauses for %i ms, as it does at a later limit, keeps to the cap",
  async (pauseMs) => {
    const { goodput, p99Ms } = await overloadWith(pauseMs);
    expect(goodput).toBeGreaterThan(0.95 * 200);
    expect(p99Ms).toBeLessThan(300);
  },
);

test("a pool behind uploads that take longer than its own work still answers in time", async () => {
  const { goodput, lost } = await overloadWith(200);
  expect(goodput).toBeGreaterThan(0.6 * 200);
  expect(lost).toBe(0);
});

test("uploads that hang do not keep the slots of a cap", async () => {
  const { goodput } = await overloadWith(({ random }) => (random() < 0.1 ? 60_000 : 0));
  expect(goodput).toBeGreaterThan(0.9 * 200);
});

test.each([1, 200])("a trial ends although all its work pauses for %i ms", async (pauseMs) => {
  const { during } = await simulate({
    pauseMs,
    deadlineMs: 10_000,
    service: io(({ loop }) => Math.min(500, 50 + Math.max(0, loop.now - 3000) / 5)),
    ...to("api", [[14, 200]]),
  });
  const waitersIn = (from: number, until: number) =>
    during(from, until, ({ waitedMs }) => waitedMs > 0).requests.length;
  expect(waitersIn(0, 10)).toBeGreaterThan(0);
  expect(waitersIn(10, 14)).toBe(0);
  expect(during(0, 14).served).toBe(1);
});
