import type { CoreLimiter } from "../../limiter/limiter.js";
import type { Decision, Limiter, LimitOptions } from "../../limiter/types.js";
import { type Check, expectSame } from "./trial.js";

const HOURLY = { maxLoad: 10, window: "1h" };

const EVERY_ALGORITHM: readonly LimitOptions[] = [
  HOURLY,
  { ...HOURLY, algorithm: "token-bucket" },
  { ...HOURLY, algorithm: "approximate-window" },
];

async function used(limiter: Limiter<boolean>, tenant = "a"): Promise<number[]> {
  return (await limiter.stats(tenant)).limits.map((limit) => limit.used);
}

async function race(limiters: readonly Limiter<true>[]): Promise<void> {
  const calls = limiters.flatMap((limiter) => Array.from({ length: 30 }, () => limiter.submit("a")));
  const accepted = (await Promise.all(calls)).filter((decision) => decision.accepted);
  const left = accepted.map(({ remaining }) => remaining).sort((a, b) => a - b);
  expectSame("Each accepted call must see the charges before it.", left, [0, 1, 2, 3, 4, 5, 6, 7, 8, 9]);
  expectSame("The usage after the race is wrong.", await used(limiters[0]), [10]);
}

async function waitInLine(limiter: Limiter<boolean>): Promise<Decision[]> {
  await limiter.submit("a", 10);
  const hasJoined = new Promise((resolve) => limiter.on("waitStarted", resolve));
  const first = limiter.submitUntil("a", 8);
  await Promise.race([hasJoined, first]);
  const behind = await limiter.submitUntil("a", 5, { timeout: 0 });
  await limiter.reset("a");
  return [behind, await first];
}

/** What holds for every store. */
export const CHECKS: Readonly<Record<string, Check>> = {
  "calls made at once admit exactly the budget": async (trial) => race([await trial.onStore(HOURLY)]),

  "charges that are raised at once admit exactly the budget": async (trial) => {
    for (const [index, limit] of EVERY_ALGORITHM.entries()) {
      const limiter = await trial.onStore({ ...limit, name: `${trial.name}-${index}` });
      const core = limiter as unknown as CoreLimiter;
      const provisional = await Promise.all(Array.from({ length: 10 }, () => core.submit("a")));
      const raised = await Promise.all(provisional.map((decision) => core.raise(decision, 5)));
      const served = raised.filter(({ accepted }) => accepted).length;
      expectSame(
        "Ten charges of 1 that are raised to 5 must serve two.",
        [served, await used(limiter)],
        [2, [10]],
      );
    }
  },

  "a line of waiters is served as in memory": async (trial) => {
    for (const [index, limit] of EVERY_ALGORITHM.entries()) {
      const options = { ...limit, name: `${trial.name}-${index}` };
      const expected = await waitInLine(trial.inMemory(options));
      expectSame(
        "The waiters' decisions differ from memory.",
        await waitInLine(await trial.onStore(options)),
        expected,
      );
    }
  },

  "a clock that goes back an hour frees nothing at once, and locks nobody out": async (trial) => {
    for (const [index, { algorithm }] of EVERY_ALGORITHM.entries()) {
      const options = { name: `${trial.name}-${index}`, algorithm, maxLoad: 10, window: "1m" };
      for (const limiter of [trial.inMemory(options), await trial.onStore(options)]) {
        await limiter.submit("a", 10);
        trial.time -= 3_600_000;
        const reasons = [];
        for (let call = 0; call < 8; call++, trial.time += 120_000)
          reasons.push((await limiter.submit("a", 2)).reason);
        expectSame("Only the call at the step may be refused.", reasons, [
          "over-limit",
          ...Array(7).fill("accepted"),
        ]);
      }
    }
  },

  "a refund from before a reset takes nothing from later usage": async (trial) => {
    const limiter = await trial.onStore(HOURLY);
    const early = await limiter.submit("a", 4);
    await limiter.reset("a");
    await limiter.submit("a", 3);
    await limiter.settle(early, 0);
    expectSame("The usage after the refund is wrong.", await used(limiter), [3]);
  },

  "a call keeps the limits that it was made under": async (trial) => {
    const hourly = { ...HOURLY, name: "hourly" };
    const limiter = await trial.onStore({ limits: [hourly] });
    const pending = limiter.submit("a", 4);
    limiter.update({ limits: [{ name: "new", maxLoad: 1, window: "1d" }, hourly] });
    const { accepted, remaining, limit } = await pending;
    expectSame("The decision is wrong.", [accepted, remaining, limit], [true, 6, "hourly"]);
    expectSame("The usage after the update is wrong.", await used(limiter), [0, 4]);
  },

  "limiters with different names are independent": async (trial) => {
    const store = await trial.createStore();
    const first = await trial.onStore(HOURLY, store);
    const second = await trial.onStore({ ...HOURLY, name: `${trial.name}:a` }, store);
    for (const tenant of ["b", "a:b"]) await first.submit(tenant, 10);
    expectSame("One limiter sees the other's usage.", await used(second, "b"), [0]);
  },

  "a name is taken until its limiter closes": async (trial) => {
    const store = await trial.createStore();
    const first = await trial.onStore(HOURLY, store);
    const code = await trial.onStore(HOURLY, store).then(
      () => "no error",
      (error: { code?: string }) => error.code,
    );
    expectSame("Opening a name twice must throw.", code, "LOADGATE_DUPLICATE_NAME");
    await first.close();
    await trial.onStore(HOURLY, store);
  },

  "the store has a clock of its own, for a limiter without one": async (trial) => {
    const limiter = await trial.onStore({ ...HOURLY, now: undefined });
    await limiter.submit("a", 10);
    const { reason, retryInMs } = await limiter.submit("a");
    const isWithinWindow = retryInMs !== null && retryInMs > 3_000_000 && retryInMs <= 3_600_000;
    expectSame(
      `A full hourly budget gave a wait of ${retryInMs} ms.`,
      [reason, isWithinWindow],
      ["over-limit", true],
    );
  },
};

