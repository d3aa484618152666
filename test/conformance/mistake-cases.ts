import { createLimiter, createSemaphore, memoryStore } from "@loadgate/core";
import type { Options } from "./driver.ts";

/** An app's options, its route's if it has any, and the one warning that they draw, if any. */
export type SetUp = [title: string, app: () => Options, route: (() => Options) | undefined, code?: string];

const missing = undefined;
const byHeader = { key: { header: "x-api-key" } };
const minute = (maxLoad: number): Options => ({ maxLoad, window: "1m" });
const perTenant = { limit: 1, perTenant: true };

export const SET_UPS: SetUp[] = [
  ["a window of 60", () => ({ window: 60 }), missing, "NO_UNIT"],
  ['a window of "60"', () => ({ window: "60" }), missing, "NO_UNIT"],
  ["a window of 3600 in a list", () => ({ limits: [{ maxLoad: 9, window: 3600 }] }), missing, "NO_UNIT"],
  [
    "a route's inherited window of 900",
    () => ({}),
    () => ({ maxLoad: 9, window: 900, inherit: true }),
    "NO_UNIT",
  ],
  ["a lockout of 900", () => ({ lockout: { for: 900 } }), missing, "NO_UNIT"],
  ["a wait of 5", () => ({ wait: 5 }), () => ({ load: 2 }), "NO_UNIT"],
  ["a cap's wait of 30", () => ({ concurrency: { limit: 2, wait: 30 } }), missing, "NO_UNIT"],
  ['a hold of "300"', () => ({ concurrency: { limit: 2, holdAfterAbort: "300" } }), missing, "NO_UNIT"],
  ["a shedder's wait of 2", () => ({ shed: { maxWait: 2 } }), missing, "NO_UNIT"],
  ["plain milliseconds", () => ({ window: 60_000, wait: 250, lockout: { for: "900000" } }), missing],
  ["a short window with its unit", () => ({ window: "60ms" }), missing],

  ["an undefined maxLoad", () => ({ maxLoad: missing, window: "1m" }), missing, "UNDEFINED_OPTION"],
  ["an undefined window", () => ({ maxLoad: 5, window: missing }), missing, "UNDEFINED_OPTION"],
  ["an undefined limiter", () => ({ limiter: missing }), missing, "UNDEFINED_OPTION"],
  ["a route's undefined maxLoad", () => ({}), () => ({ maxLoad: missing }), "UNDEFINED_OPTION"],
  [
    "an undefined maxLoad in routes",
    () => ({ routes: { "/*": { maxLoad: missing } } }),
    missing,
    "UNDEFINED_OPTION",
  ],
  ["an undefined alternative", () => ({ ...minute(5), limits: missing, store: missing }), missing],

  ["a load above maxLoad", () => ({ load: 5, maxLoad: 3 }), missing, "NEVER_FITS"],
  ["a route's load above the app's maxLoad", () => minute(3), () => ({ load: 5 }), "NEVER_FITS"],
  ["a load above the burst", () => ({ load: 5, algorithm: "token-bucket", burst: 3 }), missing, "NEVER_FITS"],
  [
    "a load above a given limiter",
    () => ({ load: 5, limiter: createLimiter({ maxLoad: 3, window: "1m" }) }),
    missing,
    "NEVER_FITS",
  ],
  ["a route's load above only the default", () => minute(1000), () => ({ load: 500 })],
  ["a size of 0, which refuses on purpose", () => minute(0), missing],
  ["a load that only a plan allows", () => ({ load: 5, maxLoad: 3, plan: () => 10 }), missing],

  ["a route above the app", () => minute(10), () => minute(20), "VOID_BUDGET"],
  [
    "a route that inherits above the app",
    () => ({ ...minute(10), ...byHeader }),
    () => ({ maxLoad: 20, inherit: true }),
    "VOID_BUDGET",
  ],
  ["a route above the app's rate", () => ({ maxLoad: 10, window: "1s" }), () => minute(1000), "VOID_BUDGET"],
  [
    "a route above an app that skips another path",
    () => ({ ...minute(10), skipPaths: [/health/] }),
    () => minute(20),
    "VOID_BUDGET",
  ],
  [
    "a route above the app, in one store",
    () => ({ ...minute(10), store: memoryStore() }),
    () => ({ maxLoad: 20, inherit: true }),
    "VOID_BUDGET",
  ],
  ["a route that replaces the app's budget", () => minute(10), () => ({ maxLoad: 20, replace: true })],
  ["a route above the app, over a longer time", () => minute(10), () => ({ maxLoad: 20, window: "1h" })],
  ["a route above the app, for all clients", () => minute(10), () => ({ ...minute(20), key: "global" })],
  ["a route above an app that skips it", () => ({ ...minute(10), skipPaths: [/./] }), () => minute(20)],
  ["a route above a dry run", () => ({ ...minute(10), dryRun: true }), () => minute(20)],

  ["a route without the app's header", () => byHeader, () => minute(5), "KEY_NOT_INHERITED"],
  ["a route without the app's callback", () => ({ key: () => "ada" }), () => minute(5), "KEY_NOT_INHERITED"],
  ["a route that asks for the address", () => byHeader, () => ({ ...minute(5), key: "ip" })],
  ["a route that inherits the key", () => byHeader, () => ({ maxLoad: 5, inherit: true })],

  ["a key that gives an IPv6 address", () => ({ key: () => "2001:db8::7" }), missing, "ADDRESS_AS_KEY"],
  [
    "a key's part that gives a mapped address",
    () => ({ key: ["path", async () => "::ffff:203.0.113.7"] }),
    missing,
    "ADDRESS_AS_KEY",
  ],
  ["a key from a proxy's header", () => ({ key: { header: "X-Forwarded-For" } }), missing, "ADDRESS_AS_KEY"],
  ["a key that gives a subnet", () => ({ key: () => "2001:db8::/56" }), missing],
  ["whole addresses on purpose", () => ({ key: () => "2001:db8::7", ipv6Subnet: 128 }), missing],

  [
    "a cap that expects the tenant",
    () => ({ concurrency: { perTenant: true, limit: ((id: string) => (id ? 5 : 1)) as never } }),
    missing,
    "CAP_CALLBACK",
  ],

  [
    "two caps, each with a skip",
    () => ({ skip: () => false, concurrency: 2 }),
    () => ({ skip: () => true, concurrency: 2 }),
    "SKIP_REPLACED",
  ],
  [
    "two caps, each with skipPaths",
    () => ({ skipPaths: [/b/], concurrency: 2 }),
    () => ({ skipPaths: [/c/], concurrency: 3 }),
    "SKIP_REPLACED",
  ],
  [
    "a route's skip and load in place of the app's",
    () => ({ skip: () => false, load: 2, concurrency: 9 }),
    () => ({ skip: () => false, load: 3 }),
  ],
  [
    "a route's cap under the app's skip",
    () => ({ skip: () => false, concurrency: 9 }),
    () => ({ concurrency: 2 }),
  ],
  [
    "a cap without a budget or the app's key",
    () => byHeader,
    () => ({ limiter: false, concurrency: perTenant }),
    "KEY_NOT_INHERITED",
  ],
  [
    "a cap that inherits the key",
    () => byHeader,
    () => ({ limiter: false, inherit: true, concurrency: perTenant }),
  ],
  ["a cap for all tenants, which needs no key", () => byHeader, () => ({ limiter: false, concurrency: 2 })],
];

