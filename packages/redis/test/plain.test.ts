import { createLimiter, type Limiter, type LimitOptions } from "@loadgate/core";
import * as fc from "fast-check";
import { describe, expect, test } from "vitest";
import { redisStore } from "../src/index.ts";
import { BUDGET_SCRIPT } from "../src/lua/budget-script.ts";
import { hasRedis } from "./support/available.ts";
import { useServer } from "./support/fixture.ts";

const WITHOUT_PLAIN_PATH = BUDGET_SCRIPT.source.replace("while cursor <= #packed do", "while false do");
const ONLY_PLAIN_PATH = BUDGET_SCRIPT.source.replace("if count < total then", "if false then");

describe.skipIf(!hasRedis)("the script's plain path", () => {
  const redis = useServer();

  async function open(
    source: string,
    prefix: string,
    options: LimitOptions & { now?: () => number },
  ): Promise<Limiter<true>> {
    expect(source).not.toBe(BUDGET_SCRIPT.source);
    const sha = (await redis.client.script("LOAD", source)) as string;
    const send = ([, , ...args]: string[]): Promise<unknown> => redis.client.call("EVALSHA", sha, ...args);
    return createLimiter({
      ...options,
      store: redisStore({ send, prefix, timeout: "20s" }),
      onStoreError: "deny",
    });
  }

  async function stored(prefix: string): Promise<unknown> {
    const [key] = await redis.client.keys(`${prefix}*}b:*`);
    // The generation is random.
    return key && (await redis.client.getBuffer(key))?.subarray(5).toString("hex");
  }

  test("answers and writes as the general one does", async () => {
    const shape = fc.record({
      segments: fc.constantFrom(1, 4, 20),
      strict: fc.boolean(),
      start: fc.constantFrom(-150, 1_800_000_000_123),
    });
    const step = fc.tuple(
      fc.constantFrom(0, 0, 1, 5, 24, 60, 99, 130),
      fc.array(fc.constantFrom(1, 0.001, 7), { minLength: 1, maxLength: 3 }),
    );
    const agree = fc.asyncProperty(
      shape,
      fc.array(step, { maxLength: 15, size: "max" }),
      async ({ start, ...rest }, steps) => {
        await redis.client.flushall();
        let time = start;
        const options = { maxLoad: 1000, window: 100, ...rest, now: () => time };
        const [plain, general] = [
          await open(ONLY_PLAIN_PATH, "p", options),
          await open(WITHOUT_PLAIN_PATH, "g", options),
        ];
        for (const [pause, loads] of steps) {
          time += pause;
          const ask = async (limiter: Limiter<true>): Promise<string> =>
            JSON.stringify(await Promise.all(loads.map((load) => limiter.submit("a", load))));
          expect([await ask(plain), await stored("p")]).toEqual([await ask(general), await stored("g")]);
        }
      },
    );
    await fc.assert(agree, { seed: 1, numRuns: 60 });
  });

  test.for([0.001, 0.128, 2 ** 31 / 1000, (2 ** 48 - 1) / 1000, 1e12])(
    "takes a load of %d whole",
    async (load) => {
      const options = { maxLoad: 1e12, window: "400d", segments: 200, now: () => 2 ** 41 - 1 };
      const [plain, general] = [
        await open(ONLY_PLAIN_PATH, "p", options),
        await open(WITHOUT_PLAIN_PATH, "g", options),
      ];
      const ask = async (limiter: Limiter<true>): Promise<string> =>
        JSON.stringify(await limiter.submit("a", load));
      expect([await ask(plain), await stored("p")]).toEqual([await ask(general), await stored("g")]);
    },
  );

  test("hands the rest of a call to the general one, wherever it stops", async () => {
    const call = fc.record({
      limiter: fc.nat(2),
      tenant: fc.constantFrom("a", "b", "c"),
      load: fc.constantFrom(1, 1, 2, 0, 30),
      plan: fc.constantFrom(undefined, 5, 40),
    });
    const agree = fc.asyncProperty(fc.array(call, { maxLength: 32, size: "max" }), async (calls) => {
      await redis.client.flushall();
      const [shared, local] = [redisStore({ client: redis.client, timeout: "20s" }), undefined].map((store) =>
        [{}, { strict: true }, { algorithm: "token-bucket" as const }].map((form, index) =>
          createLimiter({ name: `${index}`, maxLoad: 12, window: "1m", ...form, now: () => 1e12, store }),
        ),
      );
      const ask = async (limiters: Limiter<boolean>[]): Promise<string> =>
        JSON.stringify(
          await Promise.all(
            calls.map(({ limiter, tenant, load, plan }) => limiters[limiter].submit(tenant, load, { plan })),
          ),
        );
      expect(await ask(shared)).toBe(await ask(local));
      for (const limiter of shared) await limiter.close();
    });
    await fc.assert(agree, { seed: 1, numRuns: 60 });
  });

  test("keeps a key's expiry within a segment", async () => {
    const limiter = await open(ONLY_PLAIN_PATH, "p", { maxLoad: 10, window: "1d", segments: 1 });
    await limiter.submit("a");
    const { resetInMs } = await limiter.submit("a");
    const ttlMs = await redis.client.pttl((await redis.client.keys("p*}b:*"))[0]);
    expect([ttlMs > 0, Math.abs(ttlMs - resetInMs) < 20_000]).toEqual([true, true]);
  });
});
