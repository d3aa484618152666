import { expect, test } from "vitest";
import { cpu, io, pool, simulate, to } from "./simulation.js";

const sender = () => ({ tenant: "one", priority: "normal" as const });

test("a trial ends although the clients of all its waiters have left", async () => {
  const { during } = await simulate({
    service: pool(50, 10),
    deadlineMs: 500,
    dropsLateWork: true,
    ...to("api", [[6, 2000]], 1, "normal"),
  });
  expect(during(4, 6).goodput).toBeGreaterThan(0.9 * 200);
});

test("a dependency that has stalled is freed once it answers again, even slowly", async () => {
  const { during } = await simulate({
    service: io(({ loop: { now } }) => (now < 2000 ? 20 : Math.max(400, 5000 - now))),
    releasesAtDeadline: true,
    phases: [[10, 200]],
  });
  expect(during(4, 5).served).toBeLessThan(0.1);
  expect(during(7, 10).served).toBe(1);
});

test("clients that retry without a pause get two quick refusals a millisecond, and ten for each start", async () => {
  const { during } = await simulate({ service: cpu(5), sender, phases: [[0.1, 3000]], repeatsUntil: 4 });
  const { goodput, refused, requests } = during(3, 4);
  expect(refused * requests.length).toBeLessThan(1.1 * (2000 + 10 * goodput));
  expect(goodput).toBeGreaterThan(0.8 * 198);
});

test.each([5, 20])(
  "a signal that never comes down leaves a lone tenant a tenth of %i requests a second",
  async (rate) => {
    const { during } = await simulate({
      service: io(10),
      sender,
      options: () => ({ signals: { memory: { read: () => 2, max: 1 } } }),
      phases: [[100, rate]],
    });
    expect(during(20, 100).served).toBeGreaterThan(0.07);
    expect(during(20, 100).served).toBeLessThan(0.15);
  },
);

test.each([1, 2, 3])(
  "a trial wastes no starts on waiters whose clients are about to leave: %i",
  async (seed) => {
    const { during } = await simulate({
      seed,
      service: pool(250, 40),
      deadlineMs: 950,
      leavesQueue: true,
      dropsLateWork: true,
      ...to("api", [[5, 480]], 1, "normal"),
    });
    expect(during(0, 5).goodput).toBeGreaterThan(0.75 * 160);
  },
);
