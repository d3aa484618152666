import { afterEach, expect, test, vi } from "vitest";
import { LoadShedder } from "../../../src/guards/shedder/shedder.js";
import { type Admission, createShedder } from "../../../src/index.js";
import { byRoute, cpu, simulate } from "./simulation.js";

afterEach(() => {
  vi.useRealTimers();
});

test("a flood of cheap work leaves no debt for costly work to pay", async () => {
  const { during } = await simulate({
    service: byRoute({ cheap: cpu(0.7), costly: cpu(5) }),
    fresh: true,
    phases: [[2, 3000]],
    sender: () => ({ route: "cheap" }),
    beside: [
      {
        phases: [
          [5, 0],
          [4, 50],
        ],
        sender: () => ({ route: "costly" }),
      },
    ],
  });
  expect(during(6, 9).served).toBe(1);
});

test("clients that give up while the process stands still leave no cap behind", async () => {
  let now = 0;
  const shedder = createShedder({ eventLoop: false, now: () => now });
  const admitMany = () => Promise.all(Array.from({ length: 20 }, () => shedder.admit()));
  const served = await admitMany();
  now += 20;
  for (const admission of served) admission.release();
  const stalled = await admitMany();
  now += 1500;
  for (const admission of stalled) admission.release("dropped");
  expect(shedder.stats().maxInFlight).toBe(Infinity);
});

test("calls that never return hold their slots no longer after a long outage than after a short one", async () => {
  vi.useFakeTimers();
  const shedder = new LoadShedder({ eventLoop: false, now: Date.now });
  let startedAt = Date.now();
  let longestGapMs = 0;
  for (let count = 0; count < 1200; count++) {
    const entry = shedder.enter({ tier: 2, tenant: "", route: "", method: "GET" });
    void Promise.resolve(entry.accepted === undefined ? entry.answer : entry).then((decision) => {
      if (!decision?.accepted) return;
      startedAt = Date.now();
      if (count < 20) setTimeout(() => decision.release("success"), 20);
      else setTimeout(() => decision.abandon?.(), 1000);
    });
    await vi.advanceTimersByTimeAsync(100);
    longestGapMs = Math.max(longestGapMs, Date.now() - startedAt);
  }
  expect(shedder.totals.shed).toBeGreaterThan(500);
  expect(longestGapMs).toBeLessThan(3000);
});

test("a signal that came down during a silence refuses nothing after it", async () => {
  let [now, level] = [0, 2];
  const shedder = createShedder({ now: () => now, signals: { memory: { read: () => level, max: 1 } } });
  for (; now < 3000; now += 10) (await shedder.admit()).release();
  expect(shedder.stats().overloaded).toBe(true);
  [now, level] = [60_000, 0.95];
  expect(shedder.stats().overloaded).toBe(false);
});

test("an overload ends soon after a flood that overflowed the queue", async () => {
  vi.useFakeTimers();
  let blockedMs = 0;
  const shedder = createShedder({ maxQueue: 2, eventLoop: () => 1, now: () => Date.now() + blockedMs });
  (await shedder.admit()).release("ignored");
  blockedMs += 40;
  vi.advanceTimersByTime(5);
  for (let count = 0; count < 5000; count++) void shedder.admit();
  for (let count = 0; count < 3; count++) {
    blockedMs += 400;
    shedder.stats();
  }
  expect(shedder.stats()).toMatchObject({ overloaded: true, queued: 0 });
  blockedMs += 1000;
  expect(shedder.stats().overloaded).toBe(false);
});

test("a slow listener that reads the stats may see a cap lapse", async () => {
  vi.useFakeTimers();
  const shedder = createShedder({ eventLoop: false, now: Date.now });
  const first = await shedder.admit();
  vi.advanceTimersByTime(5);
  first.release();
  let admission: Admission;
  do {
    admission = await shedder.admit();
    vi.advanceTimersByTime(100);
    admission.release("dropped");
  } while (shedder.stats().maxInFlight === Infinity);
  await shedder.admit();
  shedder.on("shed", () => {
    vi.setSystemTime(Date.now() + 3000);
    shedder.stats();
  });
  const waiting = shedder.admit();
  await vi.advanceTimersByTimeAsync(1100);
  expect((await waiting).reason).toBe("queue-timeout");
  expect(shedder.stats().maxInFlight).toBe(Infinity);
});
