import { createLimiter } from "@loadgate/core";
import { redisStore } from "@loadgate/redis";
import { Redis } from "ioredis";
import { PEER, tenantName } from "../stores/drive.ts";
import { HOST, SUBJECTS } from "./subjects.ts";

const TENANTS = 20_000;

/** The growth of the server's data set for each tenant, with keys, expiry times and hash tables. */
export async function bytesPerTenant(port: number): Promise<Map<string, number>> {
  const client = new Redis({ host: HOST, port });
  const used = async (): Promise<number> => {
    const info = await client.info("memory");
    const field = (name: string): number => Number(new RegExp(`^${name}:(\\d+)`, "m").exec(info)?.[1]);
    return field("used_memory") - field("mem_clients_normal");
  };
  let time = Date.now();
  const store = redisStore({ client, timeout: "5s" });
  const limiter = createLimiter({ maxLoad: 100, window: "1m", store, now: () => time });
  const peer = SUBJECTS[PEER]([port]);
  const weigh = async (decide: (tenant: string) => Promise<unknown>, segments: number): Promise<number> => {
    await client.flushall();
    const before = await used();
    for (let segment = 0; segment < segments; segment++, time += 3000) {
      for (let from = 0; from < TENANTS; from += 100) {
        await Promise.all(Array.from({ length: 100 }, (_, index) => decide(tenantName(from + index))));
      }
    }
    return ((await used()) - before) / TENANTS;
  };
  const bytes = new Map([
    ["Loadgate, seen once", await weigh((tenant) => limiter.submit(tenant), 1)],
    ["Loadgate, active in all 20 segments", await weigh((tenant) => limiter.submit(tenant), 20)],
    [PEER, await weigh(peer.decide, 1)],
  ]);
  await peer.close();
  client.disconnect();
  return bytes;
}