/** What holds when several processes reach the same data. */
export const SHARING_CHECKS: Readonly<Record<string, Check>> = {
  "processes that race admit exactly the budget": async (trial) =>
    race(await Promise.all([1, 2, 3, 4].map(() => trial.onStore(HOURLY)))),

  "processes that reserve at once get a turn each": async (trial) => {
    const limiters = await Promise.all(
      [1, 2, 3].map(() => trial.onStore({ ...HOURLY, algorithm: "token-bucket" })),
    );
    const calls = limiters.flatMap((limiter) =>
      [1, 2, 3].map(() => limiter.reserve("a", 10, { maxDelay: "5h" })),
    );
    const accepted = (await Promise.all(calls)).filter((reservation) => reservation.accepted);
    const hours = accepted.map(({ delayMs }) => delayMs / 3_600_000).sort((a, b) => a - b);
    expectSame("Each reservation must see those before it.", hours, [0, 1, 2, 3, 4, 5]);
  },

  "a configuration with another algorithm starts from the usage so far": async (trial) => {
    for (const [index, limit] of EVERY_ALGORITHM.entries()) {
      const limiter = await trial.onStore(limit);
      await limiter.submit("a", 2);
      expectSame("The usage is lost.", await used(limiter), [2 * (index + 1)]);
    }
  },

  "usage and blocks outlive the limiter that made them": async (trial) => {
    const first = await trial.onStore(HOURLY);
    await first.submit("a", 4);
    await first.block("b", "1m");
    await first.close();
    const second = await trial.onStore(HOURLY);
    expectSame("The usage is lost.", await used(second), [4]);
    expectSame("The block is lost.", (await second.submit("b")).reason, "blocked");
  },

  "configurations that differ in maxLoad share their usage": async (trial) => {
    const [small, large] = [await trial.onStore(HOURLY), await trial.onStore({ ...HOURLY, maxLoad: 20 })];
    await small.submit("a", 8);
    expectSame("The larger budget has the wrong room.", (await large.submit("a", 8)).remaining, 4);
    expectSame("The smaller budget must be full.", (await small.submit("a")).reason, "over-limit");
  },

  "a configuration without a maximum does not lift another's": async (trial) => {
    for (const [index, limit] of EVERY_ALGORITHM.entries()) {
      const options = { ...limit, name: `${trial.name}-${index}` };
      const [bounded, unbounded] = [
        await trial.onStore(options),
        await trial.onStore({ ...options, maxLoad: Infinity }),
      ];
      await bounded.submit("a", 10);
      await unbounded.submit("a");
      expectSame("The bounded budget must stay full.", (await bounded.submit("a")).reason, "over-limit");
    }
  },

  "a configuration with a shorter window does not wipe out a longer one's usage": async (trial) => {
    const long = await trial.onStore({ maxLoad: 100, window: "1h" });
    const short = await trial.onStore({ maxLoad: 100, window: "7s", segments: 3, strict: true });
    for (let round = 0; round < 5; round++) {
      await long.submit("a", 10);
      await short.submit("a", 1);
      trial.time += 60_000;
      await short.submit("a", 1);
    }
    // Whether one counts the other's charges too is left to the store.
    const [total] = await used(long);
    expectSame(`The longer window holds ${total}, of 50 to 60 charged.`, total >= 50 && total <= 60, true);
    trial.time += 3_600_000;
    expectSame("Usage outlasts both windows.", [await used(long), await used(short)], [[0], [0]]);
  },
};
