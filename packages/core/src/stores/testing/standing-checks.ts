import { type Check, expectSame } from "./trial.js";

const HOURLY = { maxLoad: 10, window: "1h" };

/** What processes that reach the same data must agree on about a tenant's lockouts and override. */
export const STANDING_CHECKS: Readonly<Record<string, Check>> = {
  "processes that race are locked out once": async (trial) => {
    const options = { maxLoad: 5, window: "15m", lockout: { for: "1m", growth: 2 } };
    const limiters = await Promise.all([1, 2, 3, 4].map(() => trial.onStore(options)));
    const lockouts: number[] = [];
    for (const limiter of limiters) limiter.on("lockedOut", ({ forMs }) => lockouts.push(forMs));
    for (const waitMs of [60_000, 120_000]) {
      const decisions = await Promise.all(
        Array.from({ length: 50 }, (_, index) => limiters[index % 4].submit("a")),
      );
      const waits = decisions.map(({ retryInMs }) => retryInMs);
      expectSame(
        "Five must pass, and the rest must be told of one lockout.",
        [0, waitMs].map((wanted) => waits.filter((wait) => wait === wanted).length),
        [5, 45],
      );
      trial.time += waitMs;
    }
    expectSame("The lockouts are wrong.", lockouts, [60_000, 120_000]);
  },

  "an override holds in every process, beats a plan, and ends": async (trial) => {
    const [support, api] = [await trial.onStore(HOURLY), await trial.onStore(HOURLY)];
    await support.override("a", 50, { for: "1m" });
    const sizes = async (): Promise<unknown> => {
      const { accepted, maxLoad, used } = await api.submit("a", 15, { plan: 20 });
      return [accepted, maxLoad, used];
    };
    expectSame(
      "The override is not seen.",
      [await sizes(), await sizes()],
      [
        [true, 50, 15],
        [true, 50, 30],
      ],
    );
    trial.time += 60_000;
    expectSame("The override must end, and the usage must stay.", await sizes(), [false, 20, 30]);
  },

  "adjustments made at once all count": async (trial) => {
    const limiters = await Promise.all(
      [1, 2, 3].map(() => trial.onStore({ maxLoad: 10, calendar: "month" })),
    );
    await limiters[0].adjust("a", 100);
    await Promise.all(limiters.flatMap((limiter) => [-7, 2, -3, 1].map((load) => limiter.adjust("a", load))));
    expectSame("The usage is wrong.", (await limiters[0].stats("a")).limits[0].used, 79);
  },
};
