import { status } from "@grpc/grpc-js";
import { createSemaphore, createShedder } from "@loadgate/core";
import { createLimiter, limit } from "@loadgate/grpc";
import { describe, expect, it, vi } from "vitest";
import { KINDS, openLab } from "./lab.ts";

const now = (): number => 0;
const until = (check: () => unknown): Promise<unknown> => vi.waitFor(check, { timeout: 20_000, interval: 5 });
const ECHOES = { Unary: ["hi"], Download: ["hi"], Upload: ["hi,bye"], Chat: ["hi", "bye"] };

describe.each(KINDS)("a %s call", (kind) => {
  it("is charged once, and refused in trailers alone before its handler runs", async () => {
    const lab = await openLab(limit({ maxLoad: 2, window: "1m", now }));
    const first = await lab.call(kind);
    expect(first).toMatchObject({ code: status.OK, texts: ECHOES[kind], pushback: undefined });
    expect(first.headers?.get("ratelimit")).toEqual(['"default";r=1;t=60']);
    await lab.call(kind);
    const refused = await lab.call(kind);
    expect(refused).toMatchObject({ code: status.RESOURCE_EXHAUSTED, pushback: 60_000, headers: undefined });
    expect(refused.details).toMatch(/Try again in 60 seconds/);
    expect(refused.metadata.get("ratelimit")).toEqual(['"default";r=0;t=60']);
    expect(lab.handled.map((decision) => [decision?.tenant, decision?.remaining])).toEqual([
      ["127.0.0.1", 1],
      ["127.0.0.1", 0],
    ]);
  });

  it("loses no message while it waits for a slot", async () => {
    const slots = createSemaphore({ limit: 1 });
    const lab = await openLab(limit({ key: async () => "a", concurrency: { limit: slots, wait: "1m" } }));
    const permit = slots.tryAcquire();
    const waiting = lab.call(kind);
    await until(() => expect(slots.stats().queued).toBe(1));
    expect(lab.handled).toEqual([]);
    permit?.release();
    expect(await waiting).toMatchObject({ code: status.OK, texts: ECHOES[kind] });
  });

  it("holds its slot until it ends, and a call refused for want of one costs nothing", async () => {
    const lab = await openLab(limit({ maxLoad: 2, window: "1m", now, concurrency: 1 }));
    const running = lab.call(kind, { text: "hold" });
    await until(() => expect(lab.held).toHaveLength(1));
    const refused = await lab.call(kind);
    expect(refused.code).toBe(status.UNAVAILABLE);
    expect(refused.pushback).toBeGreaterThanOrEqual(500);
    lab.release();
    await running;
    expect((await lab.call(kind)).code).toBe(status.OK);
  });

  it.each(["cancelled", "expired"])("frees its slot once when %s while it runs", async (how) => {
    const slots = createSemaphore({ limit: 1 });
    const refundWhen = vi.fn(() => false);
    const lab = await openLab(limit({ concurrency: slots, refundWhen }));
    const deadline = how === "expired" ? Date.now() + 1000 : Infinity;
    const running = lab.call(kind, { text: "hold", deadline });
    await until(() => expect(lab.held).toHaveLength(1));
    if (how === "cancelled") running.cancel();
    expect((await running).code).toBe(how === "expired" ? status.DEADLINE_EXCEEDED : status.CANCELLED);
    await until(() => expect(slots.stats().inFlight).toBe(0));
    lab.release();
    await lab.call(kind);
    expect(refundWhen.mock.calls.map(([ending]) => ending)).toEqual([
      { status: 499, aborted: true },
      { status: 200, aborted: false },
    ]);
  });

  // grpc-js destroys the response stream of a cancelled call, so the end of its handler cannot be seen.
  it.runIf(kind === "Unary" || kind === "Upload")(
    "keeps its slot after it is cancelled, until its handler ends, with holdAfterAbort",
    async () => {
      const slots = createSemaphore({ limit: 1 });
      const refundWhen = vi.fn(() => false);
      const lab = await openLab(limit({ concurrency: { limit: slots, holdAfterAbort: "1h" }, refundWhen }));
      const running = lab.call(kind, { text: "hold" });
      await until(() => expect(lab.held).toHaveLength(1));
      running.cancel();
      await until(() => expect(refundWhen).toHaveBeenCalled());
      expect(slots.stats().inFlight).toBe(1);
      lab.release();
      await until(() => expect(slots.stats().inFlight).toBe(0));
    },
  );

  it("leaves a cap's queue when cancelled, and pays nothing", async () => {
    const slots = createSemaphore({ limit: 0, max: 1 });
    const limiter = createLimiter({ maxLoad: 5, window: "1m", now });
    const lab = await openLab(limit({ limiter, concurrency: { limit: slots, wait: "1m" } }));
    const waiting = lab.call(kind);
    await until(() => expect(slots.stats().queued).toBe(1));
    waiting.cancel();
    await until(() => expect(limiter.stats("127.0.0.1").limits[0].used).toBe(0));
    expect(slots.stats().queued).toBe(0);
    expect(lab.handled).toEqual([]);
  });

  it("stops waiting for budget at its deadline", async () => {
    const limiter = createLimiter({ maxLoad: 1, window: "1m", now });
    const cancelled = vi.fn();
    limiter.on("waitCancelled", cancelled);
    limiter.submit("127.0.0.1");
    const lab = await openLab(limit({ limiter, wait: "2m" }));
    expect((await lab.call(kind, { deadline: Date.now() + 1000 })).code).toBe(status.DEADLINE_EXCEEDED);
    await until(() => expect(cancelled).toHaveBeenCalledOnce());
    expect(lab.handled).toEqual([]);
  });

  it("is settled to what its handler meters, even when cancelled", async () => {
    const limiter = createLimiter({ maxLoad: 10, window: "1m", now });
    const lab = await openLab(limit({ limiter, actualLoad: ({ aborted }) => (aborted ? 1 : 2) }));
    await lab.call(kind, { text: "metered" });
    expect(limiter.stats("127.0.0.1").limits[0].used).toBe(5);
    const running = lab.call(kind, { text: "hold metered" });
    await until(() => expect(lab.held).toHaveLength(1));
    running.cancel();
    await until(() => expect(limiter.stats("127.0.0.1").limits[0].used).toBe(9));
  });

  it("tells refundWhen how its handler failed", async () => {
    const refundWhen = vi.fn((_ending, call) => call.code === status.NOT_FOUND);
    const lab = await openLab(limit({ maxLoad: 1, window: "1m", now, refundWhen }));
    const codes = [];
    for (const text of ["fail 5", "fail 16", "hi"]) codes.push((await lab.call(kind, { text })).code);
    expect(codes).toEqual([status.NOT_FOUND, status.UNAUTHENTICATED, status.RESOURCE_EXHAUSTED]);
    expect(refundWhen.mock.calls.map(([ending]) => ending.status)).toEqual([404, 401]);
  });

  it(`counts for a shedder ${kind === "Unary" ? "until it is answered" : "only until it opens"}`, async () => {
    const shed = createShedder({ eventLoop: false });
    const lab = await openLab(limit({ limiter: false, shed }));
    const running = lab.call(kind, { text: "hold" });
    await until(() => expect(lab.held).toHaveLength(1));
    expect(shed.stats()).toMatchObject({ admitted: 1, inFlight: kind === "Unary" ? 1 : 0 });
    lab.release();
    await running;
    expect(shed.stats().inFlight).toBe(0);
  });
});

