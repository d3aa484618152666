import { createLimiter } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import type { Driver } from "../driver.ts";
import { get, LOCAL, PATHS, START, serve } from "../fixtures.ts";
import { storeOn, user, waitOf } from "./support.ts";

const now = (): number => START;
const limits = [
  { name: "burst", maxLoad: 2, window: "1s" },
  { name: "hour", maxLoad: 5, window: "1h" },
];

export function describeResizing(driver: Driver): void {
  describe.for(PATHS)("resize, $path", ({ budget }) => {
    const several = () => ({ limits, now, store: budget(0).store });

    test("with a number gives the route its own count, and charges the other limit as usual", async () => {
      const site = await serve(driver, several(), [get("/"), get("/tiles", { resize: { burst: 4 } })]);
      expect(await site.statuses("/tiles", "/tiles", "/tiles", "/tiles")).toEqual([200, 200, 200, 200]);
      expect(waitOf(await site.get("/tiles"))).toEqual([429, 1000]);
      expect(await site.statuses("/")).toEqual([200]);
      expect([waitOf(await site.get()), waitOf(await site.get("/tiles"))]).toEqual([
        [429, 3_600_000],
        [429, 3_600_000],
      ]);
    });

    test("is open to a tenant that has spent the app's count, apart for each route and tenant", async () => {
      const resize = { burst: 1 };
      const site = await serve(driver, { ...several(), key: { header: "x-user" } }, [
        get("/plain"),
        get("/", { resize }),
        get("/b", { resize }),
      ]);
      expect(await site.statuses("/plain", "/plain", "/plain")).toEqual([200, 200, 429]);
      expect(await site.statuses("/", "/", "/b", user("ada"))).toEqual([200, 429, 200, 200]);
    });

    test("with false leaves the limit out", async () => {
      const limiter = createLimiter(several());
      const site = await serve(driver, { limiter }, [
        get("/feed", { resize: { hour: false } }),
        get("/stream", { resize: { burst: false } }),
        get("/free", { resize: { burst: false, hour: false } }),
      ]);
      const usage = async () => (await limiter.stats(LOCAL)).limits.map(({ used }) => used);
      expect(await site.statuses(...Array(6).fill("/stream"))).toEqual([200, 200, 200, 200, 200, 429]);
      expect(await usage()).toEqual([0, 5]);
      expect(await site.statuses("/feed", "/feed", "/feed", "/free")).toEqual([200, 200, 429, 200]);
      expect(await usage()).toEqual([2, 5]);
    });

    test("charges the route's load to every limit", async () => {
      const limiter = createLimiter(several());
      const site = await serve(driver, { limiter }, [get("/", { resize: { burst: 3 }, load: 3 })]);
      expect(await site.statuses("/", "/")).toEqual([200, 429]);
      expect((await limiter.stats(LOCAL)).limits.map(({ used }) => used)).toEqual([0, 3]);
    });
  });

  describe("resize", () => {
    test("counts together in two processes", async () => {
      const rows = new Map<string, string>();
      const start = () =>
        serve(driver, { limits, now, store: storeOn(rows) }, [
          get("/"),
          get("/tiles", { resize: { burst: 3 } }),
        ]);
      const [one, other] = [await start(), await start()];
      expect(await one.statuses("/", "/tiles", "/tiles")).toEqual([200, 200, 200]);
      expect(await other.statuses("/tiles", "/tiles", "/", "/")).toEqual([200, 429, 200, 429]);
    });

    test("of a limit that does not exist is an error that names it", async () => {
      // Middleware cannot know the earlier budget until a request comes.
      const error = await serve(driver, { limits, now }, [get("/", { resize: { brust: 4 } })]).then(
        (site) => site.get().then(() => site.errors[0]),
        (thrown) => thrown,
      );
      expect(String(error)).toContain("brust");
    });
  });
}
