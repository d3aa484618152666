import { expectTypeOf } from "vitest";
import {
  createLimiter,
  type Decision,
  type Limiter,
  type LimiterOptions,
  memoryStore,
  reserveAll,
  type Stats,
  type WaitDecision,
} from "../../src/index.js";

const limit = { maxLoad: 1, window: "1s" };

const local = createLimiter(limit);
expectTypeOf(local.submit("a")).toEqualTypeOf<Decision>();
expectTypeOf(local.forTenant().stats()).toEqualTypeOf<Stats>();
expectTypeOf(local.close).returns.toBeVoid();
expectTypeOf(local.submitUntil("a")).toEqualTypeOf<Promise<WaitDecision>>();

const stored = createLimiter({ limits: [limit], store: memoryStore() });
expectTypeOf(stored.submit("a")).toEqualTypeOf<Promise<Decision>>();
expectTypeOf(stored.forTenant().stats()).toEqualTypeOf<Promise<Stats>>();
expectTypeOf(stored.close()).toEqualTypeOf<Promise<void>>();

declare const unknownOptions: LimiterOptions;
expectTypeOf(createLimiter(unknownOptions).submit("a")).toEqualTypeOf<Decision | Promise<Decision>>();
expectTypeOf([local, stored]).toExtend<Limiter<boolean>[]>();

expectTypeOf(local.reserve("a").cancel()).toBeVoid();
expectTypeOf((await stored.forTenant().reserve()).cancel()).toEqualTypeOf<Promise<void>>();
const [here, there] = [
  { limiter: local, tenant: "a" },
  { limiter: stored, tenant: "a" },
];
expectTypeOf(reserveAll([here]).delayMs).toBeNumber();
expectTypeOf(reserveAll([there])).resolves.toHaveProperty("delayMs");
expectTypeOf((await reserveAll([here, there])).delayMs).toBeNumber();

local.on("penalized", ({ kind }) => expectTypeOf(kind).toEqualTypeOf<"overstep" | "overhead">());

// @ts-expect-error There is no such event.
local.on("denied", () => undefined);
// @ts-expect-error A limit needs a window.
createLimiter({ maxLoad: 1 });
// @ts-expect-error A list excludes a single limit's fields.
createLimiter({ maxLoad: 1, limits: [limit] });