it("does not tell a law of overload when a subscriber leaves", async () => {
  const observe = vi.fn();
  const refundWhen = vi.fn(() => false);
  const lab = await openLab(limit({ concurrency: { limit: () => 5, observe }, refundWhen }));
  const subscription = lab.call("Download", { text: "hold open" });
  await until(() => expect(lab.held).toHaveLength(1));
  subscription.cancel();
  await until(() => expect(refundWhen.mock.lastCall?.[0]).toEqual({ status: 200, aborted: true }));
  expect(observe.mock.calls.filter(([{ dropped }]) => dropped)).toEqual([]);
});

it("sheds unimportant methods with UNAVAILABLE while the server is strained", async () => {
  const shed = { eventLoop: false, signals: { pool: { read: () => 2, max: 1 } } } as const;
  const methods = {
    "/lab.Lab/Unary": { priority: "critical" },
    "/lab.Lab/Chat": { priority: "low" },
  } as const;
  const lab = await openLab(limit({ limiter: false, shed, methods }));
  await until(async () => {
    const [critical, low] = await Promise.all([lab.call("Unary"), lab.call("Chat")]);
    expect([critical.code, low.code]).toEqual([status.OK, status.UNAVAILABLE]);
    expect(low.pushback).toBeGreaterThanOrEqual(500);
  });
});
