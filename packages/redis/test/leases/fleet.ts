import { createLimiter, type Limiter, type LimiterOptions, memoryStore } from "@loadgate/core";
import type { Charge, OpenStore, OpenStoreOptions } from "@loadgate/core/internal";
import {
  type LeaseOptions,
  type LeaseSettings,
  LeasingStore,
  readLeaseOptions,
  sharedStore,
} from "@loadgate/core/internal";
import { vi } from "vitest";

/** A boundary of every segment whose length divides an hour. */
export const START = 1_800_000_000_000;

/** One process and its way to the store. */
export class Member {
  limiter!: Limiter<true>;
  /** Each way. */
  latencyMs = 0;
  /** What becomes of calls from now on. */
  link: "up" | "failing" | "lost" = "up";
  readonly charges: Charge[] = [];
  calls = 0;

  async send<Result>(call: () => Result): Promise<Awaited<Result>> {
    const { latencyMs, link } = this;
    const travel = (): unknown => latencyMs > 0 && new Promise((resolve) => setTimeout(resolve, latencyMs));
    this.calls++;
    if (link === "failing") throw new Error("The store is down.");
    if (link === "lost") await new Promise(() => {});
    await travel();
    const result = await call();
    await travel();
    return result;
  }
}

/** Processes that share one store in memory. Needs fake timers, whose clock the store reads. */
export class Fleet {
  readonly #options: LimiterOptions;
  #shared: OpenStore | undefined;

  constructor(options: LimiterOptions) {
    vi.setSystemTime(START);
    this.#options = options;
  }

  join(leases: LeaseOptions | false = {}): Member {
    const member = new Member();
    const open = (options: OpenStoreOptions): OpenStore => {
      this.#shared ??= memoryStore().open(options);
      const shared = this.#shared;
      const remote: OpenStore = {
        decide: (charge, deadline) => {
          member.charges.push(charge);
          return member.send(() => shared.decide(charge, deadline));
        },
        correct: (...call) => member.send(() => shared.correct(...call)),
        read: (...call) => member.send(() => shared.read(...call)),
        block: (...call) => member.send(() => shared.block(...call)),
        reset: (...call) => member.send(() => shared.reset(...call)),
        change: (...call) => member.send(() => shared.change?.(...call)),
        configure: (settings) => shared.configure(settings),
        close: () => {},
      };
      if (leases === false) return remote;
      return new LeasingStore(remote, readLeaseOptions({ hotRate: 10, ...leases }) as LeaseSettings, options);
    };
    member.limiter = createLimiter({
      ...this.#options,
      store: sharedStore({ kind: "test", timeoutMs: 900, connection: member, place: "", open }),
    });
    return member;
  }

  /** What the store counts, slices included. */
  async charged(tenant: string): Promise<number[]> {
    const usage = (await this.#shared?.read({ key: tenant, maxima: [] }, { expired: false })) ?? [];
    return usage.map(({ used }) => used / 1000);
  }
}

/** Submits one after another while the clock stands still, and counts the acceptances. */
export async function spend({ limiter }: Member, tenant: string, times: number, load = 1): Promise<number> {
  let accepted = 0;
  for (let turn = 0; turn < times; turn++) if ((await limiter.submit(tenant, load)).accepted) accepted++;
  await vi.advanceTimersByTimeAsync(0);
  return accepted;
}
