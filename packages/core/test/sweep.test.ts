import { expect, test } from "vitest";
import { readOptions } from "../src/limiter/settings.js";
import { FullMemoryStore } from "../src/stores/memory/full-memory-store.js";
import { START } from "./support/clock.js";

/** Tenants whose load lasts 5 ms. Gives a function that says whether all are forgotten so long after they came. */
function fill(tenants: number): (laterMs: number) => boolean {
  let time = START;
  const { name, settings } = readOptions({ maxLoad: 1, window: 5 });
  const store = new FullMemoryStore({ ...settings, name, now: () => time, onEvicted: () => {} });
  // The sweep that sets the interval runs as the last tenant comes, and counts those before it.
  for (let index = 0; index <= tenants; index++)
    store.decide({ key: `tenant${index}`, amount: 1000, maxima: [1000], mode: "submit", ahead: 0 });
  return (laterMs) => {
    time = START + laterMs;
    return store.drain();
  };
}

test.for([
  [31, 1000],
  [32, 10],
])("a table that had %i tenants is swept again after %i ms, and not before", ([tenants, everyMs]) => {
  const isEmptyAfter = fill(tenants);
  expect([everyMs - 1, everyMs].map(isEmptyAfter)).toEqual([false, true]);
});
