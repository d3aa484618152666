import { getEventListeners } from "node:events";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import {
  type AcquireOptions,
  type ConcurrencyLaw,
  createSemaphore,
  type Permit,
  RefusedError,
  type Sample,
  type Semaphore,
  type SemaphoreOptions,
} from "../../../src/index.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

/** Names waiters, and records what becomes of each. */
class Scene {
  readonly semaphore: Semaphore;
  readonly #permits = new Map<string, Permit>();
  readonly #events: string[] = [];

  constructor(options: SemaphoreOptions) {
    this.semaphore = createSemaphore(options);
  }

  ask(name: string, options?: AcquireOptions): void {
    this.semaphore.acquire(options).then(
      (permit) => {
        this.#permits.set(name, permit);
        this.#events.push(name);
      },
      (error) => this.#events.push(`${name}: ${error instanceof RefusedError ? error.reason : error}`),
    );
  }

  /** What has happened since the last call, after `ms` more. */
  async events(ms = 0): Promise<string[]> {
    await vi.advanceTimersByTimeAsync(ms);
    return this.#events.splice(0);
  }

  async release(name: string): Promise<string[]> {
    await vi.advanceTimersByTimeAsync(0);
    this.#events.length = 0;
    const permit = this.#permits.get(name);
    if (permit === undefined) throw new Error(`${name} holds no permit`);
    permit.release();
    return this.events();
  }

  /** Releases `name` and then each waiter as it is served; gives their order. */
  async drain(name: string): Promise<string[]> {
    const [next] = await this.release(name);
    return next === undefined ? [] : [next, ...(await this.drain(next))];
  }
}

function recordingLaw(limit: number): ConcurrencyLaw & { value: number; samples: Sample[] } {
  const law = {
    value: limit,
    samples: [] as Sample[],
    limit: (): number => law.value,
    observe: (sample: Sample): void => void law.samples.push(sample),
  };
  return law;
}

describe("permits", () => {
  test("weights fill the limit exactly and a permit ends once", () => {
    const semaphore = createSemaphore({ limit: 1 });
    const permits = Array.from({ length: 10 }, () => semaphore.tryAcquire({ weight: 0.1 }));
    expect(semaphore.stats().inFlight).toBe(1);
    expect(semaphore.tryAcquire({ weight: 0.001 })).toBeUndefined();
    permits[0]?.release();
    permits[0]?.release("dropped");
    expect(semaphore.stats().inFlight).toBe(0.9);
  });

  test("leaving a using block releases", async () => {
    const semaphore = createSemaphore({ limit: 1 });
    {
      using _permit = await semaphore.acquire();
      expect(semaphore.stats().inFlight).toBe(1);
    }
    expect(semaphore.stats().inFlight).toBe(0);
  });

  test("without Symbol.dispose, a permit answers to the symbol that compilers fall back on", async () => {
    const { for: registered, iterator } = Symbol;
    vi.resetModules();
    const bare = Object.assign(Symbol.bind(undefined), {
      for: registered,
      iterator,
      toStringTag: Symbol.toStringTag,
    });
    vi.stubGlobal("Symbol", bare);
    const { DisposablePermit } = await import("../../../src/guards/disposable-permit.js");
    vi.unstubAllGlobals();
    const onEnd = vi.fn();
    const permit = new DisposablePermit(onEnd);
    Reflect.get(permit, registered("Symbol.dispose")).call(permit);
    expect(onEnd.mock.calls).toEqual([["success"]]);
  });

  test("a misspelt outcome throws but frees the slot", () => {
    const semaphore = createSemaphore({ limit: 1 });
    expect(() => semaphore.tryAcquire()?.release("failed" as never)).toThrow(/outcome must be.*"failed"/);
    expect(semaphore.stats().inFlight).toBe(0);
  });

  test("run reports a return, a timeout, another error and the work's own verdict", async () => {
    const law = recordingLaw(1);
    const semaphore = createSemaphore({ limit: law });
    const timeout = new DOMException("late", "TimeoutError");
    const fail = (): never => {
      throw new Error("bug");
    };
    expect(await semaphore.run(() => 7)).toBe(7);
    await expect(semaphore.run(() => Promise.reject(timeout))).rejects.toBe(timeout);
    await expect(semaphore.run(fail)).rejects.toThrow("bug");
    await semaphore.run((permit) => permit.release("dropped"));
    expect(law.samples.map(({ dropped }) => dropped)).toEqual([false, true, true]);
    expect(semaphore.stats().inFlight).toBe(0);
  });

  test("run does not start work that was aborted just after its grant", async () => {
    const semaphore = createSemaphore({ limit: 1 });
    const controller = new AbortController();
    const work = vi.fn();
    const result = semaphore.run(work, { signal: controller.signal });
    controller.abort("gone");
    await expect(result).rejects.toBe("gone");
    expect(work).not.toHaveBeenCalled();
    expect(semaphore.stats().inFlight).toBe(0);
  });
});

