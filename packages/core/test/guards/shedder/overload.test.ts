import { describe, expect, test } from "vitest";
import {
  cpu,
  either,
  exponential,
  io,
  mixed,
  pool,
  type Request,
  simulate,
  type World,
} from "./simulation.js";

const SERVICES = [
  { name: "cpu 5 ms", service: cpu(5), capacity: 198, unloadedMs: 5 },
  { name: "cpu 20 ms", service: cpu(20), capacity: 50, unloadedMs: 20 },
  { name: "10 ms of I/O, then 5 ms of cpu", service: mixed(10, 5), capacity: 198, unloadedMs: 15 },
  { name: "100 ms of I/O, then 4 ms of cpu", service: mixed(100, 4), capacity: 247, unloadedMs: 104 },
  { name: "a pool of 10 at 50 ms", service: pool(50, 10), capacity: 200, unloadedMs: 50 },
  { name: "a pool of 3 at 10 ms", service: pool(10, 3), capacity: 300, unloadedMs: 10 },
  { name: "a pool of 20 at 100 ms", service: pool(100, 20), capacity: 200, unloadedMs: 100 },
];

const isCritical = ({ priority }: Request) => priority === "critical";

describe.each(SERVICES)("$name", ({ service, capacity, unloadedMs }) => {
  test("refuses nothing at 70% of capacity", async () => {
    const { during } = await simulate({ service, phases: [[10, 0.7 * capacity]] });
    expect(during(0, 10).served).toBe(1);
  });

  test.each([false, true])("follows a step to 3x and back (fresh connections: %s)", async (fresh) => {
    const calm = 0.5 * capacity;
    const { during, shedder } = await simulate({
      service,
      fresh,
      phases: [
        [3, calm],
        [8, 3 * capacity],
        [5, calm],
      ],
    });
    const { goodput, p99Ms, lost } = during(5, 11);
    expect(goodput / capacity).toBeGreaterThan(0.88);
    expect(p99Ms - unloadedMs).toBeLessThan(200);
    expect(lost).toBe(0);
    expect(during(5, 11, isCritical).served).toBe(1);
    expect(during(13, 16).served).toBe(1);
    expect(shedder.stats()).toMatchObject({
      overloaded: false,
      inFlight: 0,
      queued: 0,
      maxInFlight: Infinity,
    });
  });

  test("keeps its goodput when it starts at 10x", async () => {
    const { during } = await simulate({ service, phases: [[7, 10 * capacity]] });
    expect(during(3, 7).goodput / capacity).toBeGreaterThan(0.75);
  });

  test("sheds a heavy tenant and serves ten small ones", async () => {
    const sender = (chance: number) => ({
      tenant: chance < 0.9 ? "heavy" : `small${Math.floor(chance * 100)}`,
    });
    const { during } = await simulate({ service, sender, phases: [[9, 3.3 * capacity]] });
    expect(during(3, 9, ({ tenant }) => tenant !== "heavy").served).toBeGreaterThanOrEqual(0.99);
    expect(during(3, 9).goodput / capacity).toBeGreaterThan(0.88);
  });
});

describe("a healthy service from a cold start, whose traffic then doubles", () => {
  test.each([
    ["200 ms of I/O", io(200)],
    ["95% 2 ms and 5% 500 ms", either(0.95, io(2), io(500))],
    ["widely spread latency", io(exponential(150))],
    ["half instant and half widely spread", either(0.5, io(2), io(exponential(300)))],
  ])("is never queued: %s", async (_name, service) => {
    const { during } = await simulate({
      service,
      deadlineMs: 10_000,
      phases: [
        [6, 1000],
        [3, 2000],
      ],
    });
    expect(during(0, 9).served).toBe(1);
    expect(during(0, 9).requests.filter(({ waitedMs }) => waitedMs > 0)).toEqual([]);
  });
});

describe("when the service changes", () => {
  const after = (second: number, before: number, later: number) => (world: World) =>
    world.loop.now < second * 1000 ? before : later;

  test("a dependency that becomes slow but has room is not shed", async () => {
    const { during } = await simulate({ service: io(after(5, 50, 400)), phases: [[12, 500]] });
    expect(during(0, 12).served).toBe(1);
  });

  test("a dependency that slows down gradually is let go again", async () => {
    const slowing = (world: World) => Math.min(500, 50 + Math.max(0, world.loop.now - 4000) / 10);
    const { during } = await simulate({ service: io(slowing), phases: [[25, 500]] });
    expect(during(20, 25).served).toBe(1);
  });

  test("a pool that becomes four times slower under overload stays full", async () => {
    const { during } = await simulate({ service: pool(after(6, 50, 200), 10), phases: [[20, 600]] });
    expect(during(7, 10).goodput).toBeGreaterThan(0.7 * 50);
    expect(during(14, 20).goodput).toBeGreaterThan(0.9 * 50);
    expect(during(14, 20).lost).toBe(0);
  });

  test("a pool that becomes faster under overload gets its short latency back", async () => {
    const { during } = await simulate({
      service: pool(after(8, 200, 50), 10),
      phases: [
        [4, 20],
        [4, 150],
        [22, 600],
      ],
    });
    expect(during(22, 30).goodput).toBeGreaterThan(0.95 * 200);
    expect(during(22, 30).p99Ms).toBeLessThan(250);
  });

  test("a stall is shed, and service resumes when it ends", async () => {
    const stalled = (world: World) =>
      world.loop.now > 4000 && world.loop.now < 9000 ? 9000 - world.loop.now : 20;
    const { during } = await simulate({
      service: io(stalled),
      releasesAtDeadline: true,
      phases: [[15, 200]],
    });
    expect(during(7, 8).refused).toBeGreaterThan(0.7);
    expect(during(12, 15).served).toBe(1);
  });
});

