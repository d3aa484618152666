import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { createShedder, type ShedderOptions } from "../../../src/index.js";

beforeEach(() => {
  vi.useFakeTimers();
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** A shedder whose busy loop has just taken a long turn, so that arrivals queue. It has admitted one piece of work. */
async function saturated(options: ShedderOptions = {}) {
  let blockedMs = 0;
  const shedder = createShedder({ eventLoop: () => 1, now: () => Date.now() + blockedMs, ...options });
  (await shedder.admit()).release("ignored");
  blockedMs += 40;
  vi.advanceTimersByTime(5);
  return shedder;
}

test("a healthy shedder admits at once and starts no timer", async () => {
  const shedder = createShedder();
  {
    using admission = await shedder.admit();
    expect(admission).toMatchObject({ accepted: true, reason: "accepted", retryInMs: 0, waitedMs: 0 });
    expect(shedder.stats()).toMatchObject({ inFlight: 1, queued: 0, overloaded: false });
  }
  expect(shedder.stats()).toMatchObject({ inFlight: 0, admitted: 1, shed: 0 });
  expect(vi.getTimerCount()).toBe(0);
});

test("only the first release counts", async () => {
  const shedder = createShedder();
  const [first] = [await shedder.admit(), await shedder.admit()];
  first.release();
  first.release("dropped");
  expect(shedder.stats().inFlight).toBe(1);
});

test("waiters start by priority, and in order of arrival within one", async () => {
  const shedder = await saturated();
  const started: string[] = [];
  for (const [name, priority] of [
    ["a", "low"],
    ["b", "normal"],
    ["c", "critical"],
    ["d", "normal"],
  ] as const) {
    void shedder.admit({ priority, tenant: name }).then((admission) => {
      started.push(name);
      admission.release();
    });
  }
  expect(shedder.stats().queued).toBe(4);
  await vi.runAllTimersAsync();
  expect(started).toEqual(["c", "b", "d", "a"]);
});

test("a full queue sheds its least important waiter", async () => {
  const shedder = await saturated({ maxQueue: 2 });
  const shed = vi.fn();
  shedder.on("shed", shed);
  const answers = (["normal", "background", "high"] as const).map((priority) =>
    shedder.admit({ priority, tenant: "t" }),
  );
  await vi.runAllTimersAsync();
  expect((await Promise.all(answers)).map(({ reason }) => reason)).toEqual([
    "accepted",
    "queue-full",
    "accepted",
  ]);
  expect(shed.mock.calls).toEqual([
    [
      {
        tenant: "t",
        priority: "background",
        reason: "queue-full",
        waitedMs: 0,
        route: "",
        cause: "event-loop",
      },
    ],
  ]);
});

test("an aborted waiter leaves at once and never starts", async () => {
  const shedder = await saturated();
  const controller = new AbortController();
  const answer = shedder.admit({ signal: controller.signal });
  controller.abort(new Error("gone"));
  expect(shedder.stats().queued).toBe(0);
  await expect(answer).rejects.toThrow("gone");
  await expect(shedder.admit({ signal: controller.signal })).rejects.toThrow("gone");
  await vi.runAllTimersAsync();
  expect(shedder.stats()).toMatchObject({ admitted: 1, shed: 0, inFlight: 0 });
});

test("closing refuses waiters and later work, with retry times that are spread out", async () => {
  const shedder = await saturated();
  const waiting = shedder.admit();
  shedder.close();
  const answers = await Promise.all([waiting, ...Array.from({ length: 200 }, () => shedder.admit())]);
  expect(new Set(answers.map(({ reason }) => reason))).toEqual(new Set(["closed"]));
  expect(new Set(answers.map(({ retryInMs }) => Math.ceil(retryInMs / 1000)))).toEqual(new Set([1, 2, 3]));
});

test("work that runs far longer than is typical gives up its slot and is not measured", async () => {
  const shedder = createShedder({ eventLoop: false, now: Date.now });
  const longPoll = await shedder.admit();
  for (let count = 0; count < 400; count++) {
    if (count === 300) {
      expect(shedder.stats().inFlight).toBe(0);
      longPoll.release();
    }
    const admission = await shedder.admit();
    vi.advanceTimersByTime(10);
    admission.release();
  }
  expect(shedder.stats().baselineMs).toBe(10);
});

test("routes beyond the first thousand share one lane, until idle ones are forgotten", async () => {
  const shedder = createShedder({ eventLoop: false, now: Date.now });
  for (let count = 0; count < 1500; count++) (await shedder.admit({ route: `job ${count}` })).release();
  const { routes } = shedder.stats();
  expect([routes.length, routes.at(-1)]).toMatchObject([1001, { route: "", admitted: 500 }]);
  vi.advanceTimersByTime(61_000);
  await shedder.admit();
  await shedder.admit({ route: "new" });
  expect(shedder.stats().routes[0]).toMatchObject({ route: "new", inFlight: 1 });
  await expect(shedder.admit({ route: 7 as never })).rejects.toThrow(/route must be a string/);
});

test("fake timers that jump by a minute, or come and go, shed nothing and hold nothing up", async () => {
  vi.useRealTimers();
  const shedder = createShedder({ eventLoop: () => 1 });
  const block = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 30);
  const serve = async () => {
    const admission = await shedder.admit({ route: "job" });
    if (!vi.isFakeTimers()) block();
    else vi.advanceTimersByTime(60_000);
    admission.release();
  };
  for (let round = 0; round < 2; round++) {
    for (let count = 0; count < 3; count++) await serve().then(() => new Promise(setImmediate));
    expect(shedder.stats().causes).toEqual(["event-loop"]);
    vi.useFakeTimers();
    for (let count = 0; count < 50; count++) await serve();
    vi.useRealTimers();
  }
  expect(shedder.stats()).toMatchObject({ admitted: 106, shed: 0, overloaded: false, maxInFlight: Infinity });
});

test("a signal that fails is reported once and sheds nothing", async () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const shedder = createShedder({ now: Date.now, signals: { broken: { read: () => Number.NaN, max: 1 } } });
  for (let count = 0; count < 3; count++) {
    expect((await shedder.admit()).accepted).toBe(true);
    vi.advanceTimersByTime(100);
  }
  expect(warn.mock.calls).toEqual([[expect.stringContaining('"broken"'), expect.any(TypeError)]]);
});

test.each([
  [{ maxWait: "soon" }, /"maxWait" must be a duration/],
  [{ maxQueue: 0 }, /"maxQueue" must be a whole number/],
  [{ maxWiat: 5 }, /Did you mean "maxWait"/],
  [{ signals: { cpu: () => 1 } }, /"signals.cpu" must be an object/],
  [{ signals: { cpu: { read: () => 1 } } }, /"signals.cpu.max" must be a number above 0/],
  [{ eventLoop: true }, /"eventLoop" must be a function/],
])("bad options throw: %o", (options, message) => {
  expect(() => createShedder(options as never)).toThrow(message);
});

test("a bad priority or tenant rejects", async () => {
  await expect(createShedder().admit({ priority: "urgent" as never })).rejects.toThrow(/one of "critical"/);
  await expect(createShedder().admit({ tenant: 7 as never })).rejects.toThrow(/tenant must be a string/);
});
