// One process of a fleet: worker.ts TARGET JOB. It says when it is ready, and starts when told.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { createLimiter, type Store } from "@loadgate/core";
import { connect } from "./connect.ts";

/** `"flood"` sends 500 requests a second. The others stop the process, by the signal, while it holds a lock. */
export type Job = "flood" | "SIGKILL" | "SIGSTOP";

export interface FloodReport {
  readonly remainders: number[];
  readonly errors: string[];
}

const REQUESTS = 750;
const GAP_MS = 2;

const connection = connect(JSON.parse(process.argv[2]));
const job = process.argv[3] as Job;
const options = { name: "fleet", maxLoad: 2000, window: "1h" };

async function flood(): Promise<void> {
  const limiter = createLimiter({
    ...options,
    store: connection.store({ timeout: "2s" }),
  });
  const report: FloodReport = { remainders: [], errors: [] };
  limiter.on("storeError", ({ error }) => report.errors.push(String(error)));
  const calls = [];
  for (const start = performance.now(); calls.length < REQUESTS; await sleep(GAP_MS)) {
    while (calls.length < Math.min(REQUESTS, (performance.now() - start) / GAP_MS))
      calls.push(limiter.submit("hot"));
  }
  for (const { accepted, remaining } of await Promise.all(calls))
    if (accepted) report.remainders.push(remaining);
  process.send?.(report);
}

function stoppingInside(store: Store, signal: NodeJS.Signals): Store {
  return {
    ...store,
    open(opening) {
      const opened = store.open(opening);
      const decide = opened.decide.bind(opened);
      opened.decide = (charge, deadline) => {
        // Of all that a store reads from a charge, this is read only while the lock is held.
        const trap = {
          get(): number {
            process.kill(process.pid, signal);
            return 0;
          },
        };
        return decide(Object.defineProperty({ ...charge }, "ahead", trap), deadline);
      };
      return opened;
    },
  };
}

async function stopInMidDecision(signal: NodeJS.Signals): Promise<void> {
  const timeout = "20s";
  await connection.semaphore({ name: "work", limit: 1, lease: 500, timeout }).acquire();
  await createLimiter({ ...options, store: connection.store({ timeout }) }).submit("hot", 7);
  const doomed = createLimiter({ ...options, store: stoppingInside(connection.store({ timeout }), signal) });
  await doomed.submit("hot", 100);
}

process.send?.("ready");
await once(process, "message");
await (job === "flood" ? flood() : stopInMidDecision(job));
