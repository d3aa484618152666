import { expect, test } from "vitest";
import { type Adapter, createGate, type Ending, type Gate } from "../../src/http/index.js";
import { createShedder } from "../../src/index.js";
import { blankAdapter, nothing } from "../support/adapter.js";

interface Job {
  readonly tenant: string;
  end?(ending: Ending): void;
}

const adapter: Adapter<Job> = {
  ...blankAdapter,
  onEnd(job, _response, listener) {
    job.end = listener;
  },
};
const base = { limiter: false, key: (job: Job): string => job.tenant } as const;

async function reasonOf(gate: Gate<Job>, job: Job): Promise<string> {
  return (await gate.check(job, undefined))?.decision.reason ?? "accepted";
}

test("a flood of tenants makes a cap forget idle ones, but not one that is full", async () => {
  let laws = 0;
  const limit = () => {
    laws++;
    return { limit: () => 1, observe: nothing };
  };
  const gate = createGate(adapter, { ...base, concurrency: { limit, perTenant: true } });
  const visit = (tenant: string): void => {
    const job: Job = { tenant };
    gate.check(job, undefined);
    job.end?.({ status: 200, aborted: false });
  };
  await reasonOf(gate, { tenant: "busy" });
  for (let index = 0; index < 3000; index++) visit(`tenant ${index}`);
  const before = laws;
  visit("tenant 2999");
  expect(laws).toBe(before);
  visit("tenant 0");
  expect(laws).toBe(before + 1);
  expect(await reasonOf(gate, { tenant: "busy" })).toBe("too-many-in-flight");
});

test.for([false, true])("closing a gate closes its cap, with perTenant: %s", async (perTenant) => {
  const gate = createGate(adapter, { ...base, concurrency: { limit: 1, perTenant, wait: "1h" } });
  await reasonOf(gate, { tenant: "ada" });
  const waiting = reasonOf(gate, { tenant: "ada" });
  await gate.close();
  expect([await waiting, await reasonOf(gate, { tenant: "bob" })]).toEqual(["closed", "closed"]);
});

test("closing a gate closes a shedder that it made, but not one that it was given", async () => {
  const gates = [true, createShedder()].map((shed) => createGate(adapter, { ...base, shed }));
  await Promise.all(gates.map((gate) => gate.close()));
  const reasons = await Promise.all(gates.map((gate) => reasonOf(gate, { tenant: "ada" })));
  expect(reasons).toEqual(["closed", "accepted"]);
});