describe("order", () => {
  test.each([
    ["fifo", ["a", "b", "c", "d", "e"]],
    ["lifo", ["e", "d", "c", "b", "a"]],
    ["priority", ["e", "c", "b", "d", "a"]],
  ] as const)("%s", async (order, served) => {
    const scene = new Scene({ limit: 1, order });
    scene.ask("holder");
    scene.ask("a", { priority: "low" });
    scene.ask("b");
    scene.ask("c", { priority: "critical" });
    scene.ask("d", { priority: 0 });
    scene.ask("e", { priority: 2.5 });
    expect(await scene.drain("holder")).toEqual(served);
  });

  test("ageing gains one tier for each span waited", async () => {
    const scene = new Scene({ limit: 1, ageing: "1s" });
    scene.ask("holder");
    scene.ask("old", { priority: "background" });
    await scene.events(1999);
    scene.ask("early");
    await scene.events(2);
    scene.ask("late");
    expect(await scene.drain("holder")).toEqual(["early", "old", "late"]);
  });

  test.each(["fifo", "lifo", "priority"] as const)("%s saves room for a heavy waiter", async (order) => {
    const scene = new Scene({ limit: 3, order });
    scene.ask("a");
    scene.ask("b");
    scene.ask("heavy", { weight: 3 });
    scene.ask("light");
    expect(scene.semaphore.tryAcquire()).toBeUndefined();
    expect(await scene.release("a")).toEqual([]);
    expect(await scene.drain("b")).toEqual(["heavy", "light"]);
  });

  test("higher priority takes free room from a blocked waiter", async () => {
    const scene = new Scene({ limit: 2, maxQueue: 1 });
    scene.ask("a");
    scene.ask("heavy", { weight: 2 });
    scene.ask("urgent", { priority: "high", timeout: 0 });
    expect(await scene.events()).toEqual(["a", "urgent"]);
  });
});

