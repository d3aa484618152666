import { describe, expect, test, vi } from "vitest";
import type { Algorithm, AlgorithmEncoding, LimitTable } from "../src/algorithms/algorithm.js";
import type { Limit } from "../src/algorithms/limit.js";
import type { LimitOptions, Store } from "../src/index.js";
import { openLimiter } from "../src/limiter/create-limiter.js";
import { policiesOf } from "../src/limiter/limit-policies.js";
import type { PublicLimiter } from "../src/limiter/public-limiter.js";
import { databaseStore } from "../src/store.js";
import { MapDatabase } from "./support/databases.js";
import { failureOf } from "./support/failure.js";

// A toy that the source knows nothing of: a daily quota with an option of its own in place of `window`.
vi.mock("../src/algorithms/table.js", async (importOriginal) => {
  const DAY_MS = 86_400_000;
  type DailyLimit = Limit & { readonly offsetMs: number };

  class DailyQuota implements LimitTable {
    readonly limit: DailyLimit;
    readonly rows: ({ endsAt: number; used: number } | undefined)[] = [];

    constructor(limit: Limit) {
      this.limit = limit as DailyLimit;
    }
    horizon(now: number): number {
      return Math.floor((now - this.limit.offsetMs) / DAY_MS) * DAY_MS + this.limit.offsetMs;
    }
    isEmpty(slot: number, now: number): boolean {
      return this.measure(slot, now) === 0;
    }
    adopt(source: LimitTable, slot: number, now: number): void {
      this.charge(slot, source.measure(slot, now), now);
    }
    measure(slot: number, now: number): number {
      if (now >= (this.rows[slot]?.endsAt ?? Infinity)) this.rows[slot] = undefined;
      return this.used(slot);
    }
    used(slot: number): number {
      return this.rows[slot]?.used ?? 0;
    }
    charge(slot: number, amount: number, now: number): void {
      this.rows[slot] = { endsAt: this.horizon(now) + DAY_MS, used: this.used(slot) + amount };
    }
    refund(slot: number, amount: number, chargedAt: number, now: number): void {
      if (chargedAt >= this.horizon(now)) this.charge(slot, -Math.min(amount, this.used(slot)), now);
    }
    giveBack(slot: number, amount: number, now: number): void {
      this.refund(slot, amount, now, now);
    }
    timeOfRoom(_slot: number, amount: number, maximum: number, now: number): number {
      return this.horizon(now) + Math.ceil(amount / maximum) * DAY_MS;
    }
    timeOfReset(slot: number, pending: number, _maximum: number, now: number): number {
      return this.used(slot) + pending > 0 ? this.horizon(now) + DAY_MS : now;
    }
    amounts(slot: number): number[] {
      return [this.used(slot)];
    }
    resize(capacity: number): void {
      this.rows.length = capacity;
    }
    move(from: number, to: number): void {
      this.rows[to] = this.rows[from];
      this.rows[from] = undefined;
    }
  }

  const daily: Algorithm = {
    name: "daily" as Algorithm["name"],
    fields: ["resetsAtHour" as Algorithm["fields"][number]],
    compile(_prefix, options) {
      const offsetMs = (options as LimitOptions & { resetsAtHour: number }).resetsAtHour * 3_600_000;
      return { windowMs: DAY_MS, segments: 1, strict: false, penalties: undefined, offsetMs };
    },
    createTable: (limit) => new DailyQuota(limit),
    policy: (_limit, maximum) => [7 * maximum, 7 * DAY_MS],
  };
  const encoding: AlgorithmEncoding = {
    algorithm: daily.name,
    kind: "d",
    shapeOf: (limit) => [(limit as DailyLimit).offsetMs],
    isSound: (numbers) => numbers.length === 3 && numbers[2] >= 0,
    restore([offsetMs, endsAt, used], limit) {
      const table = new DailyQuota(Object.assign({ ...limit }, { offsetMs }));
      table.rows[0] = { endsAt, used };
      return table;
    },
    save({ rows: [row] }: DailyQuota, now) {
      return row ? [row.endsAt, row.endsAt, row.used] : [now, now, 0];
    },
    redisForm: () => 4,
  };

  const { ALGORITHMS, ENCODINGS } = await importOriginal<typeof import("../src/algorithms/table.js")>();
  return { ALGORITHMS: [...ALGORITHMS, daily], ENCODINGS: [...ENCODINGS, encoding] };
});

