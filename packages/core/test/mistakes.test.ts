import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createGate } from "../src/http/create-gate.js";
import { nodeAdapter } from "../src/http/runtimes/node-adapter.js";
import {
  aimdLaw,
  bbrLaw,
  createLimiter,
  createPolicies,
  createSemaphore,
  createShedder,
  type Limiter,
  memoryStore,
  processingTimeLaw,
  silenceWarnings,
  tenantOf,
} from "../src/index.js";
import { cpuSignal } from "../src/node/index.js";
import { PEER_OPTIONS } from "../src/shared/host/peer-options.js";

const BUDGET = { maxLoad: 5, window: "1m" };

function printedWarnings(): string[] {
  const printed: string[] = [];
  const spy = vi.spyOn(console, "warn").mockImplementation((message) => void printed.push(message));
  onTestFinished(() => spy.mockRestore());
  return printed;
}

describe("a warning", () => {
  const mistake = { maxLoad: 5, window: 60 };

  test("has its code, a fix and a link, and comes once however many limits share the mistake", () => {
    const printed = printedWarnings();
    const logger = { warn: vi.fn() };
    for (const options of [mistake, mistake, { ...mistake, logger }, { ...mistake, logger }])
      createLimiter(options);
    const message =
      '"window" has no unit, so it counts as milliseconds. Give one, as in "60s" or "60ms". See @loadgate/core/docs/errors.md#loadgate_no_unit';
    expect(printed).toEqual([`[LOADGATE_NO_UNIT] ${message}`]);
    expect(logger.warn.mock.calls).toEqual([[{ code: "LOADGATE_NO_UNIT" }, message]]);
  });

  test("is silenced by its code alone, until that is undone", () => {
    const printed = printedWarnings();
    const undo = silenceWarnings("LOADGATE_NO_UNIT", "LOADGATE_STORE_FAILED");
    createLimiter(mistake);
    createLimiter({ maxLoad: 5, calendar: "day" });
    undo();
    expect(printed).toEqual([expect.stringContaining("LOADGATE_QUOTA_IN_MEMORY")]);
    createLimiter(mistake);
    expect(printed.slice(1)).toEqual([expect.stringContaining("LOADGATE_NO_UNIT")]);
    expect(() => silenceWarnings(["LOADGATE_NO_UNIT"] as never)).toThrow("Each code must be");
  });
});

describe("a duration that looks like seconds", () => {
  const bucket = (): Limiter => createLimiter({ ...BUDGET, algorithm: "token-bucket" });

  test.for<[string, () => unknown]>([
    ["lockout.max", () => createLimiter({ ...BUDGET, lockout: { for: "1s", max: 86_400 } })],
    ["lockout.forgetAfter", () => createLimiter({ ...BUDGET, lockout: { for: "1s", forgetAfter: 3600 } })],
    ["window", () => bucket().update({ window: 30 })],
    ["The duration", () => bucket().block("a", 600)],
    ["for", () => bucket().override("a", 9, { for: "3600" })],
    ["timeout", () => bucket().submitUntil("a", 1, { timeout: 5 })],
    ["maxDelay", () => bucket().reserve("a", 1, { maxDelay: "30" })],
    ["maxWait", () => createShedder({ maxWait: 1 })],
    ["ageing", () => createSemaphore({ limit: 1, ageing: 5 })],
    ["timeout", () => aimdLaw({ timeout: 5 })],
    ["coolDown", () => bbrLaw({ coolDown: 1 })],
    ["forgetAfter", () => processingTimeLaw({ maxLoad: 5, estimate: 5, forgetAfter: 60 })],
    ["interval", () => cpuSignal({ interval: 1 })],
  ])("is told in %s", ([name, use]) => {
    const printed = printedWarnings();
    use();
    expect(printed).toEqual([expect.stringContaining(`[LOADGATE_NO_UNIT] "${name}"`)]);
  });

  test("is not seen in a policy or a law that gave its unit", () => {
    const printed = printedWarnings();
    createGate(
      nodeAdapter,
      createPolicies({ default: { maxLoad: 5, window: "500ms", wait: "20ms" } }).options(),
    );
    createGate(nodeAdapter, { maxLoad: processingTimeLaw({ maxLoad: 5, estimate: "1s", maxWait: "20ms" }) });
    expect(printed).toEqual([]);
  });
});

describe.for([undefined, memoryStore])("a raw address, with the store %o", (store) => {
  const uses: Record<string, (limiter: Limiter<boolean>, tenant: string) => unknown> = {
    submit: (limiter, tenant) => limiter.submit(tenant),
    probe: (limiter, tenant) => limiter.probe(tenant),
    submitUntil: (limiter, tenant) => limiter.submitUntil(tenant),
    reserve: (limiter, tenant) => limiter.reserve(tenant),
    stats: (limiter, tenant) => limiter.stats(tenant),
    block: (limiter, tenant) => limiter.block(tenant, "1m"),
    unblock: (limiter, tenant) => limiter.unblock(tenant),
    override: (limiter, tenant) => limiter.override(tenant, 9),
    adjust: (limiter, tenant) => limiter.adjust(tenant, 1),
    reset: (limiter, tenant) => limiter.reset(tenant),
    forTenant: (limiter, tenant) => limiter.forTenant(tenant).reset(),
  };

  test.for(Object.keys(uses))("is told in %s", async (method) => {
    const told = async (tenant: string): Promise<unknown[]> => {
      const logger = { warn: vi.fn() };
      await uses[method](
        createLimiter({ ...BUDGET, algorithm: "token-bucket", store: store?.(), logger }),
        tenant,
      );
      return logger.warn.mock.calls.map(([{ code }]) => code);
    };
    for (const ip of ["::ffff:203.0.113.7", "::1", "2001:db8::7", "2001:db8:0:0:0:0:0:7"]) {
      expect(await told(ip), ip).toEqual(["LOADGATE_RAW_TENANT"]);
      expect(await told(tenantOf({ ip })), ip).toEqual([]);
    }
    for (const tenant of ["user:7", "ab:cd:ef", "orders::7", "12::345"])
      expect(await told(tenant), tenant).toEqual([]);
  });
});

test("a tenant that is a number is told to become text", () => {
  expect(() => createLimiter(BUDGET).stats(7 as never)).toThrow("String(id)");
});

describe("an option of another limiter", () => {
  const adviceFor = (name: string): string => {
    try {
      createGate(nodeAdapter, { [name]: 1 });
    } catch (error) {
      return (error as Error).message.replace(`Unknown option "${name}". `, "");
    }
    return "It was accepted.";
  };

  test.for(PEER_OPTIONS)("leads to %s from %s", ([ours, theirs, advice = `Did you mean "${ours}"?`]) => {
    for (const name of theirs.split(" ")) expect(adviceFor(name), name).toBe(advice);
  });

  test.for(["colour", "total", "retries", "enforce"])("%s gets no unrelated guess", (name) => {
    expect(adviceFor(name)).toMatch(/^The options here are/);
  });
});

test("a limiter opens where each of Node's methods throws, as in Next.js's edge runtime", () => {
  const unsupported = (): never => {
    throw new Error("Not supported here.");
  };
  vi.stubGlobal("process", { env: {}, send: unsupported, getBuiltinModule: unsupported });
  try {
    expect(createLimiter(BUDGET).submit("a").accepted).toBe(true);
  } finally {
    vi.unstubAllGlobals();
  }
});
