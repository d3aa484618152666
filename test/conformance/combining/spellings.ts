import { describe, expect, test } from "vitest";
import type { Driver, Options } from "../driver.ts";
import { get, perMinute, serve } from "../fixtures.ts";
import { costsOf, leftIn } from "./support.ts";

/** Routers differ on whether these are `/api/health`. */
const NEAR = ["/API/health", "/api/Health", "/api/health/", "/api/%68ealth", "/api/health?full=1"];
/** Few routers take these for it. */
const FAR = [
  "/api//health",
  "//api/health",
  "/api/health//",
  "/api/./health",
  "/api/x/../health",
  "/api/x/%2e%2e/health",
  "/api%2fhealth",
  "/api/health;x",
  "/api/%2568ealth",
  "/api/health/..",
  "/api/health/../secret",
  "/api/secret?/api/health",
];

const CHEAPER: [string, Options][] = [
  ["skipPaths", { skipPaths: ["/api/health"] }],
  ["false", { routes: { "/api/health": false } }],
  ["a lower load", { routes: { "/api/health": { load: 0 } } }],
  ["a load callback", { routes: { "/api/health": { load: () => 0 } } }],
  ["skip", { routes: { "/api/health": { skip: () => true } } }],
  ["allow", { routes: { "/api/health": { allow: ["127.0.0.1"] } } }],
  ["dryRun", { routes: { "/api/health": { dryRun: true } } }],
  ["replace", { routes: { "/api/health": { maxLoad: 100, replace: true } } }],
];