describe("refusals", () => {
  test.each(["fifo", "priority"] as const)("a full %s queue loses its lowest priority", async (order) => {
    const scene = new Scene({ limit: 1, maxQueue: 2, order });
    scene.ask("holder");
    scene.ask("low", { priority: "low" });
    scene.ask("normal");
    scene.ask("equal", { priority: "low" });
    scene.ask("high", { priority: "high" });
    expect(await scene.events()).toEqual(["holder", "equal: queue-full", "low: evicted"]);
  });

  test("a full LIFO queue loses its oldest", async () => {
    const scene = new Scene({ limit: 1, maxQueue: 2, order: "lifo" });
    for (const name of ["holder", "a", "b", "c"]) scene.ask(name);
    expect(await scene.events()).toEqual(["holder", "a: evicted"]);
  });

  test("the earlier of timeout and deadline ends a wait, with one timer a waiter", async () => {
    const scene = new Scene({ limit: 1 });
    scene.ask("holder", { timeout: 5 });
    scene.ask("patient");
    scene.ask("none", { timeout: 0 });
    expect(vi.getTimerCount()).toBe(0);
    scene.ask("a", { timeout: "1s", deadline: Date.now() + 5000 });
    scene.ask("b", { timeout: "9s", deadline: new Date(Date.now() + 2000) });
    expect(vi.getTimerCount()).toBe(2);
    expect(await scene.events(999)).toEqual(["holder", "none: timeout"]);
    expect(await scene.events(1)).toEqual(["a: timeout"]);
    expect(await scene.events(999)).toEqual([]);
    expect(await scene.events(1)).toEqual(["b: timeout"]);
  });

  test("a deadline on the semaphore's own clock that has passed is refused despite room", async () => {
    const scene = new Scene({ limit: 2, now: () => 500 });
    scene.ask("late", { deadline: 500 });
    scene.ask("timely", { deadline: 501 });
    expect(await scene.events()).toEqual(["late: timeout", "timely"]);
  });

  test("a timeout beyond the range of setTimeout does not fire early", async () => {
    const scene = new Scene({ limit: 0, max: 1 });
    scene.ask("a", { timeout: "30d" });
    expect(await scene.events(30 * 86_400_000 - 1)).toEqual([]);
    expect(await scene.events(1)).toEqual(["a: timeout"]);
  });

  test("an abort frees the place at once, and grants nothing to others on that signal", async () => {
    const scene = new Scene({ limit: 2 });
    const controller = new AbortController();
    const { signal } = controller;
    scene.ask("holder");
    scene.ask("heavy", { weight: 2, signal, timeout: 100 });
    scene.ask("sibling", { signal });
    scene.ask("light");
    controller.abort("gone");
    expect(scene.semaphore.stats()).toMatchObject({ inFlight: 2, queued: 0 });
    expect(vi.getTimerCount()).toBe(0);
    scene.ask("after", { signal });
    expect(await scene.events()).toEqual(["holder", "heavy: gone", "sibling: gone", "light", "after: gone"]);
  });

  test("a grant leaves no timer or listener behind", async () => {
    const scene = new Scene({ limit: 1 });
    const { signal } = new AbortController();
    scene.ask("holder");
    scene.ask("next", { signal, timeout: 100 });
    expect(await scene.release("holder")).toEqual(["next"]);
    expect([vi.getTimerCount(), getEventListeners(signal, "abort").length]).toEqual([0, 0]);
  });

  test("close refuses waiters and newcomers, and held permits still end", async () => {
    const scene = new Scene({ limit: 1 });
    scene.ask("holder");
    scene.ask("waiter", { timeout: 100 });
    scene.semaphore.close();
    scene.ask("late");
    expect(vi.getTimerCount()).toBe(0);
    expect(await scene.events()).toEqual(["holder", "waiter: closed", "late: closed"]);
    await scene.release("holder");
    expect(scene.semaphore.tryAcquire()).toBeUndefined();
    expect(scene.semaphore.stats().inFlight).toBe(0);
  });
});

describe("resizing", () => {
  test("lowering waits for permits to end, raising serves at once, and both keep in range", async () => {
    const scene = new Scene({ limit: 2, min: 1, max: 3 });
    for (const name of "abcdef") scene.ask(name);
    scene.semaphore.resize(0);
    expect(scene.semaphore.stats()).toMatchObject({ limit: 1, inFlight: 2, queued: 4 });
    expect(await scene.release("a")).toEqual([]);
    expect(await scene.release("b")).toEqual(["c"]);
    scene.semaphore.resize(100);
    expect(await scene.events()).toEqual(["d", "e"]);
  });

  test("work above the limit waits aside for a rise, and work above the highest limit never fits", async () => {
    const scene = new Scene({ limit: 4 });
    scene.semaphore.resize(2);
    scene.ask("huge", { weight: 5 });
    scene.ask("heavy", { weight: 3 });
    scene.ask("light");
    expect(await scene.events()).toEqual(["huge: never-fits", "light"]);
    scene.semaphore.resize(4);
    expect(await scene.events()).toEqual(["heavy"]);
  });
});

describe("partitions", () => {
  const partitions = { live: 0.5, batch: 0.25 };

  test("an idle share is lent, and comes back before any borrower is served", async () => {
    const scene = new Scene({ limit: 4, partitions });
    for (const name of "abcdef") scene.ask(name, { partition: "batch", priority: "critical" });
    for (const name of "xyz") scene.ask(name, { partition: "live", priority: "background" });
    expect(await scene.events()).toEqual(["a", "b", "c", "d"]);
    expect(await scene.release("a")).toEqual(["x"]);
    expect(await scene.release("b")).toEqual(["y"]);
    expect(await scene.release("c")).toEqual(["e"]);
    expect(scene.semaphore.stats().partitions).toEqual({
      live: { guaranteed: 2, inFlight: 2, queued: 1 },
      batch: { guaranteed: 1, inFlight: 2, queued: 1 },
    });
  });

  test("borrowers cannot keep a partition out of the queue", async () => {
    const scene = new Scene({ limit: 1, maxQueue: 2, partitions });
    for (const name of "abc") scene.ask(name, { priority: "critical" });
    for (const name of "xy") scene.ask(name, { partition: "live", priority: "low" });
    expect(await scene.events()).toEqual(["a", "c: evicted", "y: queue-full"]);
  });
});

