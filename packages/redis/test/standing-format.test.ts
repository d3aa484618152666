import { createHash } from "node:crypto";
import { createLimiter } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { redisStore } from "../src/index.ts";
import { hasRedis } from "./support/available.ts";
import { useServer } from "./support/fixture.ts";

const START = 1_800_000_000_000;
const DAY = 86_400_000;
const MONTH_END = Date.UTC(2027, 1, 1);
const NAME = createHash("sha256").update('"default"').digest().subarray(0, 6);

function bytes(size: number, value: number): Buffer {
  const buffer = Buffer.alloc(8);
  buffer.writeBigUInt64LE(BigInt(value));
  return buffer.subarray(0, size);
}

function section(kind: number, until: number, ...parts: Buffer[]): Buffer {
  const body = Buffer.concat(parts);
  return Buffer.concat([bytes(1, kind), bytes(3, body.length), bytes(6, until), body]);
}

const SHAPE = [NAME, bytes(6, 30 * DAY), bytes(3, 0), bytes(1, 4), bytes(6, START + 1000)];
const SECTIONS = Buffer.concat([
  section(4, MONTH_END, ...SHAPE, bytes(7, 5000), bytes(6, START), bytes(6, MONTH_END)),
  section(64, START + 1000 + DAY, bytes(4, 1)),
  section(65, START + 1000 + DAY, bytes(6, START), bytes(6, 1000)),
  section(66, 2 ** 47 - 1, NAME, bytes(7, 5000), bytes(7, 5000)),
]);

describe.skipIf(!hasRedis)("in Redis", () => {
  const redis = useServer();

  async function write() {
    let time = START;
    const limiter = createLimiter({
      maxLoad: 1,
      calendar: "month",
      lockout: { for: "1s", after: 2 },
      store: redisStore({ client: redis.client, timeout: "20s" }),
      now: () => time,
      logger: { warn: () => {} },
    });
    await limiter.override("a", 5);
    for (const load of [5, 1, 1]) await limiter.submit("a", load);
    time += 1000;
    await limiter.submit("a");
    const [key] = await redis.client.keys("*b:default:a");
    return { limiter, key, value: (await redis.client.getBuffer(key)) as Buffer };
  }

  test("a quota, refusals, a lockout and an override are written as documented", async () => {
    expect((await write()).value.subarray(5).toString("hex")).toBe(SECTIONS.toString("hex"));
  });

  test.each([4, 64, 65, 66])(
    "a section of kind %d with a wrong length is found, and reset replaces it",
    async (kind) => {
      const { limiter, key, value } = await write();
      await redis.client.set(
        key,
        Buffer.concat([value.subarray(0, 5), section(kind, MONTH_END, bytes(3, 1))]),
      );
      await expect(limiter.stats("a")).rejects.toMatchObject({
        cause: { code: "LOADGATE_UNREADABLE_RECORD" },
      });
      await limiter.reset("a");
      expect(await redis.client.exists(key)).toBe(0);
    },
  );
});
