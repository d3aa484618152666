import { describe, expect, test } from "vitest";
import { memoryStore } from "../../src/index.js";
import { databaseStore, type Store } from "../../src/store.js";
import type { OpenStore } from "../../src/stores/store.js";
import { type ConformanceOptions, storeConformance } from "../../src/testing.js";
import { lockingDatabase, MapDatabase } from "../support/databases.js";
import { failureOf } from "../support/failure.js";

const [comparing, locking] = [new MapDatabase(), lockingDatabase()];

describe.each<[string, ConformanceOptions]>([
  ["memoryStore", { createStore: memoryStore, shared: false }],
  ["compare-and-set", { createStore: () => databaseStore({ database: comparing }), steps: 3000 }],
  ["locks", { createStore: () => databaseStore({ database: locking }), seed: 2 }],
])("%s", (_, options) => {
  for (const { name, run } of storeConformance(options)) test(name, run);
});

async function failures(options: ConformanceOptions): Promise<string[]> {
  const messages: string[] = [];
  for (const { name, run } of storeConformance(options)) {
    await run().catch((error: Error) => messages.push(`${name}: ${error.message}`));
  }
  return messages;
}

function flawed(flaw: (opened: OpenStore) => Partial<OpenStore>): () => Store {
  return () => {
    const store = memoryStore();
    return {
      kind: "flawed",
      open(options) {
        const opened = store.open(options);
        return { ...opened, ...flaw(opened) };
      },
    };
  };
}

describe("the suite finds a store that", () => {
  test.each<[string, (opened: OpenStore) => Partial<OpenStore>, string]>([
    ["ignores settle", () => ({ correct: () => {} }), "settle at"],
    ["ignores blocks", () => ({ block: () => {} }), '"reason":"blocked"'],
    ["ignores updates", () => ({ configure: () => {} }), "updates of the window"],
    [
      "fines waiters",
      (opened) => ({
        decide: (charge, deadline) =>
          opened.decide(charge.mode === "wait" ? { ...charge, mode: "submit" } : charge, deadline),
      }),
      "submitUntil(",
    ],
    [
      "overlooks the line",
      (opened) => ({ decide: (charge, deadline) => opened.decide({ ...charge, ahead: 0 }, deadline) }),
      "a line of waiters",
    ],
    [
      "merges lone surrogates",
      (opened) => {
        const mend = (key: string): string => Buffer.from(key).toString();
        return {
          decide: (charge, deadline) => opened.decide({ ...charge, key: mend(charge.key) }, deadline),
        };
      },
      "odd tenant names",
    ],
    [
      "takes the burst for the rate",
      (opened) => ({
        decide: (charge, deadline) =>
          opened.decide({ ...charge, rates: charge.rates && charge.maxima }, deadline),
      }),
      "with a token bucket",
    ],
    ["fails", () => ({ read: () => Promise.reject(new Error("no such table")) }), "no such table"],
  ])("%s", async (_, flaw, sign) => {
    expect((await failures({ createStore: flawed(flaw), shared: false })).join("\n")).toContain(sign);
  });

  test("writes without comparing", async () => {
    const database = new MapDatabase();
    database.compareAndSet = async (key, _, row) => Boolean(database.rows.set(key, row));
    expect(await failures({ createStore: () => databaseStore({ database }), steps: 1 })).toEqual([
      expect.stringContaining("processes that race"),
      expect.stringContaining("processes that reserve"),
      expect.stringContaining("are locked out once"),
      expect.stringContaining("adjustments made at once"),
    ]);
  });
});

test("bad options name the cause", () => {
  expect(failureOf(() => storeConformance({} as ConformanceOptions)).message).toContain('"createStore"');
  expect(failureOf(() => storeConformance({ createStore: memoryStore, steps: 0 })).message).toContain(
    '"steps"',
  );
});
