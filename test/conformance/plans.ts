import { createLimiter, type Plan } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { type Answer, listIn } from "./client.ts";
import { eventsOf, fail, user } from "./combining/support.ts";
import type { Driver, Options } from "./driver.ts";
import { eventually, get, LOCAL, limiterOf, PATHS, START, serve, used } from "./fixtures.ts";

const LIMITS = [
  { name: "burst", maxLoad: 2, window: "1s" },
  { name: "hour", maxLoad: 20, window: "1h" },
];

function sizesIn(answer: Answer): unknown[] {
  return Object.values(listIn(answer, "ratelimit-policy")).map(({ q }) => q);
}

export function describePlans(driver: Driver): void {
  const key = (request: unknown) => driver.header(request, "x-user");

  describe.for(PATHS)("plan $path", ({ budget }) => {
    const twoLimits = () => ({ now: () => START, store: budget(0).store, limits: LIMITS });

    test.for(["at once", "later"])(
      "that answers %s sizes each customer, and the fields show it",
      async (when) => {
        const plans: Record<string, Plan | null> = {
          ada: { burst: 3, hour: 50 },
          bob: { hour: 1 },
          eve: null,
        };
        const find = (request: unknown) => plans[String(key(request))];
        const site = await serve(driver, {
          ...twoLimits(),
          key,
          plan: when === "later" ? async (r) => find(r) : find,
        });
        const names = ["ada", "bob", "eve", "other"];
        const sizes = await Promise.all(names.map(async (name) => sizesIn(await site.get("/", user(name)))));
        expect(sizes).toEqual([
          [3, 50],
          [2, 1],
          [2, 20],
          [2, 20],
        ]);
        expect(await site.statuses(user("ada"), user("ada"), user("ada"))).toEqual([200, 200, 429]);
        const refusal = await site.get("/", user("bob"));
        expect([sizesIn(refusal), JSON.parse(refusal.body)["violated-policies"]]).toEqual([[2, 1], ["hour"]]);
      },
    );

    test("keeps usage through a change, and the decision has the size", async () => {
      let size = 1;
      const site = await serve(driver, { ...budget(9), plan: () => size, headers: "legacy" }, [
        get("/", undefined, ({ decision }) => ({ body: `${decision?.used} of ${decision?.maxLoad}` })),
      ]);
      expect(await site.statuses("/", "/")).toEqual([200, 429]);
      size = 3;
      const { body, headers } = await site.get();
      expect([body, headers["x-ratelimit-limit"], headers["x-ratelimit-remaining"]]).toEqual([
        "2 of 3",
        "3",
        "1",
      ]);
    });

    test("gives way to an override, also in the fields", async () => {
      const limiter = limiterOf(budget(9));
      const site = await serve(driver, { limiter, plan: () => 1 });
      await limiter.override(LOCAL, 2, { for: "1h" });
      expect(sizesIn(await site.get())).toEqual([2]);
      expect(await site.statuses("/", "/")).toEqual([200, 429]);
    });

    test.for<[string, Options, number[]]>([
      ["a load", { load: 3 }, [5, 50]],
      ["a load from a callback", { load: async () => 3 }, [5, 50]],
      ["a cap", { concurrency: 1 }, [5, 50]],
      ["a budget of its own", { name: "own", maxLoad: 7 }, [5, 50, 7]],
      ["inherit", { inherit: true }, [5, 50, 5, 50]],
      ["inherit and a size", { inherit: true, maxLoad: 7, window: "1m" }, [5, 50, 7]],
      ["replace", { replace: true, key: "path" }, [5, 50]],
      ["inherit and limits", { inherit: true, limits: [LIMITS[0]] }, [5, 50, 2]],
      ["resize", { resize: { burst: 7 } }, [50, 7]],
    ])("is asked once under a route with %s", async ([, route, sizes]) => {
      let asked = 0;
      const plan = async () => {
        asked++;
        return { burst: 5, hour: 50 };
      };
      const logger = { warn: () => undefined };
      const app = { ...twoLimits(), plan, logger, routes: { "/pattern": route } };
      const site = await serve(driver, app, [get("/", route), get("/pattern")]);
      for (const path of ["/", "/pattern"]) {
        asked = 0;
        expect([sizesIn(await site.get(path)), asked]).toEqual([sizes, 1]);
      }
    });

    test.for<Plan>([4, { api: 4 }])("%j reaches an inherited limit that has a new name", async (plan) => {
      const site = await serve(driver, { ...budget(1), name: "api", plan: () => plan }, [
        get("/", { replace: true, window: "1s" }),
      ]);
      expect(Object.values(listIn(await site.get(), "ratelimit-policy"))).toEqual([{ q: 4, w: 1 }]);
    });

    test("on a route takes the place of the app's, for the same usage", async () => {
      const site = await serve(driver, { ...budget(9), plan: () => 3 }, [
        get("/"),
        get("/small", { plan: () => 1 }),
      ]);
      expect(sizesIn(await site.get("/small"))).toEqual([1]);
      expect(await site.statuses("/small", "/", "/", "/")).toEqual([429, 200, 200, 429]);
    });

    test.for([2, () => 2])("holds on a route that names the same limiter, with the load %o", async (load) => {
      const limiter = limiterOf(budget(1));
      const site = await serve(driver, { limiter, plan: () => 5 }, [get("/", { limiter, load })]);
      expect([await site.statuses("/", "/", "/"), await used(limiter)]).toEqual([[200, 200, 429], 4]);
    });

    test("on a route leaves a resized limit as the route sized it", async () => {
      const site = await serve(driver, twoLimits(), [
        get("/", { resize: { burst: 7 }, plan: () => ({ hour: 50 }) }),
      ]);
      expect(sizesIn(await site.get())).toEqual([50, 7]);
    });

    test("is not asked for a request that passes uncounted or is denied", async () => {
      const site = await serve(driver, { ...budget(1), key, plan: fail, allow: ["ada"], deny: ["eve"] });
      expect(await site.statuses(user("ada"), user("eve"))).toEqual([200, 403]);
    });

    test("holds for a request that never reaches its route", async () => {
      const limiter = limiterOf(budget(1));
      const routes = [get("/", { load: 0 })];
      const site = await serve(driver, { limiter, plan: () => 3 }, routes, { between: async () => 401 });
      for (const count of [1, 2, 3]) {
        expect(await site.statuses("/")).toEqual([401]);
        await eventually(async () => expect(await used(limiter)).toBe(count));
      }
    });

    test("holds for a wait, for a later budget's wait and for a metered cost", async () => {
      const limiter = limiterOf(budget(1));
      const site = await serve(driver, { limiter, plan: () => 9, wait: "1s", load: 2, actualLoad: () => 8 }, [
        get("/", { ...budget(1), name: "own", window: "1h", plan: () => 2 }),
      ]);
      expect(await site.statuses("/")).toEqual([200]);
      await eventually(async () => expect(await used(limiter)).toBe(8));
      expect((await site.get()).headers["retry-after"]).toBe("60");
    });

    test.for<[string, () => unknown, string]>([
      ["throws", fail, "The token is bad."],
      ["rejects", async () => fail(), "The token is bad."],
      ["gives an unknown name", () => ({ hours: 5 }), 'received "hours"'],
      ["gives a negative size", () => ({ hour: -1 }), "received -1"],
      ["gives NaN", async () => ({ hour: Number.NaN }), "received NaN"],
      ["gives text", () => ({ hour: "5" }), 'received "5"'],
      ["gives the name of a plan", () => "pro", 'received "pro"'],
      ["gives one number for two limits", () => 5, "received 5"],
    ])("that %s is an error, and charges nothing", async ([, plan, cause]) => {
      const limiter = createLimiter(twoLimits());
      const accepted = eventsOf(limiter, "accepted");
      const site = await serve(driver, { limiter, plan: plan as Options["plan"] }, [
        get("/"),
        get("/dear", { load: 2 }),
      ]);
      expect(await site.statuses("/", "/dear")).toEqual([500, 500]);
      expect(site.errors).toMatchObject(Array(2).fill({ message: expect.stringContaining(cause) }));
      expect([accepted, await used(limiter)]).toEqual([[], 0]);
    });

    test("that is bad on a route leaves the app's load charged, once", async () => {
      const limiter = limiterOf(budget(9));
      const site = await serve(driver, { limiter }, [get("/", { load: 3, plan: () => -1 })]);
      expect([await site.statuses("/"), await used(limiter)]).toEqual([[500], 1]);
    });

    test("that is bad is an error under replace too", async () => {
      const site = await serve(driver, { ...budget(9), plan: () => ({ other: 1 }) }, [
        get("/", { replace: true }),
      ]);
      expect(await site.statuses("/")).toEqual([500]);
    });
  });

  test("a plan that is no function throws at start-up", async () => {
    await expect(serve(driver, { plan: 5 as never })).rejects.toThrow('Option "plan" must be a function');
  });
}
