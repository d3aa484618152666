// Copies keys out of Redis and back in, with no help from Loadgate.
import type { Redis } from "ioredis";

export interface RedisValue {
  readonly key: string;
  readonly hex: string;
  readonly ttlMs: number;
}

export interface RedisSlots {
  readonly key: string;
  readonly fields: Readonly<Record<string, string>>;
  readonly ttlMs: number;
  /** On the server's clock. */
  readonly savedAt: number;
}

export const SLOTS = {
  name: "exports",
  limit: 3,
  lease: "1h",
  timeout: "20s",
  onStoreError: "deny",
} as const;

/** Only the process that wrote a receipt ever reads it. */
const RECEIPT = /^loadgate:\{\w+\}r:/;

async function keysOf(client: Redis): Promise<string[]> {
  return (await client.keys("*")).filter((key) => !RECEIPT.test(key)).sort();
}

async function serverTime(client: Redis): Promise<number> {
  return Number((await client.time())[0]) * 1000;
}

export async function saveValues(client: Redis): Promise<RedisValue[]> {
  const save = async (key: string): Promise<RedisValue> => ({
    key,
    hex: ((await client.getBuffer(key)) as Buffer).toString("hex"),
    ttlMs: await client.pttl(key),
  });
  return Promise.all((await keysOf(client)).map(save));
}

export async function loadValues(client: Redis, values: readonly RedisValue[]): Promise<void> {
  for (const { key, hex, ttlMs } of values) await client.set(key, Buffer.from(hex, "hex"), "PX", ttlMs);
}

export async function saveSlots(client: Redis): Promise<RedisSlots[]> {
  const save = async (key: string): Promise<RedisSlots> => ({
    key,
    fields: await client.hgetall(key),
    ttlMs: await client.pttl(key),
    savedAt: await serverTime(client),
  });
  return Promise.all((await keysOf(client)).map(save));
}

/** Slots follow the server's clock, which cannot be scripted, so each lease's end is moved to make it `ageMs` old. */
export async function loadSlots(client: Redis, slots: readonly RedisSlots[], ageMs: number): Promise<void> {
  for (const { key, fields, ttlMs, savedAt } of slots) {
    const shift = (await serverTime(client)) - savedAt - ageMs;
    for (const [holder, value] of Object.entries(fields)) {
      const [held, end, ...rest] = value.split(":");
      await client.hset(key, holder, [held, Number(end) + shift, ...rest].join(":"));
    }
    await client.pexpire(key, ttlMs);
  }
}
