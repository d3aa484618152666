import { createSemaphore, type Decision } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { rateLimitFields } from "./client.ts";
import type { Driver, Options, Reply } from "./driver.ts";
import {
  collectWarnings,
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
import { StagedShedder } from "./shedders.ts";

async function overloaded(): Promise<StagedShedder> {
  const staged = new StagedShedder();
  await staged.overload();
  return staged;
}

export function describeShedding(driver: Driver): void {
  const priority = priorityFromHeader(driver);

  describe("shed: refusals", () => {
    test("`true` lets a healthy server's requests through, with no budget under `limiter: false`", async () => {
      const site = await serve(driver, { limiter: false, shed: true });
      const answer = await site.get();
      expect([answer.status, rateLimitFields(answer)]).toEqual([200, []]);
    });

    test("are 503 with a problem, and the handler does not run", async () => {
      const { shedder } = await overloaded();
      let runs = 0;
      const site = await serve(driver, { limiter: false, shed: shedder }, [
        get("/", undefined, () => void runs++),
      ]);
      const { status, headers, body } = await site.get();
      expect([status, runs, site.errors]).toEqual([503, 0, []]);
      expect(headers).toMatchObject({
        "cache-control": "no-store",
        "content-type": "application/problem+json",
      });
      expect(JSON.parse(body)).toMatchObject({
        type: expect.stringContaining("#temporary-reduced-capacity"),
        status: 503,
        reason: "overloaded",
        retryInMs: Number(headers["x-retry-in"]),
      });
    });

    test("spread Retry-After over 1 to 6 seconds", async () => {
      const staged = await overloaded();
      const site = await serve(driver, { limiter: false, shed: staged.shedder });
      const waits: number[] = [];
      for (staged.random of [0, 0.5, 0.999]) waits.push(Number((await site.get()).headers["retry-after"]));
      expect(waits[0]).toBe(1);
      expect(waits[1]).toBeGreaterThan(waits[0]);
      expect(waits[2]).toBeGreaterThan(waits[1]);
      expect(waits[2]).toBeLessThanOrEqual(6);
    });

    test("follow `status`, `message` and `onRefused`, and keep CORS headers", async () => {
      const { shedder: shed } = await overloaded();
      const plain = await serve(driver, { shed, status: 429, message: "Busy." }, undefined, { cors: true });
      const { status, headers, body } = await plain.get("/", { origin: "http://app.test" });
      expect([status, JSON.parse(body).detail]).toEqual([429, "Busy."]);
      expect(Object.keys(headers)).toEqual(
        expect.arrayContaining(["retry-after", "access-control-allow-origin"]),
      );
      const onRefused = driver.answerWith(({ reason, tenant }) => ({
        status: 418,
        body: `${reason} ${tenant}`,
      }));
      const own = await serve(driver, { shed, onRefused });
      expect(await own.get()).toMatchObject({ status: 418, body: "overloaded 127.0.0.1" });
    });

    test.for(PATHS)("refund every budget $path, and carry no RateLimit fields", async ({ budget }) => {
      const { shedder: shed } = await overloaded();
      const [outer, inner] = [limiterOf(budget(5)), limiterOf({ ...budget(5), name: "inner" })];
      const site = await serve(driver, { limiter: outer }, [get("/", { limiter: inner, load: 3, shed })]);
      const answer = await site.get();
      expect([answer.status, rateLimitFields(answer)]).toEqual([503, []]);
      expect([await used(outer), await used(inner)]).toEqual([0, 0]);
    });

    test("give back a cap's slot", async () => {
      const { shedder: shed } = await overloaded();
      const site = await serve(driver, { limiter: false, concurrency: 1, shed, priority });
      expect(await site.statuses("/", { "x-priority": "critical" })).toEqual([503, 200]);
    });

    test("leave a request that is over its budget to the budget", async () => {
      const { shedder } = new StagedShedder();
      const site = await serve(driver, { ...perMinute(1), shed: shedder });
      expect(await site.statuses("/", "/")).toEqual([200, 429]);
      expect(shedder.stats()).toMatchObject({ admitted: 1, shed: 0, inFlight: 0 });
    });

    test("spare skipped and allowed requests, and all under `dryRun` or `enabled: false`", async () => {
      const { shedder: shed } = await overloaded();
      const exemptions: Options[] = [
        { skipPaths: ["/"] },
        { allow: ["127.0.0.1"] },
        { dryRun: true },
        { enabled: false },
      ];
      const statuses: number[] = [];
      for (const options of [...exemptions, {}])
        statuses.push(...(await (await serve(driver, { shed, ...options })).statuses("/")));
      expect(statuses).toEqual([200, 200, 200, 200, 503]);
    });

    test("are reported by a dry run", async () => {
      const { shedder: shed } = await overloaded();
      const events: unknown[] = [];
      shed.on("wouldShed", ({ route, cause }) => events.push([route, cause]));
      let seen: Decision | undefined;
      const route = get("/", undefined, ({ decision }) => {
        seen = decision;
      });
      const site = await serve(driver, { limiter: false, shed, dryRun: true }, [route]);
      expect(await site.statuses("/")).toEqual([200]);
      expect([events, seen?.reason]).toEqual([[["GET /", "pressure"]], "overloaded"]);
      expect(shed.stats()).toMatchObject({ wouldShed: 1, inFlight: 0 });
    });

    test("are not switched off by a dry run of the same shedder further out", async () => {
      const { shedder: shed } = await overloaded();
      const routes = [get("/"), get("/enforced", { shed, dryRun: false })];
      const site = await serve(driver, { shed, dryRun: true }, routes);
      expect(await site.statuses("/", "/enforced")).toEqual([200, 503]);
    });

    test("come as promptly after an idle hour as in a fresh process, which serves its first request", async () => {
      const staged = await overloaded();
      const site = await serve(driver, { limiter: false, shed: staged.shedder });
      staged.calm();
      staged.elapsedMs += 3_600_000;
      expect(await site.statuses("/")).toEqual([200]);
      const [fresh, rested] = [await new StagedShedder().overload(), await staged.overload()];
      expect(rested).toBeLessThanOrEqual(fresh + 100);
      expect(await site.statuses("/")).toEqual([503]);
    });
  });

  describe("shed: priority", () => {
    test.for([
      ["a callback", priority],
      ["an async callback", async (request: unknown) => priority(request)],
    ] as const)("%s decides who is served, and the event names the tenant", async ([, priority]) => {
      const { shedder } = await overloaded();
      const events: unknown[] = [];
      shedder.on("shed", ({ tenant, priority }) => events.push(`${tenant} ${priority}`));
      const site = await serve(driver, { limiter: false, shed: shedder, priority, key: () => "ada" });
      const statuses = await site.statuses({ "x-priority": "critical" }, "/", { "x-priority": "background" });
      expect(statuses).toEqual([200, 503, 503]);
      expect(events).toEqual(["ada normal", "ada background"]);
    });

    test("a route's shedder takes the app's priority, or the route's own", async () => {
      const { shedder: shed } = await overloaded();
      const routes = [get("/", { shed }), get("/low", { shed, priority: "low" })];
      const site = await serve(driver, { priority: "critical" }, routes);
      expect(await site.statuses("/", "/low")).toEqual([200, 503]);
    });

    test("a route's own settings reach the app's shedder", async () => {
      const warnings = collectWarnings();
      const staged = new StagedShedder();
      const routes = [get("/vital", { priority: "critical" }), get("/exempt", { shed: false })];
      const site = await serve(driver, { shed: staged.shedder }, routes);
      await site.statuses("/vital", "/vital");
      await staged.overload();
      expect(await site.statuses("/vital", "/exempt")).toEqual([200, 200]);
      expect(warnings).toEqual([]);
    });

    test("is asked once, and an unknown one is an error that leaves the charge standing", async () => {
      const limiter = limiterOf(perMinute(5));
      let asked = 0;
      const counted = (request: unknown) => {
        asked++;
        return priority(request);
      };
      const site = await serve(driver, { limiter, shed: true, concurrency: 1, priority: counted });
      expect(await site.statuses({ "x-priority": "urgent" }, "/")).toEqual([500, 200]);
      expect(site.errors).toMatchObject([
        { code: "LOADGATE_INVALID_ARGUMENT", message: expect.stringMatching(/"priority".*"urgent"/) },
      ]);
      expect([asked, await used(limiter)]).toEqual([2, 2]);
    });
  });

  describe("shed: the queue", () => {
    async function queueing(options: Options = {}) {
      const staged = new StagedShedder();
      const slots = await staged.fill("GET /");
      const work = new HeldWork();
      work.finish();
      const site = await serve(driver, { shed: staged.shedder, priority, ...options }, [work.route("/")]);
      const freeSlot = (): void => slots.pop()?.release("ignored");
      return { shedder: staged.shedder, site, work, freeSlot };
    }

    test("serves by priority", async () => {
      const { shedder, site, work, freeSlot } = await queueing();
      const answers = [];
      for (const name of ["low", "normal", "critical"]) {
        answers.push(site.get("/", { "x-priority": name, "x-id": name }));
        await untilStats(shedder, { queued: answers.length });
      }
      freeSlot();
      expect(await statusesOf(answers)).toEqual([200, 200, 200]);
      expect(work.started).toEqual(["critical", "normal", "low"]);
    });

    test("a client that leaves is out at once, refunded and never handled", async () => {
      const limiter = limiterOf(perMinute(5));
      const { shedder, site, work, freeSlot } = await queueing({ limiter });
      const call = site.open("/", { "x-id": "gone" });
      await untilStats(shedder, { queued: 1 });
      call.hangUp();
      await untilStats(shedder, { queued: 0 });
      freeSlot();
      expect(await site.statuses({ "x-id": "next" })).toEqual([200]);
      expect([work.started, await used(limiter), site.errors]).toEqual([["next"], 1, []]);
    });

    test("closing the shedder answers those who wait and those who follow", async () => {
      const limiter = limiterOf(perMinute(5));
      const { shedder, site } = await queueing({ limiter });
      const waiting = site.get();
      await untilStats(shedder, { queued: 1 });
      shedder.close();
      expect(refusalOf(await waiting)).toEqual([503, "closed"]);
      expect(refusalOf(await site.get())).toEqual([503, "closed"]);
      expect(await used(limiter)).toBe(0);
    });
  });

  describe("shed: slots", () => {
    test("a client that left before its admission never starts", async () => {
      needConnection(driver);
      const { shedder } = new StagedShedder();
      const limiter = limiterOf(perMinute(5));
      const [work, left] = [new HeldWork(), latch()];
      const options: Options = { limiter, shed: shedder, ...leavingBeforeAdmission(left, () => call) };
      const site = await serve(driver, options, [work.route("/")]);
      const call = site.open();
      await left.opened;
      await eventually(async () => expect(await used(limiter)).toBe(0));
      expect([work.started, shedder.stats().inFlight, site.errors]).toEqual([[], 0, []]);
    });

    test("of quick failures teach the shedder no latency", async () => {
      const staged = new StagedShedder();
      const failing = get("/fail", undefined, () => Promise.reject(new Error("failed")));
      const site = await serve(driver, { limiter: false, shed: staged.shedder }, [get("/"), failing]);
      const baselineAfter = async (path: string) => {
        await site.statuses(...Array(5).fill(path));
        staged.elapsedMs += 100;
        return staged.shedder.stats().baselineMs;
      };
      expect([await baselineAfter("/fail"), await baselineAfter("/")]).toEqual([null, 0]);
    });

    test("return on an answer, an error, an unknown URL, a route's refusal and an abort", async () => {
      const { shedder } = new StagedShedder();
      const work = new HeldWork();
      const failing = get("/fail", undefined, () => Promise.reject(new Error("failed")));
      const routes = [get("/"), failing, get("/dear", perMinute(0)), work.route("/held")];
      const site = await serve(driver, { shed: shedder }, routes);
      expect(await site.statuses("/", "/fail", "/unknown", "/dear")).toEqual([200, 500, 404, 429]);
      const call = site.open("/held");
      await work.untilStarted(1);
      expect(shedder.stats().inFlight).toBe(1);
      call.hangUp();
      work.finish();
      await untilStats(shedder, { inFlight: 0 });
    });

    test("are held by work whose client has left, until it ends", async () => {
      const { shedder } = new StagedShedder();
      const [work, concurrency] = [new HeldWork(), createSemaphore({ limit: 1 })];
      const site = await serve(driver, { shed: shedder, concurrency }, [work.route("/")]);
      const call = site.open();
      await work.untilStarted(1);
      call.hangUp();
      await untilStats(concurrency, { inFlight: 0 });
      expect(shedder.stats().inFlight).toBe(1);
      work.finish();
      await untilStats(shedder, { inFlight: 0 });
    });

    test("are counted by the route's pattern", async () => {
      const { shedder } = new StagedShedder();
      const site = await serve(driver, { shed: shedder }, [get("/"), get("/users/:id")]);
      await site.statuses("/users/1", "/users/2", "/");
      expect(shedder.stats().routes).toMatchObject([
        { route: "GET /users/:id", admitted: 2 },
        { route: "GET /", admitted: 1 },
      ]);
    });

    test("a request passes a shedder once, however many limits name it", async () => {
      const { shedder } = new StagedShedder();
      const routes = [
        get("/", { load: 2 }),
        get("/again", { shed: shedder }),
        get("/own", { limiter: false, shed: shedder }),
      ];
      const site = await serve(driver, { shed: shedder }, routes);
      expect(await site.statuses("/", "/again", "/own")).toEqual([200, 200, 200]);
      expect(shedder.stats()).toMatchObject({ admitted: 3, inFlight: 0 });
    });

    test("an open stream holds none, though it holds a cap's", async () => {
      const { shedder } = new StagedShedder();
      const concurrency = createSemaphore({ limit: 5 });
      const site = await serve(driver, { shed: shedder, concurrency }, [new HeldWork().stream("/")]);
      await site.open().started;
      expect(shedder.stats()).toMatchObject({ admitted: 1, inFlight: 0 });
      expect(concurrency.stats().inFlight).toBe(1);
    });

    test("a stream's latency is the time to its first byte", async () => {
      const staged = new StagedShedder();
      let begun = latch();
      async function* events(): AsyncGenerator<string> {
        staged.elapsedMs += 20;
        yield "data: first\n\n";
        await begun.opened;
        staged.elapsedMs += 1000;
      }
      const concurrency = createSemaphore({ limit: 1 });
      const route = get("/", undefined, (): Reply => ({ body: events() }));
      const site = await serve(driver, { limiter: false, shed: staged.shedder, concurrency }, [route]);
      for (let count = 0; count < 200 && staged.shedder.stats().baselineMs === null; count++) {
        begun = latch();
        await site.open().started;
        begun.open();
        await untilStats(concurrency, { inFlight: 0 });
      }
      expect(staged.shedder.stats().baselineMs).toBeCloseTo(20);
    });

    test("a client cannot slip out of the count by claiming an upgrade", async () => {
      const { shedder } = new StagedShedder();
      const work = new HeldWork();
      const site = await serve(driver, { shed: shedder }, [work.route("/")]);
      site.open("/", { connection: "Upgrade", upgrade: "websocket" });
      await work.untilStarted(1);
      expect(shedder.stats().inFlight).toBe(1);
    });

    test("an admitted request keeps its budget's decision", async () => {
      let seen: Decision | undefined;
      const route = get("/", undefined, ({ decision }) => {
        seen = decision;
      });
      await (await serve(driver, { ...perMinute(5), shed: true, concurrency: 1 }, [route])).get();
      expect(seen).toMatchObject({ accepted: true, remaining: 4 });
    });
  });

  test.for([
    [{ shed: "yes" }, '"shed"'],
    [{ shed: null }, '"shed"'],
    [{ shed: [] }, '"shed"'],
    [{ shed: { maxWiat: 5 } }, "maxWait"],
    [{ shed: { maxWait: "soon" } }, '"shed.maxWait"'],
    [{ shed: true, priority: "urgent" }, '"priority"'],
    [{ shed: true, priority: 2 }, '"priority"'],
  ] as const)("shed: %j stops the app from starting", async ([options, name]) => {
    await expect(serve(driver, options as Options)).rejects.toThrow(name);
  });
}
