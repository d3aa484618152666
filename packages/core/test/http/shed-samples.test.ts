import { IncomingMessage } from "node:http";
import { Socket } from "node:net";
import { expect, test } from "vitest";
import { type Adapter, createGate, type Ending, watchBody } from "../../src/http/index.js";
import { createShedder } from "../../src/index.js";
import { blankAdapter } from "../support/adapter.js";

interface Job {
  readonly message?: IncomingMessage;
  end?(ending: Ending): void;
}

const OK: Ending = { status: 200, aborted: false };
const adapter: Adapter<Job> = {
  ...blankAdapter,
  onAnswer(job, _response, listener) {
    job.end = listener;
  },
  onBody: (job, listener) => watchBody(job.message, listener),
};

function open(dryRun = false) {
  const clock = { now: 0 };
  const shed = createShedder({ eventLoop: false, now: () => clock.now });
  return { clock, shed, gate: createGate(adapter, { limiter: false, key: () => "ada", shed, dryRun }) };
}

test("an upload is not latency, even if nobody reads it", () => {
  const { clock, shed, gate } = open();
  const message = new IncomingMessage(new Socket());
  message.headers = { "content-length": "7" };
  const job: Job = { message };
  gate.check(job, undefined);
  clock.now += 900;
  message.push(null);
  clock.now += 20;
  job.end?.(OK);
  expect(shed.stats().baselineMs).toBe(20);
});

test("a wait at a later limit is not latency", async () => {
  const { clock, shed, gate } = open();
  const job: Job = {};
  gate.check(job, undefined);
  clock.now += 5;
  const waiting = createGate(adapter, { maxLoad: 5, key: async () => "ada" }).check(job, undefined);
  clock.now += 900;
  await waiting;
  clock.now += 20;
  job.end?.(OK);
  expect(shed.stats().baselineMs).toBe(25);
});

test("a dry run lets a backlog grow, and reports about the excess", () => {
  const { clock, shed, gate } = open(true);
  const backlog: Job[] = [];
  for (let tick = 0; tick < 500; tick++) {
    for (let count = 0; count < 3; count++) {
      backlog.push({});
      expect(gate.check(backlog[backlog.length - 1], undefined)).toBeUndefined();
    }
    clock.now += 10;
    backlog.shift()?.end?.(OK);
  }
  const { wouldShed, ...stats } = shed.stats();
  expect(stats).toMatchObject({ admitted: 1500, shed: 0, queued: 0 });
  expect(wouldShed).toBeGreaterThan(700);
  expect(wouldShed).toBeLessThan(1000);
});

test("a route that answers at once is only sampled, until it turns slow", () => {
  const { clock, shed, gate } = open();
  const watchedOf = (count: number, latencyMs: number) => {
    const jobs = Array.from({ length: count }, (): Job => ({}));
    for (const job of jobs) {
      gate.check(job, undefined);
      clock.now += latencyMs;
      job.end?.(OK);
    }
    return jobs.filter(({ end }) => end).length;
  };
  expect([watchedOf(64, 0.1), watchedOf(640, 0.1)]).toEqual([64, 10]);
  watchedOf(64, 20);
  expect(watchedOf(50, 20)).toBe(50);
  expect(shed.stats()).toMatchObject({ admitted: 818, inFlight: 0 });
});