describe("with a law", () => {
  test("it measures from the grant, and follows the law within min and max", async () => {
    const law = recordingLaw(0);
    const scene = new Scene({ limit: law, max: 3 });
    for (const name of "abcde") scene.ask(name);
    await scene.events(30);
    law.value = 50;
    expect(await scene.release("a")).toEqual(["b", "c", "d"]);
    await scene.events(5);
    await scene.release("b");
    expect(law.samples).toMatchObject([
      { latencyMs: 30, inFlight: 1, dropped: false, weight: 1 },
      { latencyMs: 5, inFlight: 3, dropped: false, weight: 1 },
    ]);
  });

  test("work heavier than the law's limit runs alone", async () => {
    const scene = new Scene({ limit: recordingLaw(2) });
    scene.ask("a");
    scene.ask("heavy", { weight: 5 });
    scene.ask("b");
    expect(await scene.release("a")).toEqual(["heavy"]);
    expect(await scene.release("heavy")).toEqual(["b"]);
  });

  test("a failing law warns once, keeps its last limit and leaks nothing", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    const law = recordingLaw(2);
    const scene = new Scene({ limit: law });
    for (const name of "abcd") scene.ask(name);
    law.value = Number.NaN;
    law.observe = (): never => {
      throw new Error("bug");
    };
    expect(await scene.release("a")).toEqual(["c"]);
    expect(warn).toHaveBeenCalledExactlyOnceWith(
      expect.stringContaining("LOADGATE_LAW_FAILED"),
      expect.any(Error),
    );
  });
});

describe("bad input", () => {
  test.each([
    [undefined, /"options" must be an object/],
    [{}, /"limit" must be.*received undefined/],
    [{ limit: 1.5 }, /"limit" must be a whole number/],
    [{ limit: 5, max: 4 }, /"limit" must be between "min" \(0\) and "max" \(4\)/],
    [{ limit: 5, min: 5, max: 4 }, /"max" must be a whole number from 5/],
    [{ limit: 1, aging: 5 }, /Did you mean "ageing"/],
    [{ limit: 1, order: "random" }, /"order" must be one of/],
    [{ limit: 1, order: "fifo", ageing: 5 }, /cannot be used together/],
    [{ limit: 1, maxQueue: Infinity }, /"maxQueue" must be/],
    [{ limit: 1, partitions: { a: 0.6, b: 0.6 } }, /total at most 1; received 1.2/],
    [{ limit: 1, partitions: { a: "half" } }, /"partitions.a" must be a number/],
  ])("options %j", (options, message) => {
    expect(() => createSemaphore(options as never)).toThrow(message);
  });

  test.each([
    [{ weight: 0 }, /"weight" must be/],
    [{ priority: "urgent" }, /"priority" must be one of/],
    [{ priority: Number.NaN }, /"priority" must be a number/],
    [{ partition: "a" }, /has no "partitions"/],
    [{ timeout: "soon" }, /"timeout" must be a duration/],
    [{ deadline: new Date(Number.NaN) }, /"deadline" must be a valid Date/],
    [{ signal: {} }, /"signal" must be an AbortSignal/],
    [{ timeoutMs: 5 }, /Did you mean "timeout"/],
  ])("acquire(%j)", async (options, message) => {
    const semaphore = createSemaphore({ limit: 1 });
    await expect(semaphore.acquire(options as never)).rejects.toThrow(message);
    expect(semaphore.stats().inFlight).toBe(0);
  });

  test("resize, run and the clock", async () => {
    const semaphore = createSemaphore({ limit: recordingLaw(1), now: () => Number.NaN });
    expect(() => semaphore.resize(-1)).toThrow(/The limit must be/);
    expect(() => semaphore.tryAcquire()).toThrow(/result of "now"/);
    await expect(semaphore.run(5 as never)).rejects.toThrow(/work must be a function/);
  });
});
