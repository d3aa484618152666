import { describe, expect, onTestFinished, test } from "vitest";
import { hasRedis } from "../../packages/redis/test/support/available.ts";
import { useServer } from "../../packages/redis/test/support/fixture.ts";
import { fuzz } from "./fuzz.ts";
import type { Target } from "./target.ts";
import { durations } from "./targets/durations.ts";
import { TARGETS } from "./targets/index.ts";
import { redisValues } from "./targets/redis-values.ts";

// The quick round. `pnpm bench:soak parsers` runs a long one, and measures how time grows with the input.

const SEED = 1;

async function expectOnlyDocumentedErrors(target: Target, inputs: number): Promise<void> {
  const { faults, understood } = await fuzz(target, SEED, inputs);
  expect(faults).toEqual([]);
  // Input that is all turned away at the door would test little.
  expect(understood).toBeGreaterThan(inputs / 50);
}

test.for(TARGETS)("$name: only documented errors", (target) => expectOnlyDocumentedErrors(target, 1500));

describe.skipIf(!hasRedis)("Redis values", () => {
  const redis = useServer();

  test("only documented errors", async () => {
    const target = await redisValues(redis.server.port);
    onTestFinished(target.close);
    await expectOnlyDocumentedErrors(target, 150);
  });
});

test("an error that is not documented is found, with its input", async () => {
  const { faults } = await fuzz({ ...durations, codes: [] }, SEED, 50);
  expect(faults[0]).toMatch(/must be a duration.* Input: "/);
});
