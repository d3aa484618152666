import { describe, expect, test } from "vitest";
import { BAD_TOKEN, Checkpoint } from "../checkpoint.ts";
import type { Driver } from "../driver.ts";
import { from, get, LOCAL, limiterOf, PATHS, perMinute, serve, used } from "../fixtures.ts";
import { placesIn, user } from "./support.ts";

export function describeDenyLists(driver: Driver): void {
  const addresses = ["203.0.113.1", "203.0.113.2", "203.0.113.3", "203.0.113.4"];

  describe("deny lists", () => {
    test.for(placesIn(driver))("of the app, $place and of the route add up", async ({ start }) => {
      const [first, second, third] = addresses.map((address) => ({ deny: [address] }));
      const site = await start({ ...perMinute(10), trustProxy: 1, ...first }, second, [
        get("/own", third),
        get("/plain"),
      ]);
      const statuses = async (path: string) =>
        (await Promise.all(addresses.map((address) => site.get(path, from(address))))).map(
          ({ status }) => status,
        );
      expect(await statuses("/api/own")).toEqual([403, 403, 403, 200]);
      expect(await statuses("/api/plain")).toEqual([403, 403, 200, 200]);
    });

    test("are each read with the key beside them", async () => {
      const site = await serve(driver, { ...perMinute(10), key: { header: "x-user" }, deny: ["mallory"] }, [
        get("/", { key: { header: "x-org" }, deny: ["evil"] }),
      ]);
      const as = (name: string, org: string) => ({ ...user(name), "x-org": org });
      expect(await site.statuses(as("mallory", "acme"), as("ada", "evil"), as("evil", "acme"))).toEqual([
        403, 403, 200,
      ]);
    });

    test("are not lifted by a route", async () => {
      const routes = [
        get("/empty", { deny: [] }),
        get("/skip", { skip: () => true }),
        get("/allow", { allow: [LOCAL] }),
        get("/free", { load: 0 }),
        get("/own", { ...perMinute(5), name: "own" }),
      ];
      const site = await serve(driver, { ...perMinute(10), deny: [LOCAL] }, routes);
      expect(await site.statuses(...routes.map(({ path }) => path))).toEqual([403, 403, 403, 403, 403]);
    });

    test("of a route answer before the middleware in between", async () => {
      const site = await serve(driver, perMinute(10), [get("/", { deny: [LOCAL] })], {
        between: new Checkpoint(driver).between,
      });
      expect(await site.statuses(BAD_TOKEN)).toEqual([403]);
    });

    test.for(PATHS)("cost nothing in any budget, $path", async ({ budget }) => {
      const [limiter, own] = [limiterOf(budget(10)), limiterOf({ ...budget(10), name: "own" })];
      const site = await serve(driver, { limiter }, [
        get("/", { limiter: own, deny: [LOCAL] }),
        get("/late", { limiter: own, key: async () => "mallory", deny: ["mallory"] }),
      ]);
      expect(await site.statuses("/", "/late")).toEqual([403, 403]);
      expect([await used(limiter), await used(own), await used(own, "mallory")]).toEqual([0, 0, 0]);
    });
  });
}
