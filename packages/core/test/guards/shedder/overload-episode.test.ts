import { expect, test } from "vitest";
import { PRIORITIES } from "../../../src/guards/priority.js";
import { OverloadEpisode } from "../../../src/guards/shedder/overload-episode.js";
import { RANKS_PER_TIER } from "../../../src/guards/shedder/ranking.js";

function waiter(priority: (typeof PRIORITIES)[number]) {
  const tier = PRIORITIES.indexOf(priority);
  return { tier, rank: tier * RANKS_PER_TIER };
}

test("under overload, work that is clear of the threshold may wait twice maxWait, and other work less than it", () => {
  const episode = new OverloadEpisode(200, 1);
  episode.threshold.admits(waiter("low").rank);
  episode.advance(0, 0.5);
  expect(episode.threshold.tier).toBe(waiter("low").tier);
  expect(episode.patienceMs(waiter("normal"), 100)).toBe(400);
  expect(episode.patienceMs(waiter("low"), 100)).toBeLessThan(200);
});