const HOUR = 3_600_000;
const MIDNIGHT = Date.UTC(2030, 0, 1);
const DAILY = { algorithm: "daily", maxLoad: 10, resetsAtHour: 6 } as unknown as LimitOptions;

describe.each<[string, () => Store | undefined]>([
  ["memory", () => undefined],
  ["a database", () => databaseStore({ database: new MapDatabase() })],
])("a new algorithm in %s", (_, createStore) => {
  function open(...limits: LimitOptions[]): { limiter: PublicLimiter; clock: { time: number } } {
    const clock = { time: MIDNIGHT };
    return { limiter: openLimiter({ limits, store: createStore(), now: () => clock.time }), clock };
  }

  test("decides, settles, raises and announces by its own rules", async () => {
    const { limiter, clock } = open(DAILY);
    const first = await limiter.submit("a", 8);
    expect(first).toMatchObject({ accepted: true, remaining: 2, resetInMs: 6 * HOUR });
    expect(policiesOf(first)).toEqual([{ name: "default", quota: 70, windowMs: 168 * HOUR }]);
    clock.time += HOUR;
    expect(await limiter.submit("a", 3)).toMatchObject({ reason: "over-limit", retryInMs: 5 * HOUR });
    await limiter.settle(first, 4);
    expect((await limiter.raise(await limiter.submit("a"), 6)).remaining).toBe(0);
    clock.time += 5 * HOUR;
    expect(await limiter.submit("a")).toMatchObject({ remaining: 9, resetInMs: 24 * HOUR });
  });

  test("is charged together with a window, or not at all", async () => {
    const { limiter } = open(DAILY, { maxLoad: 6, window: "1s" });
    await limiter.submit("a", 5);
    expect(await limiter.submit("a", 5)).toMatchObject({ accepted: false, limit: "1s" });
    expect((await limiter.stats("a")).limits).toMatchObject([
      { name: "1d", used: 5 },
      { name: "1s", used: 5 },
    ]);
  });

  test("takes usage from another algorithm and hands it on", async () => {
    const { limiter } = open({ maxLoad: 10, window: "1h" });
    await limiter.submit("a", 3);
    limiter.update(DAILY);
    expect((await limiter.submit("a")).remaining).toBe(6);
    limiter.update({ algorithm: "token-bucket", window: "1h" });
    expect((await limiter.submit("a")).remaining).toBe(5);
  });
});

test("its entry goes into the record, where damage to it is found", async () => {
  const database = new MapDatabase();
  const limiter = openLimiter({ ...DAILY, store: databaseStore({ database }), now: () => MIDNIGHT });
  limiter.on("storeError", () => {});
  await limiter.submit("a", 2);
  const [[key, row]] = database.rows;
  const endsAt = MIDNIGHT + 6 * HOUR;
  expect(JSON.parse(row.value)[3]).toEqual(["d", endsAt, "default", 6 * HOUR, endsAt, 2000]);
  database.rows.set(key, { ...row, value: row.value.replace(",2000]", ",-1]") });
  await expect(limiter.stats("a")).rejects.toMatchObject({ cause: { code: "LOADGATE_UNREADABLE_RECORD" } });
});

test("its options and the others' do not mix, and it has no capability that it does not declare", () => {
  expect(failureOf(() => openLimiter({ ...DAILY, window: "1h" })).message).toContain(
    '"window" does not apply',
  );
  expect(failureOf(() => openLimiter({ ...DAILY, algorithm: "token-bucket" })).message).toContain(
    'to "daily"',
  );
  expect(failureOf(() => openLimiter(DAILY).reserve("a")).code).toBe("LOADGATE_UNSUPPORTED");
});
