// One process of a race: racer.ts LIBRARY ADDRESS. It says when it is ready, and starts when told.
import { once } from "node:events";
import { createLimiter } from "@loadgate/core";
import { redisStore } from "@loadgate/redis";
import { connect, type Library } from "./clients.ts";

const { client, close } = await connect(process.argv[2] as Library, JSON.parse(process.argv[3]));
const limiter = createLimiter({
  limits: [
    { maxLoad: 2000, window: "1h" },
    { maxLoad: 5000, window: "1d" },
  ],
  store: redisStore({ client, timeout: "20s" }),
  onStoreError: "deny",
});
process.send?.("ready");
await once(process, "message");

const remainders: number[] = [];
const call = async (): Promise<void> => {
  for (let round = 0; round < 50; round++) {
    const { accepted, remaining } = await limiter.submit("{contested}");
    if (accepted) remainders.push(remaining);
  }
};
await Promise.all(Array.from({ length: 20 }, call));
await close();
process.send?.(remainders, () => process.disconnect?.());