/** Options that throw at start-up, and what the message says. */
export const BAD_OPTIONS: [options: object, says: string][] = [
  [{ maxLoad: "3" }, "That is text"],
  [{ load: "3" }, "That is text"],
  [{ concurrency: "3" }, "That is text"],
  [{ trustProxy: "1" }, "That is text"],
  [{ enabled: "false" }, "That is text"],
  [{ maxLoad: async () => 3 }, '"plan"'],
  [{ limits: [{ maxLoad: async () => 3, window: "1m" }] }, '"plan"'],
  [{ algorithm: "token-bucket", burst: async () => 3 }, '"plan"'],
  [{ concurrency: { perTenant: true, limit: createSemaphore({ limit: 1 }) } }, "or a shared semaphore"],
  [{ blockDuration: 60 }, "lockout: { for:"],
  [{ global: false }, "limiter: false"],
  [{ onExceeding() {} }, 'on("accepted"'],
  [
    { concurrency: { perTenant: true, limit: (request: { id: string }) => request.id } },
    "gets no arguments. Give each plan a limit of { limiter: false",
  ],
];

/** A logger, and the codes that it has been given, without their prefix. */
export function codeLog(): { codes: string[]; logger: NonNullable<Options["logger"]> } {
  const codes: string[] = [];
  return { codes, logger: { warn: ({ code }) => codes.push(code.replace("LOADGATE_", "")) } };
}
