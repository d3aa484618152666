import { expect, test } from "vitest";
import { createLimiter } from "../src/index.js";

test("overstep and overhead fines follow the documented table", () => {
  const start = 1_800_000_000_000;
  let now = start;
  const limiter = createLimiter({
    maxLoad: 100,
    window: "20s",
    penalties: { overstep: 0.2, overhead: 0.5 },
    now: () => now,
  });
  const table = [
    { second: 0, load: 100, accepted: true, used: 100, retryInMs: 0 },
    { second: 1, load: 10, accepted: false, used: 120, retryInMs: 19_000 },
    { second: 2, load: 10, accepted: false, used: 125, retryInMs: 18_000 },
    { second: 3, load: 100, accepted: false, used: 150, retryInMs: 20_000 },
    { second: 4, load: 1000, accepted: false, used: 150, retryInMs: null },
    { second: 23, load: 100, accepted: true, used: 100, retryInMs: 0 },
  ];
  const seen = table.map(({ second, load }) => {
    now = start + second * 1000;
    const { accepted, retryInMs } = limiter.submit("tenant", load);
    return { second, load, accepted, used: limiter.stats("tenant").limits[0].used, retryInMs };
  });
  expect(seen).toEqual(table);
});
