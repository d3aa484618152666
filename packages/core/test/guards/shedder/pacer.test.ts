import { channel } from "node:diagnostics_channel";
import { afterEach, describe, expect, test, vi } from "vitest";
import { Pacer } from "../../../src/guards/shedder/pacer.js";
import { createShedder } from "../../../src/index.js";

afterEach(() => {
  vi.unstubAllGlobals();
});

/** An event loop that turns only when told to. */
class SteppedLoop {
  now = 1000;
  readonly immediates: (() => void)[] = [];

  constructor() {
    vi.stubGlobal("setImmediate", (run: () => void) => this.immediates.push(run));
  }

  quietTurn(ms = 0) {
    this.now += ms;
    for (const run of this.immediates.splice(0)) run();
  }

  turnWithConnection(ms: number) {
    channel("net.server.socket").publish({});
    this.quietTurn(ms);
  }

  settle() {
    while (this.immediates.length > 0) this.quietTurn();
  }
}

/** A pacer at rest, whose last turn was quiet and has just ended. */
function paced() {
  const loop = new SteppedLoop();
  const service = { queued: 0, started: 0, handlerMs: 0, inFlight: 0, isCapped: false, isOverloaded: false };
  const pacer = new Pacer({
    now: () => loop.now,
    startable: () => service.queued,
    inFlight: () => service.inFlight,
    isCapped: () => service.isCapped,
    isOverloaded: () => service.isOverloaded,
    startNext() {
      service.queued--;
      service.started++;
      loop.now += service.handlerMs;
    },
  });
  const enqueue = (count: number) => {
    service.queued += count;
    pacer.wake();
  };
  const serve = (count: number) => {
    enqueue(count);
    loop.settle();
  };
  // Connections are counted for the whole process, so the first turn finds those of earlier tests.
  serve(1);
  service.started = 0;
  return { loop, service, pacer, enqueue, serve };
}

describe("keeping up", () => {
  test("holds for 25 ms after a turn that brought no connection", () => {
    const { loop, pacer } = paced();
    loop.now += 100;
    expect(pacer.isKeepingUp(loop.now)).toBe(false);
    loop.quietTurn(1);
    expect(pacer.isKeepingUp(loop.now + 24)).toBe(true);
    expect(pacer.isKeepingUp(loop.now + 25)).toBe(false);
  });

  test("ends when every turn brings a connection, and resumes with a quiet turn", () => {
    const { loop, pacer } = paced();
    const answers = Array.from({ length: 6 }, () => {
      loop.turnWithConnection(10);
      return pacer.isKeepingUp(loop.now);
    });
    expect(answers).toEqual([true, true, false, false, false, false]);
    loop.quietTurn(10);
    expect(pacer.isKeepingUp(loop.now)).toBe(true);
  });

  test("watches no turn until the last quiet one is 5 ms old", () => {
    const { loop, pacer } = paced();
    pacer.isKeepingUp(loop.now + 4.9);
    expect(loop.immediates).toHaveLength(0);
    pacer.isKeepingUp(loop.now + 5);
    expect(loop.immediates).toHaveLength(1);
  });

  test("watches a turn once, however often it is asked", () => {
    const { loop, pacer } = paced();
    for (let ask = 0; ask < 3; ask++) pacer.isKeepingUp(loop.now + 10);
    expect(loop.immediates).toHaveLength(1);
  });

  test("adds no watch while waiters are being started", () => {
    const { loop, pacer, enqueue } = paced();
    enqueue(1);
    const scheduled = loop.immediates.length;
    pacer.isKeepingUp(loop.now + 10);
    expect(loop.immediates).toHaveLength(scheduled);
  });

  test("a watch that is still pending does not hide a connection from the intake", () => {
    const { loop, service, pacer, enqueue } = paced();
    loop.now += 10;
    pacer.isKeepingUp(loop.now);
    enqueue(1);
    loop.turnWithConnection(1);
    // Two quiet turns end the intake, and the batch runs in the third.
    loop.quietTurn();
    loop.quietTurn();
    expect(service.started).toBe(0);
    loop.quietTurn();
    expect(service.started).toBe(1);
  });

  test("lets a saturated shedder admit at once, until connections back up", async () => {
    const loop = new SteppedLoop();
    const shedder = createShedder({ eventLoop: () => 1, now: () => loop.now });
    for (let reading = 0; reading < 3; reading++) {
      shedder.stats();
      loop.now += 60;
    }
    // No turn has been watched yet, so this one queues.
    void shedder.admit();
    loop.settle();

    const queuedAfterTurn = () => {
      loop.turnWithConnection(10);
      void shedder.admit();
      return shedder.stats().queued;
    };
    expect([queuedAfterTurn(), queuedAfterTurn(), queuedAfterTurn()]).toEqual([0, 0, 1]);
    shedder.close();
  });
});