describe("under sustained overload", () => {
  test("most refusals are instant, and most tenants are served always or never", async () => {
    const { during } = await simulate({
      service: pool(50, 10),
      sender: () => ({ priority: "normal" }),
      phases: [[9, 600]],
    });
    const { requests } = during(5, 9);
    const refused = requests.filter(({ fate }) => fate === "refused");
    expect(refused.filter(({ waitedMs }) => waitedMs === 0).length / refused.length).toBeGreaterThan(0.85);
    const tenants = [...new Set(requests.map(({ tenant }) => tenant))];
    const shares = tenants.map((name) => during(5, 9, ({ tenant }) => tenant === name).served);
    expect(shares.filter((share) => share >= 0.85 || share <= 0.15).length / tenants.length).toBeGreaterThan(
      0.8,
    );
  });

  test("cohorts rotate, so other tenants are served later on", async () => {
    const { during } = await simulate({
      service: pool(100, 1),
      deadlineMs: 5000,
      sender: (chance) => ({ priority: "normal", tenant: `t${Math.floor(chance * 30)}` }),
      phases: [[360, 30]],
    });
    const favoured = (from: number) =>
      Array.from({ length: 30 }, (_, index) => `t${index}`).filter(
        (name) => during(from, from + 30, ({ tenant }) => tenant === name).served > 0.7,
      );
    expect(favoured(10).length).toBeGreaterThan(3);
    expect(favoured(330).length).toBeGreaterThan(3);
    expect(favoured(330).filter((name) => favoured(10).includes(name))).toEqual([]);
  });

  test("tiers are shed from the bottom", async () => {
    const tiers = ["critical", "high", "normal", "low", "background"] as const;
    const { during } = await simulate({
      service: cpu(5),
      sender: (chance) => ({ priority: tiers[Math.floor(chance * 5)] }),
      phases: [[10, 400]],
    });
    const served = tiers.map((tier) => during(3, 10, ({ priority }) => priority === tier).served);
    expect(served[0]).toBe(1);
    expect(served[1]).toBeGreaterThan(0.99);
    expect(served[2]).toBeGreaterThan(0.2);
    expect(served[2]).toBeLessThan(0.7);
    expect(Math.max(served[3], served[4])).toBeLessThan(0.1);
  });

  test("a single tenant is served in part, not all or nothing", async () => {
    const { during } = await simulate({
      service: cpu(5),
      sender: () => ({ tenant: "only" }),
      phases: [[8, 600]],
    });
    for (let second = 3; second < 8; second++)
      expect(during(second, second + 1).goodput).toBeGreaterThan(180);
  });

  test("nothing drifts in two minutes", async () => {
    const { during } = await simulate({ service: pool(exponential(50), 10), phases: [[120, 600]] });
    expect(during(100, 120).goodput).toBeGreaterThan(0.93 * 200);
    expect(during(100, 120).p99Ms).toBeLessThan(1.25 * during(5, 25).p99Ms);
  });

  test("latency alone is enough where there is no event-loop signal", async () => {
    const { during } = await simulate({
      service: pool(50, 10),
      options: () => ({ eventLoop: false }),
      phases: [[8, 600]],
    });
    expect(during(3, 8).goodput).toBeGreaterThan(0.95 * 200);
    expect(during(3, 8).p99Ms).toBeLessThan(250);
  });

  test.each([
    ["cpu", cpu(5)],
    ["pool", pool(50, 10)],
  ])("after an idle hour it sheds as promptly as a fresh process: %s", async (_name, service) => {
    const firstRefusalAfter = async (idleSeconds: number) => {
      const from = idleSeconds === 0 ? 0 : 3 + idleSeconds;
      const { during } = await simulate({
        service,
        phases:
          idleSeconds === 0
            ? [[4, 600]]
            : [
                [3, 50],
                [idleSeconds, 0],
                [4, 600],
              ],
      });
      const refused = during(from, from + 4).requests.filter(({ fate }) => fate === "refused");
      return Math.min(...refused.map(({ at, latencyMs }) => at + latencyMs)) - from * 1000;
    };
    const fresh = await firstRefusalAfter(0);
    expect(fresh).toBeLessThan(1000);
    expect(await firstRefusalAfter(3600)).toBeLessThan(fresh + 100);
  });

  test("the first requests after a sudden silence are served", async () => {
    const { during } = await simulate({
      service: pool(50, 10),
      phases: [
        [4, 600],
        [10, 0],
        [2, 100],
      ],
    });
    expect(during(14, 16).served).toBe(1);
  });

  test.each([
    ["event-loop", cpu(5)],
    ["latency", pool(50, 10)],
  ])("events tell when it begins and ends, and that the cause is %s", async (cause, service) => {
    const told: unknown[] = [];
    let shed = 0;
    const { shedder } = await simulate({
      service,
      phases: [
        [4, 600],
        [4, 50],
      ],
      watch(watched) {
        watched.on("overloaded", ({ causes }) => told.push(causes));
        watched.on("recovered", ({ overloaded }) => told.push(overloaded));
        watched.on("shed", () => shed++);
      },
    });
    expect(told).toEqual([[cause], false]);
    expect(shed).toBeGreaterThan(1000);
    expect(shedder.stats().shed).toBe(shed);
  });
});

