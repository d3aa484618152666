// A gate keeps the text of its latest answer. Each answer must still be what a new gate would give.
import * as fc from "fast-check";
import { expect, test } from "vitest";
import { type Adapter, createGate, type HttpOptions, type Refusal } from "../../src/http/index.js";
import { createLimiter, type LimiterOptions } from "../../src/index.js";
import { blankAdapter } from "../support/adapter.js";
import { START } from "../support/clock.js";
import { SEEDED } from "../support/scenarios.js";

interface Job {
  readonly tenant: string;
  readonly load: number;
  readonly message?: string;
  readonly headers: Record<string, string>;
}

const adapter: Adapter<Job> = {
  ...blankAdapter,
  setHeader(job, _response, name, value) {
    job.headers[name] = value;
  },
};

function open(options: HttpOptions<Job>) {
  const gate = createGate(adapter, { key: ({ tenant }) => tenant, load: ({ load }) => load, ...options });
  return (tenant: string, load: number, message?: string) => {
    const job: Job = { tenant, load, message, headers: {} };
    const refusal = gate.check(job, undefined) as Refusal<Job> | undefined;
    return { headers: job.headers, status: refusal?.status, body: refusal?.body?.text };
  };
}

test("what remains is printed in full, across thousands and down to 0", () => {
  const send = open({ maxLoad: 1_002_001, window: "1m", now: () => START });
  const fields = [1, 1, 909, 80, 10, 1_000_000, 1, 989, 10].map(
    (load) => send("ada", load).headers.RateLimit,
  );
  expect(fields).toEqual(
    [1_002_000, 1_001_999, 1_001_090, 1_001_010, 1_001_000, 1000, 999, 10, 0].map(
      (left) => `"default";r=${left};t=60`,
    ),
  );
});

test("the field of a spent budget follows the time, and goes to no tenant that has some left", () => {
  let time = START;
  const send = open({ maxLoad: 2, window: "1m", now: () => time });
  const fields = [send("ada", 2), send("ada", 1), send("bob", 1), send("ada", 1)];
  time += 1000;
  fields.push(send("ada", 1), send("bob", 0));
  expect(fields.map(({ headers }) => headers.RateLimit.replace('"default";', ""))).toEqual([
    "r=0;t=60",
    "r=0;t=60",
    "r=1;t=60",
    "r=0;t=60",
    "r=0;t=59",
    "r=1;t=59",
  ]);
});

test("refusals that differ only in the limits that they name are told apart", () => {
  const limits = [
    { name: "a", maxLoad: (tenant: string) => (tenant === "ada" ? 1 : 5), window: "1m" },
    { name: "b", maxLoad: (tenant: string) => (tenant === "bob" ? 1 : 5), window: "1m" },
  ] as const;
  const send = open({ limits, now: () => START });
  const answers = ["ada", "bob", "ada", "bob"].map((tenant) => send(tenant, 1)).slice(2);
  expect(answers.map(({ body = "" }) => JSON.parse(body)["violated-policies"])).toEqual([["a"], ["b"]]);
});

test("refusals by two limiters name each one's own limit", () => {
  const limiters = ["free", "paid"].map((name) =>
    createLimiter({ limits: [{ name, maxLoad: 1, window: "1m" }], now: () => START }),
  );
  const send = open({ limiter: ({ tenant }) => limiters[Number(tenant)] });
  const answers = ["0", "1", "0", "1"].map((tenant) => send(tenant, 1)).slice(2);
  expect(answers.map(({ body = "" }) => JSON.parse(body)["violated-policies"])).toEqual([["free"], ["paid"]]);
  expect(answers.map(({ headers }) => headers.RateLimit)).toEqual(['"free";r=0;t=60', '"paid";r=0;t=60']);
});

test("refusals that differ only in their reason are told apart", () => {
  const limiter = createLimiter({ maxLoad: 1, window: "1m", now: () => START });
  const send = open({ limiter });
  const tooLong = send("x".repeat(100_000), 1);
  limiter.close();
  const reasons = [tooLong, send("ada", 1)].map(({ body = "" }) => JSON.parse(body).reason);
  expect(reasons).toEqual(["key-too-long", "closed"]);
});

const steps = fc.array(
  fc.record({
    tenant: fc.constantFrom("ada", "bob", "denied", "x".repeat(100_000)),
    load: fc.constantFrom(0, 1, 7, 400, 999, 1500, 1e6),
    message: fc.constantFrom("Wait.", 'Say "please".'),
    passMs: fc.constantFrom(0, 0, 0, 1, 1000, 9000),
  }),
  { minLength: 30, maxLength: 60 },
);

test.for<[string, LimiterOptions]>([
  ["one limit", { maxLoad: 3000, window: "1m" }],
  ["a maxLoad for each tenant", { maxLoad: (tenant) => (tenant === "ada" ? 2000 : 3000), window: "1m" }],
  [
    "two limits",
    {
      limits: [
        { maxLoad: 2000, window: "10s" },
        { maxLoad: 3000, window: "1m" },
      ],
    },
  ],
])("with %s, a gate answers as a new one would", async ([, budget]) => {
  await fc.assert(
    fc.property(steps, fc.boolean(), (sent, hasMessage) => {
      let time = START;
      const optionsOf = (): HttpOptions<Job> => ({
        limiter: createLimiter({ ...budget, now: () => time }),
        deny: ["denied"],
        message: hasMessage ? (_decision, { message = "" }) => message : undefined,
      });
      const kept = open(optionsOf());
      const twin = optionsOf();
      for (const { tenant, load, message, passMs } of sent) {
        time += passMs;
        const answer = kept(tenant, load, message);
        expect(answer).toEqual(open(twin)(tenant, load, message));
      }
    }),
    { ...SEEDED, numRuns: 30 },
  );
});