describe("room in the next batch", () => {
  test("is not assumed before any batch has run", () => {
    const pacer = new Pacer({
      now: () => 0,
      startable: () => 0,
      inFlight: () => 0,
      isCapped: () => false,
      isOverloaded: () => false,
      startNext() {},
    });
    expect(pacer.hasRoomAfter(0)).toBe(false);
  });

  test("is as much as the last batches fitted into a slice", () => {
    const { service, pacer, serve } = paced();
    serve(100);
    expect(pacer.hasRoomAfter(50)).toBe(true);
    service.handlerMs = 1;
    serve(5);
    expect([pacer.hasRoomAfter(3), pacer.hasRoomAfter(4)]).toEqual([true, false]);
  });

  test("is none while the work in flight is capped", () => {
    const { service, pacer, serve } = paced();
    serve(100);
    service.isCapped = true;
    expect(pacer.hasRoomAfter(0)).toBe(false);
  });

  test.each([
    ["remains for synchronous", 0, true],
    ["is none for asynchronous", 2, false],
  ])("%s work under overload", (_name, inFlight, hasRoom) => {
    const { service, pacer, serve } = paced();
    service.inFlight = inFlight;
    serve(100);
    expect(pacer.hasRoomAfter(0)).toBe(true);
    service.isOverloaded = true;
    expect(pacer.hasRoomAfter(0)).toBe(hasRoom);
  });
});

describe("while every turn brings a connection", () => {
  test("a waiter is held back for 50 ms and no longer, each time", () => {
    const { loop, service, enqueue } = paced();
    for (const round of [1, 2]) {
      // Long after a batch, the time that connections themselves may take is at its largest.
      loop.now += 1000;
      enqueue(1);
      for (const ms of [10, 10, 10, 10, 9, 1]) loop.turnWithConnection(ms);
      expect(service.started).toBe(round - 1);
      loop.turnWithConnection(1);
      expect(service.started).toBe(round);
      loop.settle();
    }
  });
});

describe("a batch of handlers", () => {
  /** A pacer whose batches are large enough that only the slice ends them. */
  function backlogged() {
    const { loop, service, enqueue, serve } = paced();
    serve(1000);
    service.handlerMs = 1;
    enqueue(1000);
    return (turnMs: number) => {
      const before = service.started;
      while (service.started === before) loop.quietTurn(turnMs);
      return (service.started - before) * service.handlerMs;
    };
  }

  test.each([
    ["for 4 ms after a short turn", 1, 4],
    ["for as long as a long turn took", 20, 20],
    ["for 50 ms at most", 200, 50],
  ])("runs %s", (_name, turnMs, batchMs) => {
    expect(backlogged()(turnMs)).toBe(batchMs);
  });

  test("is short again once the turns are", () => {
    const batchMsAfterTurnsOf = backlogged();
    expect([batchMsAfterTurnsOf(20), batchMsAfterTurnsOf(1)]).toEqual([20, 4]);
  });
});
