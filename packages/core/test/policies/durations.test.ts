import { expect, test } from "vitest";
import { createPolicies } from "../../src/index.js";

// Stores file usage under these names, so they must stay as they were released.
test("windows that could pass for seconds name their limits, and are described in milliseconds", () => {
  expect(createPolicies({ default: "5/100ms, 10/500ms, 20/1.8s" }).describe().get("default")).toEqual([
    { maxLoad: 5, window: 100, name: "default-100ms" },
    { maxLoad: 10, window: 500, name: "default-500ms" },
    { maxLoad: 20, window: 1800, name: "default-1800ms" },
  ]);
});

test("a plan finds such a limit by its window", () => {
  const policies = createPolicies({
    default: { limits: "5/100ms, 10/500ms", plans: { pro: { "500ms": 30 } } },
  });
  expect(policies.plan("pro")).toEqual({ "default-500ms": 30 });
});

test("a law's durations are described in milliseconds", () => {
  const maxLoad = { law: "processing-time", estimate: "250ms", maxLoad: 5 };
  const [limit] =
    createPolicies({ default: { maxLoad, window: "1s" } })
      .describe()
      .get("default") ?? [];
  expect(limit.law).toEqual({ ...maxLoad, estimate: 250 });
});
