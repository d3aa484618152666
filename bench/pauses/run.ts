// The longest single decision with a million tenants. Fails if Loadgate's own work in one passes 5 ms.
import { createLimiter, type LimitOptions } from "@loadgate/core";
import { type Pause, tenantsHeld, timeEach } from "./stopwatch.ts";

const TENANTS = 1_000_000;
const MOST_OWN_MS = 5;
const ROUNDS = 3;
const MINUTE = 60_000;
const MOST_DECISIONS_TO_EXPIRE = 200_000;
const penalties = { overstep: 0.1, overhead: 0.5 };
const SETUPS: Readonly<Record<string, LimitOptions[]>> = {
  "One limit": [{ maxLoad: 100, window: "60m" }],
  "Three limits with penalties": ["50m", "55m", "60m"].map((window) => ({ maxLoad: 100, window, penalties })),
};

type Pauses = ReadonlyMap<number, Pause>;

/** A limiter's life on a scripted clock, so that decision number n does the same work in every round. */
async function live(limits: LimitOptions[]): Promise<Record<string, Pauses>> {
  let time = 1_800_000_000_000;
  let evicted = 0;
  const limiter = createLimiter({ limits, maxTenants: TENANTS, now: () => Math.floor(time) });
  limiter.on("evicted", () => evicted++);
  const submit = (tenant: number, load: number, stepMs = 0.01): void => {
    time += stepMs;
    if (!limiter.submit(`tenant-${tenant}`, load).accepted) throw new Error(`Tenant ${tenant} was refused.`);
  };
  const everyTenant = (index: number): boolean => index < TENANTS;

  const filling = await timeEach(everyTenant, (index) => submit(index, 60));
  time += 30 * MINUTE;
  for (let index = 0; index < TENANTS; index++) submit(index, 1);
  // Now the first charges have expired, so eviction finds every tenant ranked too high: its hardest case.
  time += 35 * MINUTE;
  const flood = await timeEach(everyTenant, (index) => submit(TENANTS + index, 2));
  if (evicted !== TENANTS) throw new Error(`The flood evicted ${evicted} tenants.`);

  time += 120 * MINUTE;
  const expiry = await timeEach(
    (index) => tenantsHeld() > 1 && index < MOST_DECISIONS_TO_EXPIRE,
    () => submit(0, 0.001, 1),
  );
  if (tenantsHeld() > 1) throw new Error(`${tenantsHeld()} tenants did not expire.`);
  limiter.close();
  return { filling, "evicted by a flood": flood, expiring: expiry };
}

function longest(pauses: Iterable<Pause>, part: keyof Pause): number {
  let most = 0;
  for (const pause of pauses) most = Math.max(most, pause[part]);
  return most;
}

/** Work comes back in every round, at the same decision. Being descheduled does not. */
function longestRepeated(rounds: readonly Pauses[], part: keyof Pause): number {
  let most = 0;
  for (const index of rounds[0].keys()) {
    most = Math.max(most, Math.min(...rounds.map((pauses) => pauses.get(index)?.[part] ?? 0)));
  }
  return most;
}

console.log(
  "\n| Longest pause, ms | Own work | Table growth | Collection | Whole decision |\n|---|--:|--:|--:|--:|",
);
for (const [setup, limits] of Object.entries(SETUPS)) {
  const lives: Record<string, Pauses>[] = [];
  for (let round = 0; round < ROUNDS; round++) lives.push(await live(limits));
  for (const phase of Object.keys(lives[0])) {
    const rounds = lives.map((life) => life[phase]);
    const all = rounds.flatMap((pauses) => [...pauses.values()]);
    const own = longestRepeated(rounds, "own");
    const others = [longestRepeated(rounds, "tables"), longest(all, "collection"), longest(all, "whole")];
    console.log(
      `| ${setup}, ${phase} | ${own.toFixed(2)} | ${others.map((ms) => ms.toFixed(1)).join(" | ")} |`,
    );
    if (own > MOST_OWN_MS) process.exitCode = 1;
  }
}
if (process.exitCode) console.error(`Loadgate's own work took over ${MOST_OWN_MS} ms.`);