export function describeSpellings(driver: Driver): void {
  const health = get("/api/health", undefined, () => ({ body: "health" }));
  const others = ["/:a", "/:a/:b", "/:a/:b/:c", "/:a/:b/:c/:d"].map((path) =>
    get(path, undefined, () => ({ body: "other" })),
  );

  /** The spellings that are answered with this body. */
  async function reaching(body: string, options: Options, spellings: string[]): Promise<string[]> {
    const site = await serve(driver, options, [health, ...others]);
    const answers = await Promise.all(spellings.map((path) => site.get(path)));
    return spellings.filter((_path, index) => answers[index].body === body);
  }

  describe("another spelling of a path", () => {
    test("pays the load in routes", async () => {
      const routes = { "/api/health": { load: 5 }, "/users/:id/report": { load: 3 } };
      const site = await serve(driver, { ...perMinute(1000), routes }, [
        health,
        get("/users/:id/report"),
        ...others,
      ]);
      const costs = {
        ...Object.fromEntries([...NEAR, ...FAR.slice(0, 5)].map((path) => [path, 5])),
        "/USERS/7/report/": 3,
        // To a router each of these is one value of the parameter.
        "/users/a%2fb/report": 3,
        "/users/a%5cb/report": 3,
        "/users/;/report": 3,
        "/users/..%2f../report": 3,
      };
      expect(await costsOf(site, 1000, Object.keys(costs))).toEqual(costs);
    });

    test.for<[string, Options]>([
      ["refundWhen", { load: 5, refundWhen: () => false }],
      ["a priority", { load: 5, priority: "low" }],
      ["replace", { maxLoad: 0, replace: true }],
    ])("keeps the strict part of an entry that has %s", async ([, options]) => {
      const site = await serve(
        driver,
        { ...perMinute(4), routes: { "/api/health": options, "/api/*": { load: 0 } } },
        others,
      );
      expect(await site.statuses("/api/health/", "/API/health", "/api/%68ealth", "/api//health")).toEqual([
        429, 429, 429, 429,
      ]);
    });

    test("does not take a trailing slash for a parameter", async () => {
      const site = await serve(driver, { ...perMinute(0), skipPaths: ["/users/:id"] }, [get("/users/:id")]);
      expect(await site.statuses("/users/7", "/users/")).toEqual([200, 429]);
    });

    test("does not get an expensive route cheaply", async () => {
      const spellings = [
        ...NEAR,
        ...FAR,
        "/free/../api/health",
        "/free/%2e%2e/api/health",
        "http://app.test/api/health",
      ];
      const routes = { "/api/health": { load: 5 }, "/free/*": false } as const;
      expect(await reaching("health", { limiter: false }, spellings)).toContain("/api/health?full=1");
      expect(await reaching("health", { ...perMinute(4), routes }, spellings)).toEqual([]);
    });

    test("does not get a route with a load of its own cheaply", async () => {
      const site = await serve(driver, perMinute(4), [{ ...health, limit: { load: 5 } }]);
      const answers = await Promise.all([...NEAR, ...FAR].map((path) => site.get(path)));
      expect(answers.filter(({ status }) => status === 200)).toEqual([]);
    });

    test("does not get around a budget or a deny list in routes", async () => {
      for (const options of [{ ...perMinute(0), name: "own" }, { deny: ["127.0.0.1"] }]) {
        expect(await reaching("health", { routes: { "/api/health": options } }, [...NEAR, ...FAR])).toEqual(
          [],
        );
      }
    });

    test.for(CHEAPER)("does not take %s to another route", async ([, options]) => {
      const site = await serve(driver, { ...perMinute(0), ...options }, [health, ...others]);
      expect((await site.get("/api/health")).body).toBe("health");
      const spellings = [...NEAR, ...FAR];
      const answers = await Promise.all(spellings.map((path) => site.get(path)));
      expect(spellings.filter((_path, index) => answers[index].body === "other")).toEqual([]);
    });

    test("does not take an exempt prefix to another route", async () => {
      const spellings = [
        "/files/../secret",
        "/files/%2e%2e/secret",
        "/files/a/../../secret",
        "/files/..%2fsecret",
        "/files%2fa",
      ];
      expect(await reaching("other", { limiter: false }, spellings)).toContain("/files/../secret");
      expect(await reaching("other", { ...perMinute(0), routes: { "/files/*": false } }, spellings)).toEqual(
        [],
      );
    });

    test("is exempt where the framework sends it to the exempt route", async () => {
      const sentThere = await reaching("health", { limiter: false }, NEAR);
      expect(sentThere.length).toBeGreaterThan(1);
      expect(await reaching("health", { ...perMinute(0), routes: { "/api/health": false } }, NEAR)).toEqual(
        sentThere,
      );
    });
  });

  describe("paths of 16 KB", () => {
    // Node takes 16 KB for the whole head of a request.
    const long = (part: string): string => part.repeat(16_000 / part.length);

    test("are matched against patterns, and quickly", async () => {
      const routes = {
        "/files/*": { load: 2 },
        "/:a/:b/:c/:d/end": { load: 3 },
        "/users/:id": false,
      } as const;
      const site = await serve(
        driver,
        { ...perMinute(100), routes, skipPaths: ["/:a/:b/skip"], logger: { warn() {} } },
        [],
      );
      const paths = [
        `/files/${long("a/")}`,
        `/${long("a")}/b/c/d/end`,
        `/files/${long("%41")}`,
        `/files/${long("/")}a`,
        `/${long("a/../")}files/a`,
        `/${long("a/")}`,
      ];
      const before = process.cpuUsage();
      const costs = Object.values(await costsOf(site, 100, paths));
      expect([costs, site.errors]).toEqual([[2, 3, 2, 2, 2, 1], []]);
      expect(process.cpuUsage(before).user / 1000).toBeLessThan(1000);
    });

    test("pay the app's load when they reach no route", async () => {
      const routers = [{ prefix: "/orgs/:org", routes: [get("/export", { load: 5 })] }];
      const site = await serve(driver, perMinute(10), [], { routers });
      const answer = await site.get(`/other/${long("a/")}`);
      expect([answer.status, leftIn(answer), site.errors]).toEqual([404, [9], []]);
    });
  });
}