describe("the user's signals", () => {
  test("shed a growing share while one is too high, sparing critical work, and let go afterwards", async () => {
    const causes = new Set<string>();
    const { during } = await simulate({
      service: io(10),
      phases: [[16, 200]],
      options: ({ loop }) => ({
        signals: { memory: { read: () => (loop.now > 2000 && loop.now < 10_000 ? 0.99 : 0.4), max: 0.8 } },
      }),
      watch: (shedder) => shedder.on("overloaded", (stats) => causes.add(stats.causes.join())),
    });
    expect(during(0, 2).served).toBe(1);
    expect(during(2, 3).refused).toBeLessThan(during(8, 10).refused);
    expect(during(8, 10).refused).toBeGreaterThan(0.8);
    expect(during(2, 10, isCritical).served).toBe(1);
    expect(during(14, 16).served).toBe(1);
    expect([...causes]).toEqual(["memory"]);
  });

  test("hold a resource that follows the load near its bound", async () => {
    let running = 0;
    let level = 0;
    const { during } = await simulate({
      service: (world) => async () => {
        running++;
        await world.loop.sleep(100);
        running--;
      },
      phases: [[20, 1000]],
      options: () => ({ signals: { busy: { read: () => (level += (running - level) / 4), max: 50 } } }),
    });
    for (let second = 10; second < 20; second += 2) {
      expect(during(second, second + 2).goodput).toBeGreaterThan(440);
      expect(during(second, second + 2).goodput).toBeLessThan(560);
    }
  });
});

describe("clients that retry without pause", () => {
  const sender = () => ({ tenant: "one", priority: "normal" as const });

  test.each([
    ["cpu", cpu(5)],
    ["mixed", mixed(10, 5)],
  ])("do not fill the loop with refusals: %s", async (_name, service) => {
    const { during } = await simulate({ service, sender, phases: [[0.1, 3000]], repeatsUntil: 6 });
    expect(during(4, 6).goodput).toBeGreaterThan(0.65 * 198);
  });

  // With as few clients as the synchronous service has, the asynchronous one recovers unaided.
  test.each([
    ["synchronous", cpu(0.1), 320, 3],
    ["asynchronous", mixed(1, 0.1), 480, 5],
  ])("do not keep a quick %s service shedding after a stall", async (_name, quick, rate, recoveredAt) => {
    const service = (world: World) => {
      const work = quick(world);
      let stalls = 40;
      return () => {
        if (world.loop.now > 500 && stalls-- > 0) world.loop.burn(world.random() * 80);
        return work("");
      };
    };
    const { during } = await simulate({ service, sender, phases: [[0.1, rate]], repeatsUntil: 6 });
    expect(Math.max(...during(0, 4).requests.map(({ latencyMs }) => latencyMs))).toBeGreaterThan(400);
    expect(during(recoveredAt, 6).served).toBeGreaterThan(0.99);
  });

  test("are served in turn when there are very many, and a refusal costs nearly as much as an answer", async () => {
    const { during } = await simulate({
      service: cpu(0.1),
      sender,
      phases: [[0.1, 15_000]],
      repeatsUntil: 5,
    });
    expect(during(4, 5).refused).toBe(0);
    expect(during(4, 5).goodput).toBeGreaterThan(0.9 * (1000 / 0.15));
  });

  test("are told apart from a flood that keeps its pace, whose refusals stay instant", async () => {
    const { during } = await simulate({ service: cpu(1), sender, phases: [[5, 5000]] });
    const refused = during(4, 5, ({ fate }) => fate === "refused").requests;
    expect(refused.filter(({ waitedMs }) => waitedMs === 0).length / refused.length).toBeGreaterThan(0.9);
  });
});
