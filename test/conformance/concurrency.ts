import { aimdLaw, type ConcurrencyLaw, createSemaphore, type Decision, type Sample } from "@loadgate/core";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { rateLimitFields } from "./client.ts";
import type { Driver, Options, Route } from "./driver.ts";
import {
  eventually,
  get,
  latch,
  limiterOf,
  needConnection,
  PATHS,
  perMinute,
  serve,
  used,
} from "./fixtures.ts";
import {
  HeldWork,
  leavingBeforeAdmission,
  priorityFromHeader,
  refusalOf,
  statusesOf,
  untilStats,
} from "./held-work.ts";

function recordingLaw(): ConcurrencyLaw & { samples: Sample[] } {
  const samples: Sample[] = [];
  return { samples, limit: () => 10, observe: (sample) => void samples.push(sample) };
}

export function describeConcurrency(driver: Driver): void {
  const priority = priorityFromHeader(driver);
  const key = (request: unknown): string | undefined => driver.header(request, "x-user");
  const answering = get("/status", undefined, ({ header }) => ({ status: Number(header("x-status")) }));
  const failing = get("/fail", undefined, () => Promise.reject(new Error("failed")));

  /** An app with one request of Ada's in flight. */
  async function busy(options: Options, routes: Route[] = [get("/")]) {
    const work = new HeldWork();
    const site = await serve(driver, options, [work.route("/held"), ...routes]);
    const held = site.get("/held", { "x-user": "ada", "x-id": "first" });
    await work.untilStarted(1);
    const finish = async (): Promise<void> => {
      work.finish();
      await held;
    };
    onTestFinished(finish);
    return { site, work, finish };
  }

  describe("concurrency: a cap", () => {
    test.for(PATHS)("refuses with 503 and a refund $path, until a slot returns", async ({ budget }) => {
      const limiter = limiterOf(budget(5));
      const { site, finish } = await busy({ limiter, concurrency: 1 });
      const answer = await site.get();
      expect([refusalOf(answer), rateLimitFields(answer)]).toEqual([[503, "at-capacity"], []]);
      expect(await used(limiter)).toBe(1);
      await finish();
      expect(await site.statuses("/")).toEqual([200]);
    });

    test("spreads its retry times, and follows `status`", async () => {
      const site = await serve(driver, { limiter: false, concurrency: 0, status: 429 });
      const random = vi.spyOn(Math, "random");
      onTestFinished(() => random.mockRestore());
      random.mockReturnValue(0);
      expect(await site.get()).toMatchObject({
        status: 429,
        headers: { "retry-after": "1", "x-retry-in": "500" },
      });
      random.mockReturnValue(0.9999);
      expect((await site.get()).headers).toMatchObject({ "retry-after": "2", "x-retry-in": "2000" });
    });

    test("for each tenant refuses only that tenant, with 429", async () => {
      const { site, finish } = await busy({
        limiter: false,
        key,
        concurrency: { limit: 1, perTenant: true },
      });
      expect(refusalOf(await site.get("/", { "x-user": "ada" }))).toEqual([429, "too-many-in-flight"]);
      expect(await site.statuses({ "x-user": "bob" })).toEqual([200]);
      await finish();
      expect(await site.statuses({ "x-user": "ada" })).toEqual([200]);
    });

    test("on a route covers that route, and a refusal there frees the app's slot", async () => {
      const app = createSemaphore({ limit: 5 });
      const work = new HeldWork();
      const site = await serve(driver, { concurrency: app }, [
        get("/"),
        work.route("/held", { concurrency: 1 }),
      ]);
      site.open("/held");
      await work.untilStarted(1);
      expect(await site.statuses("/held", "/")).toEqual([503, 200]);
      await untilStats(app, { inFlight: 1 });
    });

    test("is passed once, however many limits name it", async () => {
      const concurrency = createSemaphore({ limit: 1 });
      const routes = [
        get("/", { load: 2 }),
        get("/again", { concurrency }),
        get("/own", { limiter: false, concurrency: { limit: concurrency, wait: "1h" } }),
      ];
      const site = await serve(driver, { concurrency }, routes);
      expect(await site.statuses("/", "/again", "/own")).toEqual([200, 200, 200]);
    });

    test("does not count skipped requests", async () => {
      const { site } = await busy({ concurrency: 1, skipPaths: ["/health"] }, [get("/"), get("/health")]);
      expect(await site.statuses("/health", "/")).toEqual([200, 503]);
    });

    test("in a dry run reports what it would refuse, and neither waits nor charges for it", async () => {
      const limiter = limiterOf(perMinute(5));
      const seen: (Decision | undefined)[] = [];
      const route = get("/", undefined, ({ decision }) => void seen.push(decision));
      const { site } = await busy({ limiter, dryRun: true, concurrency: { limit: 1, wait: "1h" } }, [route]);
      expect(await site.statuses("/")).toEqual([200]);
      expect(seen).toMatchObject([{ accepted: false, reason: "at-capacity" }]);
      expect(await used(limiter)).toBe(1);
    });

    test("in a dry run gives no slot to a request that its budget would refuse", async () => {
      const concurrency = createSemaphore({ limit: 1 });
      await busy({ ...perMinute(0), dryRun: true, concurrency });
      expect(concurrency.stats().inFlight).toBe(0);
    });

    test("that is closed says so", async () => {
      const concurrency = createSemaphore({ limit: 1 });
      const site = await serve(driver, { concurrency });
      concurrency.close();
      expect(refusalOf(await site.get())).toEqual([503, "closed"]);
    });

    test("that you made outlives the app", async () => {
      const concurrency = createSemaphore({ limit: 1 });
      await (await driver.start({ limit: { concurrency }, routes: [get("/")] })).close();
      expect(concurrency.tryAcquire()).toBeDefined();
    });
  });

  describe("concurrency: a slot", () => {
    test("returns after an answer, HEAD, an error, an unknown URL and a later refusal", async () => {
      const broken = get("/broken", { load: () => Promise.reject(new Error("failed")) });
      const site = await serve(driver, { concurrency: 1 }, [
        get("/"),
        failing,
        broken,
        get("/dear", perMinute(0)),
      ]);
      expect((await site.send("HEAD", "/")).status).toBe(200);
      expect(await site.statuses("/fail", "/unknown", "/dear", "/broken", "/")).toEqual([
        500, 404, 429, 500, 200,
      ]);
    });

    test("returns once when the client aborts and the handler finishes later", async () => {
      const concurrency = createSemaphore({ limit: 2 });
      const [work, other] = [new HeldWork(), new HeldWork()];
      const site = await serve(driver, { concurrency }, [
        get("/"),
        work.route("/held"),
        other.route("/other"),
      ]);
      site.open("/other");
      const call = site.open("/held");
      await Promise.all([work.untilStarted(1), other.untilStarted(1)]);
      call.hangUp();
      await untilStats(concurrency, { inFlight: 1 });
      work.finish();
      expect(await site.statuses("/")).toEqual([200]);
      await untilStats(concurrency, { inFlight: 1 });
    });

    test.for(["ends", "is left"])("is held until a stream %s", async (ending) => {
      const work = new HeldWork();
      const site = await serve(driver, { limiter: false, concurrency: 1 }, [
        get("/"),
        work.stream("/events"),
      ]);
      const call = site.open("/events");
      await call.started;
      expect(await site.statuses("/")).toEqual([503]);
      if (ending === "ends") work.finish();
      else call.hangUp();
      await eventually(async () => expect(await site.statuses("/")).toEqual([200]));
    });
  });

  describe("concurrency: waiting", () => {
    test("serves by priority, and equals in order of arrival", async () => {
      const limit = createSemaphore({ limit: 1 });
      const { site, work, finish } = await busy({ concurrency: { limit, wait: "1h" }, priority });
      const answers = [];
      for (const name of ["low", "normal", "critical", "normal"]) {
        answers.push(site.get("/held", { "x-priority": name, "x-id": `${name} ${answers.length}` }));
        await untilStats(limit, { queued: answers.length });
      }
      await finish();
      expect(await statusesOf(answers)).toEqual([200, 200, 200, 200]);
      expect(work.started).toEqual(["first", "critical 2", "normal 1", "normal 3", "low 0"]);
    });

    test("ends in a refusal and a refund when the time is up", async () => {
      const limiter = limiterOf(perMinute(5));
      const { site } = await busy({ limiter, concurrency: { limit: 1, wait: "5ms" } });
      expect(refusalOf(await site.get())).toEqual([503, "at-capacity"]);
      expect(await used(limiter)).toBe(1);
    });

    test("a tenant's full line drops its least important waiter, and holds up nobody else", async () => {
      const limiter = limiterOf(perMinute(5));
      const concurrency = { limit: 1, perTenant: true, wait: "1h", maxQueue: 1 };
      const { site, finish } = await busy({ limiter, key, priority, concurrency });
      const low = site.get("/", { "x-user": "ada", "x-priority": "low" });
      await eventually(async () => expect(await used(limiter, "ada")).toBe(2));
      const high = site.get("/", { "x-user": "ada", "x-priority": "high" });
      expect(refusalOf(await low)).toEqual([429, "too-many-in-flight"]);
      expect(await site.statuses({ "x-user": "bob" })).toEqual([200]);
      await finish();
      expect([(await high).status, await used(limiter, "ada")]).toEqual([200, 2]);
    });

    test("a client that leaves is out of the line, refunded and never handled", async () => {
      const [limiter, limit] = [limiterOf(perMinute(5)), createSemaphore({ limit: 1 })];
      const { site, work, finish } = await busy({ limiter, concurrency: { limit, wait: "1h" } });
      const call = site.open("/held");
      await untilStats(limit, { queued: 1 });
      call.hangUp();
      await untilStats(limit, { queued: 0 });
      await finish();
      await untilStats(limit, { inFlight: 0 });
      expect([work.started, await used(limiter), site.errors]).toEqual([["first"], 1, []]);
    });

    test.for([
      ["resize", [200, undefined]],
      ["close", [503, "closed"]],
    ] as const)("the semaphore's %s answers those who wait", async ([method, expected]) => {
      const limit = createSemaphore({ limit: 1 });
      const { site } = await busy({ concurrency: { limit, wait: "1h" } });
      const waiting = site.get();
      await untilStats(limit, { queued: 1 });
      limit[method](2);
      expect(refusalOf(await waiting)).toEqual(expected);
    });

    test("a paused semaphore holds requests until it is resized", async () => {
      const limit = createSemaphore({ limit: 1 });
      limit.resize(0);
      const site = await serve(driver, { concurrency: { limit, wait: "1h" } });
      const waiting = site.get();
      await untilStats(limit, { queued: 1 });
      limit.resize(1);
      expect((await waiting).status).toBe(200);
    });
  });

  describe("concurrency: a law", () => {
    test("lowers the cap when the service times out", async () => {
      const { site } = await busy({ concurrency: aimdLaw({ initial: 2, backoff: 0.5 }) }, [
        get("/"),
        answering,
      ]);
      expect((await site.get("/status", { "x-status": "504" })).status).toBe(504);
      expect(refusalOf(await site.get())).toEqual([503, "at-capacity"]);
    });

    test("for each tenant learns from that tenant alone", async () => {
      const concurrency = { limit: () => aimdLaw({ initial: 2, backoff: 0.5 }), perTenant: true };
      const { site } = await busy({ key, concurrency }, [get("/"), answering]);
      const timeOut = async (user: string): Promise<number> =>
        (await site.get("/status", { "x-user": user, "x-status": "504" })).status;
      expect([await timeOut("bob"), await timeOut("ada"), await timeOut("ada")]).toEqual([504, 504, 429]);
    });

    test("hears of successes and of overload, but not of failures or of later refusals", async () => {
      const law = recordingLaw();
      const limit = createSemaphore({ limit: law });
      const site = await serve(driver, { concurrency: limit }, [
        answering,
        failing,
        get("/full", { concurrency: 0 }),
      ]);
      expect(await site.statuses("/fail", "/full")).toEqual([500, 503]);
      for (const status of ["200", "404", "502", "408", "503", "504"])
        await site.get("/status", { "x-status": status });
      await untilStats(limit, { inFlight: 0 });
      expect(law.samples.map(({ dropped }) => dropped)).toEqual([false, false, true, true, true]);
    });

    test("takes a client that gives up for a drop, but not one that leaves a stream", async () => {
      const law = recordingLaw();
      const limit = createSemaphore({ limit: law });
      const work = new HeldWork();
      const site = await serve(driver, { concurrency: limit }, [work.route("/held"), work.stream("/events")]);
      const [stream, call] = [site.open("/events"), site.open("/held")];
      await Promise.all([stream.started, work.untilStarted(1)]);
      stream.hangUp();
      await untilStats(limit, { inFlight: 1 });
      expect(law.samples).toEqual([]);
      call.hangUp();
      await eventually(() => expect(law.samples).toMatchObject([{ dropped: true }]));
    });

    test("learns nothing from a request that never started", async () => {
      needConnection(driver);
      const law = recordingLaw();
      const [limiter, work, left] = [limiterOf(perMinute(5)), new HeldWork(), latch()];
      const options: Options = { limiter, concurrency: law, ...leavingBeforeAdmission(left, () => call) };
      const site = await serve(driver, options, [work.route("/")]);
      const call = site.open();
      await left.opened;
      await eventually(async () => expect(await used(limiter)).toBe(0));
      expect([work.started, law.samples]).toEqual([[], []]);
    });
  });

  test.for([
    [true, '"concurrency"'],
    ["5", '"concurrency"'],
    [-1, '"concurrency"'],
    [1.5, '"concurrency"'],
    [{}, '"concurrency.limit"'],
    [{ limit: 1, pertenant: true }, "perTenant"],
    [{ limit: 1, perTenant: "yes" }, '"concurrency.perTenant"'],
    [{ limit: 1, wait: "soon" }, '"concurrency.wait"'],
    [{ limit: 1, wait: "1s", maxQueue: -1 }, '"concurrency.maxQueue"'],
    [{ limit: aimdLaw(), perTenant: true }, "a function that makes a law"],
    [{ limit: createSemaphore({ limit: 1 }), maxQueue: 5 }, "createSemaphore()"],
  ] as const)("concurrency: bad option %# stops the app from starting", async ([concurrency, text]) => {
    await expect(serve(driver, { concurrency } as Options)).rejects.toThrow(text);
  });
}
