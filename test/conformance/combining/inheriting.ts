import { createSemaphore } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { listIn } from "../client.ts";
import type { Driver, Options } from "../driver.ts";
import { collectWarnings, get, LOCAL, limiterOf, PATHS, perMinute, serve, used } from "../fixtures.ts";
import { StagedShedder } from "../shedders.ts";
import { leftIn, placesIn, post, storeOn, user, waitOf } from "./support.ts";

export function describeInheriting(driver: Driver): void {
  const [ada, bob] = [user("ada"), user("bob")];
  const key = { header: "x-user" };

  describe.for(PATHS)("inherit, $path", ({ budget }) => {
    test("adds a budget with the app's key, window, load and status, without a warning", async () => {
      const warnings = collectWarnings();
      const site = await serve(driver, { ...budget(100), window: "1h", key, load: 2, status: 503 }, [
        get("/", { maxLoad: 4, inherit: true }),
      ]);
      expect(await site.statuses(ada, ada, bob)).toEqual([200, 200, 200]);
      expect(waitOf(await site.get("/", ada))).toEqual([503, 3_600_000]);
      expect([leftIn(await site.get("/", bob)), warnings]).toEqual([[96, 0], []]);
    });

    test("gives way to the route's own options", async () => {
      const site = await serve(driver, { ...budget(100), key }, [
        get("/", { window: "10s", key: "ip", load: 50, inherit: true }),
      ]);
      expect([leftIn(await site.get("/", ada)), leftIn(await site.get("/", bob))]).toEqual([
        [99, 50],
        [99, 0],
      ]);
      expect(waitOf(await site.get("/", user("cy")))).toEqual([429, 10_000]);
    });

    test("takes the app's exemptions, and leaves the app's budget to refuse", async () => {
      const skip = (request: unknown) => driver.header(request, "x-user") === "root";
      const site = await serve(driver, { ...budget(1), key, skip, allow: ["bob"] }, [
        get("/", { maxLoad: 2, inherit: true }),
      ]);
      const root = user("root");
      expect(await site.statuses(root, root, root, bob, bob, bob)).toEqual(Array(6).fill(200));
      expect(await site.statuses(ada, ada)).toEqual([200, 429]);
    });

    test("takes the options of a limiter that the app was given", async () => {
      const limiter = limiterOf({ ...budget(100), window: "1h" });
      const site = await serve(driver, { limiter }, [get("/", { maxLoad: 1, inherit: true })]);
      await site.get();
      expect([...waitOf(await site.get()), await used(limiter)]).toEqual([429, 3_600_000, 1]);
    });

    test.for(placesIn(driver))("takes from the nearest budget, which is $place", async ({ start }) => {
      const site = await start(budget(100), { ...budget(50), window: "1h", name: "near" }, [
        get("/added", { maxLoad: 9, inherit: true }),
        get("/instead", { maxLoad: 70, replace: true }),
      ]);
      const policies = async (path: string) =>
        Object.values(listIn(await site.get(path), "ratelimit-policy"));
      expect(await policies("/api/added")).toEqual([
        { q: 100, w: 60 },
        { q: 50, w: 3600 },
        { q: 9, w: 3600 },
      ]);
      expect(await policies("/api/instead")).toEqual([
        { q: 100, w: 60 },
        { q: 70, w: 3600 },
      ]);
    });
  });

  describe.for(PATHS)("replace, $path", ({ budget }) => {
    test("inherits, and the app's budget neither charges nor refuses", async () => {
      const site = await serve(driver, { ...budget(1), window: "1h", key }, [
        get("/", { maxLoad: 3, replace: true }),
        get("/plain"),
      ]);
      expect(leftIn(await site.get("/", ada))).toEqual([2]);
      expect([(await site.get("/plain", ada)).status, (await site.get("/plain", ada)).status]).toEqual([
        200, 429,
      ]);
      expect(await site.statuses(ada, ada, bob)).toEqual([200, 200, 200]);
      expect(waitOf(await site.get("/", ada))).toEqual([429, 3_600_000]);
    });

    test("takes a limiter, and the app's wait does not count", async () => {
      const limiter = limiterOf({ ...budget(1), window: "1h" });
      const own = limiterOf({ ...budget(2), name: "own" });
      await limiter.submit("global");
      const site = await serve(driver, { limiter, key: "global" }, [
        get("/", { limiter: own, replace: true }),
      ]);
      expect(await site.statuses("/", "/")).toEqual([200, 200]);
      expect(waitOf(await site.get())).toEqual([429, 60_000]);
      expect([await used(limiter, "global"), await used(own, "global")]).toEqual([1, 2]);
    });
  });

  describe("after replace", () => {
    const routes = [get("/", { maxLoad: 9, replace: true })];

    test("the app's deny list still applies", async () => {
      const site = await serve(driver, { ...perMinute(1), deny: [LOCAL] }, routes);
      expect(await site.statuses("/")).toEqual([403]);
    });

    test("the app's cap still applies, and takes one slot", async () => {
      const concurrency = createSemaphore({ limit: 1 });
      const site = await serve(driver, { ...perMinute(1), concurrency }, routes);
      const permit = concurrency.tryAcquire();
      expect(await site.statuses("/")).toEqual([503]);
      permit?.release();
      expect(leftIn(await site.get())).toEqual([8]);
    });

    test("the app's shedder still applies", async () => {
      const staged = new StagedShedder();
      await staged.overload();
      const site = await serve(driver, { ...perMinute(1), shed: staged.shedder }, routes);
      expect(await site.statuses("/")).toEqual([503]);
    });
  });

  describe.for(["inherit", "replace"])("a budget from %s", (word) => {
    const own = (more: Options = {}): Options => ({ maxLoad: 1, [word]: true, ...more });

    test("is named after the earlier one and its place", async () => {
      const site = await serve(driver, perMinute(100), [get("/report", own())]);
      expect(listIn(await site.get("/report"), "ratelimit")["default:GET /report"]).toEqual({ r: 0, t: 60 });
    });

    test("is one for every value of a parameter and for HEAD, and another for each other place", async () => {
      const shared = own();
      const routers = ["/v1", "/v2"].map((prefix) => ({
        prefix,
        routes: [get("/:id", shared), post("/:id", shared)],
      }));
      const site = await serve(driver, { ...perMinute(100), store: storeOn(new Map()) }, [], { routers });
      expect(await site.statuses("/v1/7", "/v1/8", "/v2/7")).toEqual([200, 429, 200]);
      expect([(await site.send("HEAD", "/v1/7")).status, (await site.send("POST", "/v1/7")).status]).toEqual([
        429, 200,
      ]);
    });

    test("is shared by two processes, whatever order their routes and requests come in", async () => {
      const rows = new Map<string, string>();
      const start = (names: string[]) =>
        serve(
          driver,
          { ...perMinute(100), store: storeOn(rows), routes: { "/c": own({ maxLoad: 3 }) } },
          [get("/c")],
          {
            routers: [
              {
                prefix: "/:org",
                routes: names.map((name) => get(`/${name}`, own({ maxLoad: name === "a" ? 1 : 2 }))),
              },
            ],
          },
        );
      const [one, other] = [await start(["a", "b"]), await start(["new", "b", "a"])];
      expect(await one.statuses("/x/a", "/x/b", "/c", "/c")).toEqual([200, 200, 200, 200]);
      expect(await other.statuses("/c", "/c", "/y/b", "/y/b", "/y/a")).toEqual([200, 429, 200, 429, 429]);
    });

    test("keeps its usage under its own name when the route moves", async () => {
      const rows = new Map<string, string>();
      const start = (path: string) =>
        serve(driver, { ...perMinute(100), store: storeOn(rows) }, [get(path, own({ name: "reports" }))]);
      expect(listIn(await (await start("/old")).get("/old"), "ratelimit").reports).toEqual({ r: 0, t: 60 });
      expect(await (await start("/new")).statuses("/new")).toEqual([429]);
    });

    // Middleware would have to be one `limit()` on both, which the frameworks' own tests cover.
    test.for(PATHS)(
      "is one on two routes when it has a name, $path",
      { skip: driver.hasMiddleware },
      async ({ budget }) => {
        const shared = own({ name: "reports" });
        const site = await serve(driver, budget(100), [get("/a", shared), get("/b", shared)]);
        expect(await site.statuses("/a", "/b")).toEqual([200, 429]);
      },
    );

    test("takes a window beside maxLoad after several limits", async () => {
      const { now } = perMinute(0);
      const limits = [
        { name: "burst", maxLoad: 10, window: "1s" },
        { name: "hour", maxLoad: 100, window: "1h" },
      ];
      const site = await serve(driver, { limits, now, key }, [get("/", own({ window: "1m" }))]);
      expect(await site.statuses(ada, bob)).toEqual([200, 200]);
      expect(waitOf(await site.get("/", ada))).toEqual([429, 60_000]);
    });
  });
}
