import { describe, expect, test } from "vitest";
import { createLimiter, memoryStore } from "../src/index.js";
import { failureOf } from "./support/failure.js";
import { record } from "./support/record.js";

const OPTIONS = { maxLoad: 5, window: "1h" };

test("two limiters on one store are independent, and a name is taken until its limiter closes", async () => {
  const store = memoryStore();
  const [first, second] = ["first", "second"].map((name) => createLimiter({ ...OPTIONS, name, store }));
  await first.submit("a", 5);
  expect((await second.submit("a", 5)).accepted).toBe(true);
  expect(failureOf(() => createLimiter({ ...OPTIONS, name: "first", store })).code).toBe(
    "LOADGATE_DUPLICATE_NAME",
  );
  await first.close();
  expect((await createLimiter({ ...OPTIONS, name: "first", store }).submit("a", 5)).accepted).toBe(true);
});

test("calls in flight together each get their own decision", async () => {
  const limiter = createLimiter({ ...OPTIONS, store: memoryStore() });
  const decisions = await Promise.all(Array.from({ length: 6 }, () => limiter.submit("a")));
  expect(decisions.map(({ accepted, remaining }) => accepted && remaining)).toEqual([4, 3, 2, 1, 0, false]);
});

test("with a store, bad arguments reject and early refusals are promises too", async () => {
  const limiter = createLimiter({ ...OPTIONS, store: memoryStore() });
  await expect(limiter.submit("a", -1)).rejects.toMatchObject({ code: "LOADGATE_INVALID_ARGUMENT" });
  await expect(limiter.block("a", "soon")).rejects.toMatchObject({ code: "LOADGATE_INVALID_ARGUMENT" });
  await expect(limiter.probe("k".repeat(20_000))).resolves.toMatchObject({ reason: "key-too-long" });
});

describe.each([
  ["without a store", (): undefined => undefined],
  ["with a store", memoryStore],
])("close, %s", (_, makeStore) => {
  test("refuses from then on, drops usage and listeners, and can be repeated", async () => {
    const limiter = createLimiter({ ...OPTIONS, store: makeStore() });
    const refused = record(limiter, "refused");
    const decision = await limiter.submit("a");
    await limiter.close();
    await limiter.close();
    await limiter.settle(decision, 3);
    const closed = { accepted: false, reason: "closed", retryInMs: null };
    expect(await limiter.submit("a")).toMatchObject(closed);
    expect(await limiter.submitUntil("a")).toMatchObject(closed);
    expect((await limiter.stats("a")).limits[0].used).toBe(0);
    expect(refused).toEqual([]);
  });
});
