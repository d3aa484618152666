import { pbkdf2, pbkdf2Sync } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import type { Pool } from "pg";

export interface Sizes {
  readonly poolSize: number;
  readonly queryMs: number;
  /** Iterations of PBKDF2 in the thread pool, and on the event loop. */
  readonly hashRounds: number;
  readonly cpuRounds: number;
}

export interface Route {
  readonly method: "get" | "post";
  /** Every pattern ends in `:id`. */
  readonly pattern: string;
  /** Returns no promise when it is synchronous. */
  readonly work: (id: string) => Promise<unknown> | undefined;
}

export const TABLES = 12;
const IDLE_ROUTES = 80;

const computed = { count: 0, ms: 0 };
const hashed = { count: 0, threadsMs: 0 };

const msOf = ({ user, system }: NodeJS.CpuUsage): number => (user + system) / 1000;

/**
 * The CPU time that one hash, or else one computation, has taken since the last call; 0 without any. A shared machine
 * changes its speed by half from one second to the next.
 */
export function takeCpuMs(route: string): number {
  if (route === "orders") return 0;
  const threadsMs = msOf(process.cpuUsage()) - msOf(process.threadCpuUsage());
  const meanMs =
    route === "login" ? (threadsMs - hashed.threadsMs) / hashed.count : computed.ms / computed.count;
  if (route === "login") Object.assign(hashed, { count: 0, threadsMs });
  else Object.assign(computed, { count: 0, ms: 0 });
  return Number.isFinite(meanMs) ? meanMs : 0;
}

export function createRoutes(pool: Pool, { queryMs, hashRounds, cpuRounds }: Sizes): Route[] {
  const hash = promisify(pbkdf2);
  const nothing = (): undefined => undefined;
  const query = (): Promise<unknown> => pool.query("SELECT pg_sleep($1)", [queryMs / 1000]);
  // A fixed amount of work: a loop that watches the clock would do less when it has to share a core.
  const compute = (id: string): undefined => {
    const before = process.threadCpuUsage();
    pbkdf2Sync(id, "salt", cpuRounds, 64, "sha512");
    computed.count++;
    computed.ms += msOf(process.threadCpuUsage(before));
  };
  const get = (name: string, work: Route["work"]): Route => ({
    method: "get",
    pattern: `/${name}/:id`,
    work,
  });
  const idle = Array.from({ length: IDLE_ROUTES }, (_, index) => get(`page-${index}`, nothing));
  return [
    ...idle.slice(0, IDLE_ROUTES / 2),
    get("items", nothing),
    get("orders", query),
    ...Array.from({ length: TABLES }, (_, index) => get(`table-${index}`, query)),
    get("login", (id) => hash(id, "salt", hashRounds, 64, "sha512").then(() => hashed.count++)),
    get("render", compute),
    get("report", (id) => sleep(10).then(() => compute(id))),
    // A dependency with room for any number of calls, each of which takes `id` milliseconds.
    get("remote", (id) => sleep(Number(id))),
    { method: "post", pattern: "/inserts/:id", work: query },
    { method: "post", pattern: "/uploads/:id", work: () => sleep(10) },
    ...idle.slice(IDLE_ROUTES / 2),
  ];
}
