import type { RequestListener } from "node:http";
import { type Limiter, memoryStore } from "@loadgate/core";
import { onTestFinished } from "vitest";
import { Client } from "../conformance/client.ts";
import { eventsOf } from "../conformance/combining/support.ts";
import { listen } from "../conformance/drivers/node-server.ts";
import { limiterOf, perMinute, used } from "../conformance/fixtures.ts";

export async function serve(listener: RequestListener): Promise<Client> {
  const { port, close } = await listen(listener);
  onTestFinished(close);
  return new Client(port);
}

interface Bill {
  status: number;
  cost: number;
  /** One when the route was found ahead, and two when a provisional charge had to be changed. */
  storeCalls: number;
}

/** A budget of 100 in a store, and what a request costs it. */
export function watchedBudget(): {
  limiter: Limiter<boolean>;
  billOf(site: Client, path: string): Promise<Bill>;
} {
  const limiter = limiterOf({ ...perMinute(100), store: memoryStore() });
  const calls = eventsOf(limiter, "storeCall");
  return {
    limiter,
    async billOf(site, path) {
      const before = await used(limiter);
      calls.length = 0;
      const { status } = await site.get(path);
      const storeCalls = calls.length;
      return { status, cost: (await used(limiter)) - before, storeCalls };
    },
  };
}
