// One process of the fleet in processes.test.ts. It imports the built package, as an application would.
import { createLimiter } from "@loadgate/core";
import { redisStore } from "@loadgate/redis";
import { connect } from "../support/clients.ts";

const [address, options] = process.argv.slice(2).map((text) => JSON.parse(text));
const { client, close } = await connect("ioredis", address);
const store = redisStore({ client, timeout: "20s", leases: { duration: "1m" } });
const limiter = createLimiter({ ...options, store });

async function submit(tenant: string, times: number): Promise<number> {
  let left = times;
  let accepted = 0;
  const caller = async (): Promise<void> => {
    while (left-- > 0) if ((await limiter.submit(tenant)).accepted) accepted++;
  };
  await Promise.all(Array.from({ length: 16 }, caller));
  return accepted;
}

process.on(
  "message",
  async ({ tenant, times, closes }: { tenant: string; times: number; closes?: boolean }) => {
    const accepted = await submit(tenant, times);
    if (closes) await limiter.close();
    process.send?.(accepted);
  },
);
// The limiter is left open, and must not keep the process alive.
process.on("disconnect", () => void close());
process.send?.(0);
