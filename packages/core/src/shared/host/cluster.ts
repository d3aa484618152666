import type { Warnings } from "../warnings.js";

type Cluster = { readonly isWorker?: boolean };

interface Counter {
  readonly laws: readonly unknown[];
  currentOptions(): { readonly store?: { readonly kind: string } };
}

function isClusterWorker(): boolean {
  const { process } = globalThis;
  // Only a child process is connected, which spares every other one the loading of the module. It also leaves out
  // Next.js's edge runtime, whose `process` has each of Node's methods but throws from them.
  return (
    process?.connected === true &&
    (process.getBuiltinModule?.("node:cluster") as Cluster | undefined)?.isWorker === true
  );
}

/** PM2's cluster mode is node:cluster too. A law is left alone, since it sizes a budget by what its own process sees. */
export function warnIfClustered(limiter: Counter, warnings: Warnings): void {
  if (!isClusterWorker() || limiter.laws.length > 0) return;
  if ((limiter.currentOptions().store?.kind ?? "memory") === "memory")
    warnings.once(
      "LOADGATE_CLUSTER_WITHOUT_STORE",
      'Each worker of this cluster counts alone, so a client gets the limit once for each. Give the limit a shared "store", such as sqliteStore() or redisStore().',
    );
}
