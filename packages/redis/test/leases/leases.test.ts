import type { LimiterOptions } from "@loadgate/core";
import { type LeaseOptions, readLeaseOptions } from "@loadgate/core/internal";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { Fleet, type Member, spend } from "./fleet.ts";

beforeEach(() => {
  vi.useFakeTimers();
  vi.spyOn(console, "warn").mockImplementation(() => {});
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

const MINUTE = { maxLoad: 100_000, window: "1m" };

/** A process that has spent 1,000 of the tenant "hot" and holds more. */
async function warm(
  options: LimiterOptions = MINUTE,
): Promise<{ fleet: Fleet; member: Member; held: number }> {
  const fleet = new Fleet(options);
  const member = fleet.join();
  expect(await spend(member, "hot", 1000)).toBe(1000);
  const held = (await fleet.charged("hot"))[0] - 1000;
  expect(held).toBeGreaterThan(10);
  return { fleet, member, held };
}

describe("taking slices", () => {
  test("a cold tenant goes straight to the store, and starts no timer", async () => {
    const fleet = new Fleet(MINUTE);
    const member = fleet.join();
    for (let second = 0; second < 5; second++) {
      await spend(member, "cold", 9);
      await vi.advanceTimersByTimeAsync(1000);
    }
    expect(member.charges.map(({ amount, mode }) => [amount, mode])).toEqual(
      Array(45).fill([1000, "submit"]),
    );
    expect(vi.getTimerCount()).toBe(0);
  });

  test("a hot tenant is decided locally, with the fields that the store would give", async () => {
    const leased = new Fleet(MINUTE).join();
    const plain = new Fleet(MINUTE).join(false);
    for (let turn = 0; turn < 5000; turn++) {
      if (turn % 10 === 0) await vi.advanceTimersByTimeAsync(7);
      const [actual, expected] = [await leased.limiter.submit("hot"), await plain.limiter.submit("hot")];
      expect({ ...actual }).toEqual({ ...expected });
    }
    expect(leased.calls).toBeLessThan(100);
  });

  test("steady demand is renewed before it has to wait", async () => {
    const member = new Fleet(MINUTE).join();
    member.latencyMs = 5;
    let waited = 0;
    for (let ms = 0; ms < 2900; ms++) {
      const askedAt = Date.now();
      void member.limiter.submit("hot").then(() => {
        if (ms > 500 && Date.now() > askedAt) waited++;
      });
      await vi.advanceTimersByTimeAsync(1);
    }
    expect(waited).toBe(0);
  });

  test("a process never holds more than its share", async () => {
    const fleet = new Fleet({ maxLoad: 10_000, window: "1m" });
    const member = fleet.join({ share: 0.01 });
    let most = 0;
    for (let spent = 10; spent <= 5000; spent += 10) {
      await spend(member, "hot", 10);
      most = Math.max(most, (await fleet.charged("hot"))[0] - spent);
    }
    expect(most).toBeGreaterThan(50);
    expect(most).toBeLessThanOrEqual(100);
  });

  test("only maxTenants are hot, and one that cools makes way", async () => {
    const fleet = new Fleet(MINUTE);
    const member = fleet.join({ maxTenants: 1 });
    await spend(member, "first", 200);
    await spend(member, "second", 200);
    expect(await fleet.charged("second")).toEqual([200]);
    for (let second = 0; second < 2; second++) {
      await vi.advanceTimersByTimeAsync(1000);
      await spend(member, "second", 200);
    }
    expect((await fleet.charged("second"))[0]).toBeGreaterThan(600);
  });

  test("segments under 10 ms get no slices", async () => {
    const fleet = new Fleet({ maxLoad: 100_000, window: 100 });
    await spend(fleet.join(), "hot", 500);
    expect(await fleet.charged("hot")).toEqual([500]);
  });

  test("an unlimited budget works", async () => {
    const { member } = await warm({ maxLoad: Infinity, window: "1m" });
    expect(await member.limiter.submit("hot")).toMatchObject({ accepted: true, remaining: Infinity });
  });
});

describe("giving back", () => {
  test("an idle slice goes back within its duration, and leaves no timer", async () => {
    const { fleet } = await warm();
    await vi.advanceTimersByTimeAsync(1000);
    expect(await fleet.charged("hot")).toEqual([1000]);
    await vi.advanceTimersByTimeAsync(1000);
    expect(vi.getTimerCount()).toBe(0);
  });

  test("a slice shrinks when demand falls", async () => {
    const { fleet, member } = await warm();
    for (let turn = 0; turn < 80; turn++) {
      await vi.advanceTimersByTimeAsync(100);
      await spend(member, "hot", 1);
    }
    expect((await fleet.charged("hot"))[0] - 1080).toBeLessThan(15);
  });

  test("closing returns the slice, and one that is still on its way", async () => {
    const { fleet, member, held } = await warm();
    member.latencyMs = 20;
    const calls = member.calls;
    const spent = await spend(member, "hot", Math.floor(held));
    expect(member.calls).toBeGreaterThan(calls);
    const charged = member.limiter.close().then(() => fleet.charged("hot"));
    await vi.advanceTimersByTimeAsync(200);
    expect(await charged).toEqual([1000 + spent]);
  });

  test("a slice is not spent in the next window", async () => {
    const fleet = new Fleet({ maxLoad: 10_000, window: "10s", segments: 1 });
    const member = fleet.join();
    await vi.advanceTimersByTimeAsync(9990);
    await spend(member, "hot", 1000);
    await vi.advanceTimersByTimeAsync(10);
    expect(await spend(member, "hot", 11_000)).toBe(10_000);
  });
});

describe("at the limit", () => {
  const FINED = { maxLoad: 5000, window: "1m", penalties: { overstep: 0.2, overhead: 1 } };

  test("one process gets the whole budget in one burst, and no fine", async () => {
    const member = new Fleet(FINED).join();
    await spend(member, "hot", 1000);
    const fines = vi.fn();
    member.limiter.on("penalized", fines);
    member.latencyMs = 3;
    const burst = Promise.all(Array.from({ length: 4000 }, () => member.limiter.submit("hot")));
    await vi.advanceTimersByTimeAsync(100);
    expect((await burst).filter(({ accepted }) => !accepted)).toEqual([]);
    expect(fines).not.toHaveBeenCalled();
  });

  test("a refused request for a slice is not fined", async () => {
    const { fleet, member, held } = await warm(FINED);
    await fleet.join(false).limiter.submit("hot", 4000 - held);
    expect(await spend(member, "hot", Math.floor(held))).toBe(Math.floor(held));
    expect(await fleet.charged("hot")).toEqual([5000]);
  });

  test("a heavy load is not refused for what its own process holds", async () => {
    const { fleet, member } = await warm(FINED);
    expect((await member.limiter.probe("hot", 4000)).accepted).toBe(true);
    expect((await member.limiter.probe("hot", 4001)).reason).toBe("over-limit");
    expect((await member.limiter.probe("hot", 5001)).reason).toBe("never-fits");
    expect((await member.limiter.submit("hot", 4000)).accepted).toBe(true);
    expect(await fleet.charged("hot")).toEqual([5000]);
  });

  test("a slow renewal is waited for, not refused", async () => {
    const { member } = await warm();
    member.latencyMs = 200;
    const burst = Promise.all(Array.from({ length: 3000 }, () => member.limiter.submit("hot")));
    await vi.advanceTimersByTimeAsync(850);
    expect((await burst).filter(({ accepted }) => !accepted)).toEqual([]);
  });

  test("refusals are answered locally, with a retry time that stays exact", async () => {
    const { member } = await warm({ maxLoad: 2000, window: "1m", penalties: { overstep: 0.1 } });
    await spend(member, "hot", 1002);
    const calls = member.calls;
    for (let ms = 1; ms <= 1000; ms++) {
      await vi.advanceTimersByTimeAsync(1);
      expect(await member.limiter.submit("hot")).toMatchObject({ accepted: false, retryInMs: 60_000 - ms });
    }
    expect(member.calls - calls).toBeLessThanOrEqual(10);
  });

  test("every early retry is fined up to the cap, and after that they are local", async () => {
    const { fleet, member } = await warm(FINED);
    await spend(member, "hot", 4000 + 1 + 500);
    expect(await fleet.charged("hot")).toEqual([5000 + 1000 + 500]);
    await spend(member, "hot", 1001);
    const calls = member.calls;
    expect(await spend(member, "hot", 1000)).toBe(0);
    expect([await fleet.charged("hot"), member.calls]).toEqual([[7500], calls]);
  });

  test("several limits are charged together, and the tightest holds", async () => {
    const limits = [MINUTE, { maxLoad: 3000, window: "10s" }];
    const { fleet, member } = await warm({ limits });
    expect(await spend(member, "hot", 3000)).toBe(2000);
    expect(await fleet.charged("hot")).toEqual([3000, 3000]);
    expect((await member.limiter.submit("hot")).limit).toBe("10s");
  });

  test("a waiter passes when its turn comes", async () => {
    const { member } = await warm({ maxLoad: 2000, window: "10s" });
    await spend(member, "hot", 1100);
    const waiting = member.limiter.submitUntil("hot", 5);
    await vi.advanceTimersByTimeAsync(10_000);
    expect(await waiting).toMatchObject({ accepted: true, waitedMs: 10_000 });
  });
});

describe("the other methods", () => {
  test("settle uses the slice where it can, and the store where it cannot", async () => {
    const { fleet, member } = await warm();
    const { limiter } = member;
    const [free, dear, huge, old] = await Promise.all(
      [5, 5, 5, 5].map((load) => limiter.submit("hot", load)),
    );
    const calls = member.calls;
    await limiter.settle(free, 0);
    await limiter.settle(dear, 8);
    expect(member.calls).toBe(calls);
    await limiter.settle(huge, 20_000);
    await vi.advanceTimersByTimeAsync(3000);
    await spend(member, "hot", 100);
    await limiter.settle(old, 1);
    expect((await limiter.stats("hot")).limits[0].segments.slice(-2)).toEqual([21_009, 100]);
    expect(await fleet.charged("hot")).toEqual([21_109]);
  });

  test("a refund ends a remembered refusal", async () => {
    const { member } = await warm({ maxLoad: 2000, window: "1m" });
    const last = await member.limiter.submit("hot", 1000);
    expect(await spend(member, "hot", 5)).toBe(0);
    await member.limiter.settle(last, 997);
    expect(await spend(member, "hot", 5)).toBe(3);
  });

  test("a block holds at once in its own process, and in another within the duration", async () => {
    const { fleet, member } = await warm();
    const other = fleet.join();
    await spend(other, "hot", 1000);
    await member.limiter.block("hot", "1h");
    expect((await member.limiter.submit("hot")).reason).toBe("blocked");
    for (let turn = 0; turn < 10; turn++) {
      await spend(other, "hot", 1);
      await vi.advanceTimersByTimeAsync(100);
    }
    expect((await other.limiter.submit("hot")).reason).toBe("blocked");
    await member.limiter.block("hot", 0);
    expect((await member.limiter.submit("hot")).accepted).toBe(true);
  });

  test("after a reset the whole budget is there, and no more", async () => {
    const { fleet, member } = await warm({ maxLoad: 5000, window: "1m" });
    await spend(fleet.join(), "hot", 500);
    await member.limiter.reset("hot");
    expect(await spend(member, "hot", 6000)).toBe(5000);
    // The other process now returns a slice from before the reset.
    await vi.advanceTimersByTimeAsync(1000);
    expect(await fleet.charged("hot")).toEqual([5000]);
  });

  test("a lower limit applies at once, from update or from a function", async () => {
    const { member } = await warm();
    member.limiter.update({ maxLoad: 1010 });
    expect(await spend(member, "hot", 100)).toBe(10);

    let maxLoad = 100_000;
    const planned = await warm({ maxLoad: () => maxLoad, window: "1m" });
    maxLoad = 1010;
    expect(await spend(planned.member, "hot", 100)).toBe(10);
  });

  test("update can change the number of limits while a slice is on its way", async () => {
    const { fleet, member, held } = await warm({ ...MINUTE, name: "minute" });
    member.latencyMs = 20;
    const spent = await spend(member, "hot", Math.floor(held));
    member.limiter.update({
      limits: [
        { ...MINUTE, name: "minute" },
        { maxLoad: 1e6, window: "1h" },
      ],
    });
    await vi.advanceTimersByTimeAsync(100);
    expect((await fleet.charged("hot"))[0]).toBe(1000 + spent);
  });
});

describe("a failing store", () => {
  test.for(["failing", "lost"] as const)("leases resume after calls were %s", async (link) => {
    const { member, held } = await warm();
    const before = member.calls;
    member.link = link;
    expect(await spend(member, "hot", Math.floor(held))).toBe(Math.floor(held));
    expect(member.calls - before).toBeLessThanOrEqual(2);
    await vi.advanceTimersByTimeAsync(1000);
    member.link = "up";
    await vi.advanceTimersByTimeAsync(1000);
    const calls = member.calls;
    expect(await spend(member, "hot", 2000)).toBe(2000);
    expect(member.calls - calls).toBeGreaterThan(0);
    expect(member.calls - calls).toBeLessThan(50);
  });

  test("close ends although a return is never answered", async () => {
    const { member } = await warm();
    member.link = "lost";
    const closed = vi.fn();
    void member.limiter.close().then(closed, closed);
    await vi.advanceTimersByTimeAsync(1000);
    expect(closed).toHaveBeenCalled();
  });
});

test.for<[unknown, RegExp]>([
  ["yes", /"leases" must be true, false or an object/],
  [null, /"leases" must be an object/],
  [{ share: 0.6 }, /"leases.share" must be a number from/],
  [{ duration: 5 }, /"leases.duration" must be a duration from 10 ms/],
  [{ hotRate: 0 }, /"leases.hotRate" must be a whole number/],
  [{ maxTenants: 1.5 }, /"leases.maxTenants" must be a whole number/],
  [{ shar: 0.1 }, /Unknown option "leases.shar". Did you mean "share"/],
])("leases: %j is an error", ([leases, message]) => {
  expect(() => readLeaseOptions(leases as LeaseOptions)).toThrow(message);
});
