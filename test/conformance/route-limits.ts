import { describe, expect, test } from "vitest";
import { listIn, remaining } from "./client.ts";
import type { Driver } from "./driver.ts";
import { from, get, LOCAL, limiterOf, PATHS, serve, used } from "./fixtures.ts";

export function describeRouteLimits(driver: Driver): void {
  describe.for(PATHS)("a route's own options, $path", ({ budget }) => {
    test("its load replaces the app's: 5, not 6", async () => {
      const route = get("/export", { load: 5 }, ({ decision }) => ({ body: `left ${decision?.remaining}` }));
      const site = await serve(driver, budget(10), [get("/"), route]);
      const first = await site.get("/export");
      expect([listIn(first, "ratelimit"), first.body]).toEqual([{ default: { r: 5, t: 60 } }, "left 5"]);
      expect(await site.statuses("/export", "/")).toEqual([200, 429]);
    });

    test("its load may be lower than the app's", async () => {
      const site = await serve(driver, { ...budget(10), load: 4 }, [get("/", { load: 1 })]);
      expect([remaining(await site.get()), remaining(await site.get())]).toEqual([9, 8]);
    });

    test("a load that does not fit costs nothing", async () => {
      const site = await serve(driver, budget(7), [get("/"), get("/export", { load: 5 })]);
      await site.get("/export");
      const refusal = await site.get("/export");
      expect([refusal.status, remaining(refusal)]).toEqual([429, 2]);
      expect(remaining(await site.get())).toBe(1);
    });

    test("it inherits the key and the other options, and asks each callback once", async () => {
      const asked: string[] = [];
      const site = await serve(
        driver,
        {
          ...budget(5),
          skip: () => asked.push("skip") < 0,
          key: (request) => asked.push("key") && driver.header(request, "x-user"),
          headers: "legacy",
          status: 503,
        },
        [get("/", { load: 3 })],
      );
      expect((await site.get("/", { "x-user": "ada" })).headers["x-ratelimit-remaining"]).toBe("2");
      expect(asked).toEqual(["skip", "key"]);
      expect(await site.statuses({ "x-user": "ada" }, { "x-user": "bob" })).toEqual([503, 200]);
    });

    test("what the app skips stays skipped", async () => {
      const skip = (request: unknown) => driver.header(request, "x-skip") === "yes";
      const site = await serve(driver, { ...budget(1), skip }, [get("/", { load: 5 })]);
      expect(await site.statuses({ "x-skip": "yes" }, "/")).toEqual([200, 429]);
    });

    test("its key moves the charge to another tenant", async () => {
      const limiter = limiterOf(budget(10));
      const site = await serve(driver, { limiter, load: 2 }, [get("/", { key: () => "ada" })]);
      await site.get();
      expect([await used(limiter, LOCAL), await used(limiter, "ada")]).toEqual([0, 2]);
    });

    test("its skip makes the request free", async () => {
      const site = await serve(driver, budget(2), [get("/"), get("/free", { skip: () => true })]);
      expect((await site.get("/free")).headers).not.toHaveProperty("ratelimit");
      expect(remaining(await site.get())).toBe(1);
    });

    test("naming a budget adds a second one, and the fields list both", async () => {
      const site = await serve(driver, budget(10), [get("/login", { ...budget(2), name: "login" })]);
      const answer = await site.get("/login");
      expect(listIn(answer, "ratelimit-policy")).toEqual({
        default: { q: 10, w: 60 },
        login: { q: 2, w: 60 },
      });
      expect(listIn(answer, "ratelimit")).toEqual({ default: { r: 9, t: 60 }, login: { r: 1, t: 60 } });
    });

    test("two budgets with the same name stay apart in the fields", async () => {
      const site = await serve(driver, budget(10), [get("/", budget(2))]);
      expect(Object.values(listIn(await site.get(), "ratelimit")).map(({ r }) => r)).toEqual([9, 1]);
    });

    test("a refusal by the second budget costs nothing in the first", async () => {
      const routes = [get("/"), get("/login", { ...budget(1), name: "login" })];
      const site = await serve(driver, budget(10), routes);
      await site.get("/login");
      const refusal = await site.get("/login");
      expect(JSON.parse(refusal.body)).toMatchObject({ status: 429, "violated-policies": ["login"] });
      expect(listIn(refusal, "ratelimit")).toEqual({ login: { r: 0, t: 60 } });
      expect(remaining(await site.get())).toBe(8);
    });

    test("a refusal by the first budget costs nothing in the second", async () => {
      const limiter = limiterOf({ ...budget(10), name: "login" });
      const site = await serve(driver, budget(1), [get("/", { limiter })]);
      expect(await site.statuses("/", "/")).toEqual([200, 429]);
      expect(await used(limiter)).toBe(1);
    });

    test("a fine stands when the charges are taken back", async () => {
      const outer = limiterOf(budget(100));
      const fining = { ...budget(10), name: "inner", penalties: { overstep: 0.2 } };
      const inner = limiterOf(fining);
      const site = await serve(driver, { limiter: outer }, [get("/", { limiter: inner, load: 10 })]);
      expect(await site.statuses("/", "/")).toEqual([200, 429]);
      expect([await used(outer), await used(inner)]).toEqual([1, 12]);
    });

    test("a user's budget sits inside the organisation's", async () => {
      const perUser = { ...budget(2), name: "user", key: { header: "x-user" } };
      const site = await serve(driver, { ...budget(3), key: () => "acme" }, [get("/", perUser)]);
      const [ada, bob] = [{ "x-user": "ada" }, { "x-user": "bob" }];
      expect(await site.statuses(ada, ada, ada, bob, bob)).toEqual([200, 200, 429, 200, 429]);
    });

    test("a second budget sits behind the same proxies", async () => {
      const site = await serve(driver, { ...budget(10), trustProxy: 1 }, [get("/", budget(1))]);
      const addresses = ["203.0.113.7", "203.0.113.7", "203.0.113.8"];
      expect(await site.statuses(...addresses.map(from))).toEqual([200, 429, 200]);
    });

    test("each route has its own budget, which its HEAD shares", async () => {
      const own = () => ({ ...budget(1), name: "own" });
      const site = await serve(driver, budget(10), [get("/a", own()), get("/b", own())]);
      expect(await site.statuses("/a", "/b")).toEqual([200, 200]);
      expect((await site.send("HEAD", "/a")).status).toBe(429);
    });

    test("naming the app's own limiter again charges it once", async () => {
      const limiter = limiterOf(budget(10));
      const site = await serve(driver, { limiter }, [get("/", { limiter, load: 5 })]);
      expect(listIn(await site.get(), "ratelimit")).toEqual({ default: { r: 5, t: 60 } });
      expect(await used(limiter)).toBe(5);
    });
  });
}
