import { setImmediate } from "node:timers/promises";
import type { Limiter } from "@loadgate/core";
import { until } from "./servers.ts";

/** Callers that submit a load of 1 for one tenant, over and over, and count the answers. */
export class Traffic {
  /** Accepted by Redis. */
  counted = 0;
  /** Answered by the failure policy. */
  degraded = 0;
  readonly errors: unknown[] = [];
  readonly #callers: Promise<void>[];
  #isOver = false;

  constructor(limiter: Limiter<true>, tenant: string) {
    limiter.on("storeError", ({ error }) => this.errors.length < 10 && this.errors.push(error));
    this.#callers = Array.from({ length: 24 }, async () => {
      while (!this.#isOver) {
        const { accepted, degraded } = await limiter.submit(tenant);
        if (degraded) this.degraded++;
        else if (accepted) this.counted++;
        await setImmediate();
      }
    });
  }

  /** Resolves once `count` more answers of the kind have come. */
  async more(kind: "counted" | "degraded", count = 200): Promise<void> {
    const goal = this[kind] + count;
    await until(`${count} more decisions are ${kind}`, () => this[kind] >= goal);
  }

  async stop(): Promise<void> {
    this.#isOver = true;
    await Promise.all(this.#callers);
  }
}

export async function usedBy(limiter: Limiter<boolean>, tenant: string): Promise<number> {
  return (await limiter.stats(tenant)).limits[0].used;
}
