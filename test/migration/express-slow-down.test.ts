import { setImmediate as nextTurn } from "node:timers/promises";
import express from "express";
import { slowDown } from "express-slow-down";
import { expect, onTestFinished, test, vi } from "vitest";
import { Client, rateLimitFields } from "../conformance/client.ts";
import { listen } from "../conformance/drivers/node-server.ts";
import { START } from "../conformance/fixtures.ts";
import { run, Section } from "./guide.ts";
import { times } from "./traffic.ts";

const guide = new Section("express-slow-down");

/** Sends a request at each of these seconds, and gives the seconds by which each was delayed, or "refused". */
async function delays(block: string, seconds: number[]): Promise<(number | string)[]> {
  vi.useFakeTimers({ now: START, toFake: ["Date", "performance", "setTimeout", "clearTimeout"] });
  onTestFinished(() => void vi.useRealTimers());
  let arrivals = 0;
  const app = express().use((_req, res, next) => {
    res.locals.arrivedAt = Date.now();
    arrivals++;
    next();
  });
  await run(block, { app, slowDown });
  const server = await listen(app.use((_req, res) => res.json((Date.now() - res.locals.arrivedAt) / 1000)));
  onTestFinished(() => server.close());
  const pending = [];
  for (const second of seconds) {
    await vi.advanceTimersByTimeAsync(START + second * 1000 - Date.now());
    pending.push(new Client(server.port).get());
    while (arrivals < pending.length) await nextTurn();
  }
  await vi.advanceTimersByTimeAsync(30_000);
  const answers = await Promise.all(pending);
  expect(answers.flatMap(rateLimitFields)).toEqual([]);
  vi.useRealTimers();
  return answers.map(({ status, body }) => (status === 429 ? "refused" : Number(body)));
}

test("a burst is spaced alike", async () => {
  for (const block of [guide.before(), guide.after()])
    expect(await delays(block, times(7, 0))).toEqual([0, 0, 0, 1, 2, 3, 4]);
});

test("only the peer delays a client that keeps to the rate", async () => {
  const seconds = [0, 1, 2, 3, 4, 5];
  expect(await delays(guide.before(), seconds)).toEqual([0, 0, 0, 1, 2, 3]);
  expect(await delays(guide.after(), seconds)).toEqual(times(6, 0));
  guide.states("keeps to the rate is never delayed");
});

test("only Loadgate refuses past the longest delay", async () => {
  const capped = guide.before(["delayAfter", "maxDelayMs: 5000, delayAfter"]);
  expect((await delays(capped, times(10, 0))).slice(-3)).toEqual([5, 5, 5]);
  expect((await delays(guide.after(), times(10, 0))).slice(-3)).toEqual([5, "refused", "refused"]);
  guide.states("would outlast `wait` gets a 429");
});
