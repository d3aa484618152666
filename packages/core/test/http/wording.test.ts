import { expect, test } from "vitest";
import { refusalWithoutBudget } from "../../src/http/request/note-refusal.js";
import { Wordings } from "../../src/http/response/wording.js";
import type { Reason } from "../../src/index.js";

interface Cause {
  readonly tenant?: string;
  readonly reason?: Reason;
  readonly retryInMs?: number | null;
  readonly status?: number;
  readonly message?: string;
  readonly violated?: readonly string[];
}

function word(wordings: Wordings, cause: Cause) {
  const { tenant, reason = "over-limit", retryInMs = 64_000, status, message, violated = ["a", "b"] } = cause;
  return wordings.of(refusalWithoutBudget(tenant, reason, retryInMs), status, message, violated);
}

test("tenants that have the same seconds to wait share one wording", () => {
  const wordings = new Wordings();
  expect(word(wordings, { tenant: "bob", retryInMs: 63_001 })).toBe(word(wordings, { tenant: "ada" }));
});

test("each refusal within one second has its own milliseconds", () => {
  const wordings = new Wordings();
  for (const retryInMs of [64_000, 63_999, 63_999, 64_000]) {
    const { retryIn, problem } = word(wordings, { retryInMs });
    expect([retryIn, JSON.parse(problem).retryInMs]).toEqual([String(retryInMs), retryInMs]);
  }
});

// All of these waits fall in one slot.
test.for<[Cause, object]>([
  [{ violated: ["a", "c"] }, { "violated-policies": ["a", "c"] }],
  [{ violated: ["a"] }, { "violated-policies": ["a"] }],
  [{ violated: ["a", "b", "c"] }, { "violated-policies": ["a", "b", "c"] }],
  [{ violated: ["a,b"] }, { "violated-policies": ["a,b"] }],
  [{ status: 420 }, { status: 420 }],
  [{ message: "Wait." }, { detail: "Wait." }],
  [{ reason: "blocked" }, { reason: "blocked" }],
  [{ retryInMs: 128_000 }, { detail: expect.stringContaining("3 minutes") }],
  [{ retryInMs: null }, { detail: expect.not.stringContaining("Try again") }],
])("a refusal with %j neither takes the usual wording nor leaves its own behind", ([cause, members]) => {
  const wordings = new Wordings();
  const [before, own, after] = [{}, cause, {}].map((each) => word(wordings, each).problem);
  expect(JSON.parse(own)).toMatchObject(members);
  expect(after).toBe(before);
});
