import { expect, test } from "vitest";
import { onClock } from "./support/clock.js";
import { failureOf } from "./support/failure.js";
import { record } from "./support/record.js";

const OPTIONS = { maxLoad: 1, window: "1s" };
const LONG = "k".repeat(1000);

test("tenants that differ at all have their own budgets", () => {
  const { limiter } = onClock(OPTIONS);
  const endings = ["a", "b", "\ud800", "\ud801", "\ufffd", '"'];
  const tenants = ["", "__proto__", "a", "A", ...endings.map((ending) => LONG + ending)];
  expect(tenants.filter((tenant) => limiter.submit(tenant).accepted)).toEqual(tenants);
  expect(tenants.filter((tenant) => limiter.submit(tenant).accepted)).toEqual([]);
});

test("a long tenant is kept as a digest, which no other tenant can pose as", () => {
  const { limiter } = onClock({ ...OPTIONS, maxTenants: 2 });
  const evicted = record(limiter, "evicted");
  for (const tenant of [LONG, "b", "c"]) limiter.submit(tenant, 0.1);
  expect(evicted[0].tenant).toMatch(/^#[\da-f]{32}$/);
  limiter.submit(LONG);
  expect(limiter.submit(evicted[0].tenant).accepted).toBe(true);
});

test.each([
  ["k", 16_384],
  ["€", 5461],
])("16 KiB of %s is the longest tenant", (character, most) => {
  const { limiter } = onClock(OPTIONS);
  const tooLong = character.repeat(most + 1);
  expect(limiter.submit(character.repeat(most)).accepted).toBe(true);
  expect(limiter.submit(tooLong)).toMatchObject({ accepted: false, reason: "key-too-long", retryInMs: null });
  expect(failureOf(() => limiter.block(tooLong, "1s")).message).not.toContain(character.repeat(3));
});

test.each([undefined, 7, null])("the tenant %o throws", (tenant) => {
  const { limiter } = onClock(OPTIONS);
  expect(failureOf(() => limiter.submit(tenant as never)).message).toContain("The tenant must be a string");
});
