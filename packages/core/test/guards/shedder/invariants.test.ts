import { afterEach, expect, test, vi } from "vitest";
import { StandaloneShedder } from "../../../src/guards/shedder/create-shedder.js";
import type { ShedDecision } from "../../../src/guards/shedder/work.js";
import type { Admission } from "../../../src/index.js";
import { SimulatedLoop } from "./simulated-loop.js";
import { cpu, exponential, io, mixed, pool, seeded } from "./simulation.js";

const SECONDS = 6;

afterEach(() => {
  vi.unstubAllGlobals();
});

/** Random traffic through `admit` and as a gate brings it, with pauses, aborts, stalls, meddling listeners and `close`. */
async function runAtRandom(seed: number) {
  const loop = new SimulatedLoop();
  const random = seeded(seed);
  const world = { loop, random };
  const pick = <Item>(...items: Item[]): Item => items[Math.floor(random() * items.length)];
  const stalling = io(() => (loop.now > 1000 && loop.now < 4000 ? 4000 - loop.now : 10));
  const services = [
    pool(pick(20, 100), pick(1, 4)),
    pick(pool(exponential(50), 3), stalling, io(exponential(300))),
    pick(cpu(0.1), cpu(15), mixed(10, 15)),
  ].map((service) => service(world));
  const shedder = new StandaloneShedder({
    now: () => loop.now,
    random,
    eventLoop: random() < 0.5 && loop.utilizationSignal(),
    maxWait: pick(20, 200),
    maxQueue: pick(3, 10_000),
    signals: random() < 1 / 3 ? { level: { read: () => Math.sin(loop.now / 700) + 1, max: 1.8 } } : {},
  });
  const [routes, rate, closesAt] = [
    pick(1, 3, 30),
    pick(150, 400),
    pick(Infinity, random() * SECONDS * 1000),
  ];
  const seen = { open: 0, admitted: 0, shed: 0, faults: new Set<string>(), causes: new Set<string>() };

  const check = () => {
    const stats = shedder.stats();
    const { all } = shedder.bottlenecks;
    const sum = (lanes: Iterable<{ inFlight: number }>) =>
      [...lanes].reduce((total, { inFlight }) => total + inFlight, 0);
    for (const cause of stats.causes) seen.causes.add(cause);
    if (sum(stats.routes) !== stats.inFlight) seen.faults.add("the routes' work does not add up");
    for (const { law, lanes, inFlight } of all) {
      if (sum(lanes) !== inFlight) seen.faults.add("a bottleneck's work does not add up");
      if (!(Number.isInteger(law.limit) && law.limit >= 1)) seen.faults.add(`a cap of ${law.limit}`);
    }
  };

  const send = async () => {
    const kind = pick(0, 0, 1, 2);
    const route = `${kind}/${Math.floor(random() * routes)}`;
    const tenant = `t${Math.floor(random() * 20)}`;
    const sentAt = loop.now;
    let leave = () => {};
    let decision: ShedDecision | Admission | undefined;
    const patience = setTimeout(() => leave(), pick(5, 300, 1000, 60_000));
    seen.open++;
    if (random() < 0.5) {
      const controller = new AbortController();
      leave = () => controller.abort("gone");
      const priority = pick(...(["critical", "normal", "low"] as const));
      decision = await shedder
        .admit({ route, tenant, priority, signal: controller.signal })
        .catch((error) => {
          if (error !== "gone") throw error;
          return undefined;
        });
    } else {
      const entry = shedder.enter({ route, tenant, tier: pick(0, 2, 3), waitMs: Infinity });
      if (entry.accepted === undefined) leave = entry.leave;
      decision = entry.accepted === undefined ? await entry.answer : entry;
    }
    clearTimeout(patience);
    if (decision) seen[decision.accepted ? "admitted" : "shed"]++;
    if (decision?.accepted) {
      const permit = decision as Extract<ShedDecision, { accepted: true }>;
      if (random() < 0.3) {
        permit.pause?.();
        await loop.sleep(pick(1, 100, 3000));
        if (random() < 0.9) permit.resume?.();
      }
      await Promise.race([services[kind](route), loop.sleep(pick(500, 5000))]);
      permit.release(loop.now - sentAt >= 500 ? "dropped" : pick("success", "success", "success", "ignored"));
    }
    seen.open--;
  };

  const meddle = () => {
    if (random() > 0.02) return;
    loop.burn(pick(0, 30, 30, random() < 0.05 ? 3000 : 0));
    if (loop.now > closesAt) shedder.close();
    void pick<() => unknown>(check, send)();
  };
  for (const event of ["admitted", "shed", "overloaded", "recovered"] as const) shedder.on(event, meddle);

  let nextAt = 0;
  const arrive = () => {
    if (random() < 0.0005) loop.burn(pick(600, 3000));
    if (random() < 0.05) check();
    void send();
  };
  const poll = () => {
    const due: (() => void)[] = [];
    if (loop.now > 600_000) throw new Error("A timer is left, or a waiter is never answered.");
    for (
      ;
      nextAt <= loop.now;
      nextAt = nextAt < SECONDS * 1000 ? nextAt + exponential(1000 / rate)(world) : Infinity
    )
      due.push(arrive);
    // A loop that only spins would take long to simulate.
    loop.burn(0.2);
    return due;
  };
  await loop.run(poll, () => nextAt);
  loop.burn(60_000);
  check();
  return { seen, shedder };
}

test("whatever happens, all work is answered, the counts add up, and nothing is left behind", async () => {
  const causes = new Set<string>();
  for (let seed = 1; seed <= 30; seed++) {
    const { seen, shedder } = await runAtRandom(seed);
    vi.unstubAllGlobals();
    const { admitted, shed, ...stats } = shedder.stats();
    const lanes = [...shedder.lanes.byMethod.values()].flatMap((each) => [...each.values()]);
    const at = `seed ${seed}`;
    expect([seen.open, ...seen.faults], at).toEqual([0]);
    expect(stats, at).toMatchObject({ inFlight: 0, queued: 0, maxInFlight: Infinity });
    expect({ admitted, shed }, at).toEqual({ admitted: seen.admitted, shed: seen.shed });
    expect(
      lanes.filter(({ inFlight, membership }) => inFlight !== 0 || membership).map(({ route }) => route),
      at,
    ).toEqual([]);
    for (const cause of seen.causes) causes.add(cause);
  }
  expect([...causes].sort()).toEqual(["event-loop", "latency", "level"]);
});
