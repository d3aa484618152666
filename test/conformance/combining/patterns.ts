import { describe, expect, test } from "vitest";
import { rateLimitFields } from "../client.ts";
import type { Driver, Options } from "../driver.ts";
import { get, LOCAL, PATHS, perMinute, serve } from "../fixtures.ts";
import { StagedShedder } from "../shedders.ts";
import { costsOf, leftIn, post, recordingLogger, user, waitOf } from "./support.ts";

const MALFORMED = [
  "export",
  "/a/*/b",
  "/files*",
  "/files/**",
  "/search?q=1",
  "POST export",
  "GET POST /export",
];

export function describePatterns(driver: Driver): void {
  /** An app with no routes, since patterns need no router. */
  async function expectCosts(options: Options, costs: Record<string, number>): Promise<void> {
    const site = await serve(driver, { ...perMinute(1000), logger: recordingLogger(), ...options }, []);
    expect(await costsOf(site, 1000, Object.keys(costs))).toEqual(costs);
  }

  describe("routes", () => {
    test("match a method, HEAD with GET, or any method", () =>
      expectCosts(
        { routes: { "POST /export": { load: 5 }, "GET /report": { load: 3 }, "/any": { load: 2 } } },
        {
          "POST /export": 5,
          "/export": 1,
          "/report?page=2": 3,
          "HEAD /report": 3,
          "POST /report": 1,
          "/any": 2,
          "DELETE /any": 2,
        },
      ));

    test("match one whole segment with a name, and the rest with a star", () =>
      expectCosts(
        { routes: { "/users/:id/report": { load: 2 }, "/files/*": { load: 3 }, "/a.b": { load: 4 } } },
        {
          "/users/7/report": 2,
          "/users/report": 1,
          "/users/7/8/report": 1,
          "/users/7/report/more": 1,
          "/users/7/reports": 1,
          "/files/": 3,
          "/files/a/b.txt": 3,
          "/files": 1,
          "/filesystem": 1,
          "/a.b": 4,
          "/axb": 1,
        },
      ));

    test.for(["as written", "reversed"])("apply the most specific entry, %s", (order) => {
      const entries = ["/*", "/a/*", "/:x/b", "/a/:y", "POST /a/:y", "/a/c", "/a/c/d/e"].map(
        (pattern, index) => [pattern, { load: index + 2 }] as const,
      );
      return expectCosts(
        { routes: Object.fromEntries(order === "reversed" ? entries.reverse() : entries) },
        {
          "/z": 2,
          "/a/b/c": 3,
          "/a/c/d": 3,
          "/z/b": 4,
          "/a/b": 5,
          "POST /a/b": 6,
          "POST /a/c": 7,
          "/a/c/d/e": 8,
        },
      );
    });

    test("apply one entry only", () =>
      expectCosts(
        { routes: { "/a/*": { load: 5 }, "/a/b": {}, "/c/*": false, "/c/d": { load: 2 } } },
        { "/a/b": 1, "/c/d": 2, "/c/e": 0 },
      ));

    test("pass a request uncounted with false", async () => {
      const site = await serve(driver, { ...perMinute(0), routes: { "GET /files/*": false } }, [
        get("/files/:id"),
        post("/files/:id"),
      ]);
      const answer = await site.get("/files/7");
      expect([answer.status, rateLimitFields(answer), (await site.send("POST", "/files/7")).status]).toEqual([
        200,
        [],
        429,
      ]);
    });

    test("match the whole path in nested routers, and give way to a route's own load", async () => {
      const routers = [{ prefix: "/orgs/:org", routes: [get("/list"), get("/export", { load: 5 })] }];
      const site = await serve(driver, { ...perMinute(100), routes: { "/orgs/:id/*": { load: 2 } } }, [], {
        routers,
      });
      const costs = { "/orgs/a/list": 2, "/orgs/a/export": 5 };
      expect(await costsOf(site, 100, Object.keys(costs))).toEqual(costs);
    });

    test.for(PATHS)("add, inherit and replace budgets, $path", async ({ budget }) => {
      const routes = {
        "/login": { ...budget(1), window: "15m", name: "login" },
        "/report/:id": { maxLoad: 1, inherit: true },
        "/poll": { maxLoad: 900, replace: true },
      };
      const site = await serve(
        driver,
        { ...budget(2), key: { header: "x-user" }, routes },
        Object.keys(routes).map((path) => get(path)),
      );
      const as = (name: string, path: string) => site.get(path, user(name));
      expect([leftIn(await as("ada", "/login")), leftIn(await as("ada", "/report/1"))]).toEqual([
        [1, 0],
        [0, 0],
      ]);
      expect([waitOf(await as("ada", "/login")), waitOf(await as("bob", "/login"))]).toEqual([
        [429, 900_000],
        [429, 900_000],
      ]);
      expect([leftIn(await as("bob", "/report/1")), waitOf(await as("bob", "/report/2"))]).toEqual([
        [1, 0],
        [429, 60_000],
      ]);
      expect(leftIn(await as("ada", "/poll"))).toEqual([899]);
    });

    test("take a priority and a deny list", async () => {
      const staged = new StagedShedder();
      await staged.overload();
      const routes = { "/vital": { priority: "critical" as const }, "/closed": { deny: [LOCAL] } };
      const site = await serve(driver, { ...perMinute(10), shed: staged.shedder, routes }, [
        get("/"),
        get("/vital"),
        get("/closed"),
      ]);
      expect(await site.statuses("/", "/vital", "/closed")).toEqual([503, 200, 403]);
    });

    test.for([
      ["enabled", { enabled: false }],
      ["dryRun", { dryRun: true }],
    ] as const)("make a budget follow the app's %s", async ([, off]) => {
      const site = await serve(driver, {
        ...perMinute(10),
        ...off,
        routes: { "/": { ...perMinute(0), name: "own" } },
      });
      expect(await site.statuses("/")).toEqual([200]);
    });

    test("throw at start-up for a malformed pattern, naming it", async () => {
      for (const pattern of [...MALFORMED, "/users/:"]) {
        await expect(serve(driver, { routes: { [pattern]: { load: 5 } } })).rejects.toThrow(pattern);
      }
    });

    test("throw at start-up for bad options", async () => {
      await expect(serve(driver, { routes: { "/": { load: -1 } } })).rejects.toThrow(/load.*-1/);
      await expect(serve(driver, { routes: { "/": { laod: 5 } as Options } })).rejects.toThrow("laod");
      await expect(serve(driver, { routes: { "/export": 5 as never } })).rejects.toThrow("/export");
    });
  });

  describe("skipPaths", () => {
    test("takes a named segment", () =>
      expectCosts(
        { skipPaths: ["/files/:id"] },
        { "/files/7": 0, "POST /files/7": 0, "/files": 1, "/files/7/secret": 1 },
      ));

    test("takes a method", () =>
      expectCosts({ skipPaths: ["GET /health"] }, { "/health": 0, "HEAD /health": 0, "POST /health": 1 }));

    test("throws at start-up for a malformed pattern, naming it", async () => {
      for (const pattern of MALFORMED)
        await expect(serve(driver, { skipPaths: [pattern] })).rejects.toThrow(pattern);
    });
  });

  describe.for(["routes", "skipPaths"])("a pattern in %s", (option) => {
    async function warningsFor(patterns: string[]) {
      const logger = recordingLogger();
      const given =
        option === "routes"
          ? Object.fromEntries(patterns.map((pattern) => [pattern, { load: 2 }]))
          : patterns;
      const routers = [{ prefix: "/orgs/:org", routes: [get("/teams/:id")] }];
      const site = await serve(
        driver,
        { ...perMinute(100), logger, [option]: given },
        [get("/"), post("/export"), get("/users/:id")],
        { routers },
      );
      await site.get();
      const afterFirst = [...logger.codes];
      await site.statuses("/", "/users/7", "/exprot");
      expect(logger.codes).toEqual(afterFirst);
      return logger;
    }

    test.for(["/exprot", "GET /export", "/orgs/:org/tems/:id"])(
      "such as %s, which no route can match, warns once where routes can be listed",
      async (pattern) => {
        const { codes, messages } = await warningsFor(["/users/:id", pattern]);
        expect(codes).toEqual(driver.listsRoutes ? ["LOADGATE_UNMATCHED_PATTERN"] : []);
        expect(messages).toEqual(driver.listsRoutes ? [expect.stringContaining(pattern)] : []);
      },
    );

    test("that a route can match does not warn", async () => {
      const patterns = [
        "POST /export",
        "/export",
        "GET /users/:name",
        "/users/7",
        "/users/*",
        "/:any",
        "/orgs/acme/teams/:id",
        "/orgs/*",
      ];
      expect((await warningsFor(patterns)).codes).toEqual([]);
    });
  });
}
