import type { Ending } from "@loadgate/core/http";
import { describe, expect, test } from "vitest";
import type { Driver } from "./driver.ts";
import { collectWarnings, eventually, get, LOCAL, latch, limiterOf, PATHS, serve, used } from "./fixtures.ts";

/** A `refundWhen` that notes each ending that it is asked about. */
function noting(endings: Ending[], refunds: (ending: Ending) => boolean): (ending: Ending) => boolean {
  return (ending) => {
    endings.push(ending);
    return refunds(ending);
  };
}

export function describeRefunds(driver: Driver): void {
  describe.for(PATHS)("refundWhen $path", ({ budget }) => {
    test("counts only failures, and is asked once for each request let through", async () => {
      const limiter = limiterOf(budget(2));
      const endings: Ending[] = [];
      const routes = [get("/"), get("/wrong", undefined, () => ({ status: 401 }))];
      const site = await serve(
        driver,
        { limiter, refundWhen: noting(endings, (e) => e.status < 400) },
        routes,
      );
      for (const [index, path] of ["/", "/wrong", "/", "/", "/wrong"].entries()) {
        await site.get(path);
        await eventually(() => expect(endings).toHaveLength(index + 1));
      }
      expect(await site.statuses("/")).toEqual([429]);
      expect(endings).toEqual([200, 401, 200, 200, 401].map((status) => ({ status, aborted: false })));
    });

    test("sees the status that the error handler gave, and may be async", async () => {
      const limiter = limiterOf(budget(5));
      const routes = [get("/"), get("/broken", undefined, () => Promise.reject(new Error("broken")))];
      const site = await serve(driver, { limiter, refundWhen: async ({ status }) => status === 500 }, routes);
      expect(await site.statuses("/", "/broken")).toEqual([200, 500]);
      await eventually(async () => expect(await used(limiter)).toBe(1));
    });

    test("takes back a route's load, once", async () => {
      const limiter = limiterOf(budget(20));
      await limiter.submit(LOCAL, 7);
      const endings: Ending[] = [];
      const site = await serve(driver, { limiter, refundWhen: noting(endings, () => true) }, [
        get("/", { load: 5 }),
      ]);
      await site.get();
      await eventually(async () => expect([endings.length, await used(limiter)]).toEqual([1, 7]));
    });

    test("on a second budget leaves the first one charged", async () => {
      const [outer, inner] = [limiterOf(budget(5)), limiterOf({ ...budget(5), name: "inner" })];
      const site = await serve(driver, { limiter: outer }, [
        get("/", { limiter: inner, refundWhen: () => true }),
      ]);
      await site.get();
      await eventually(async () => expect([await used(outer), await used(inner)]).toEqual([1, 0]));
    });

    test("hears once of a client that leaves before the answer", async () => {
      const limiter = limiterOf(budget(5));
      const endings: Ending[] = [];
      const [entered, release] = [latch(), latch()];
      const slow = get("/slow", undefined, () => {
        entered.open();
        return release.opened;
      });
      const site = await serve(driver, { limiter, refundWhen: noting(endings, (e) => e.aborted) }, [
        get("/"),
        slow,
      ]);
      const call = site.open("/slow");
      await entered.opened;
      call.hangUp();
      await eventually(() => expect(endings).toEqual([{ status: 499, aborted: true }]));
      release.open();
      await site.get();
      await eventually(() => expect(endings.slice(1)).toEqual([{ status: 200, aborted: false }]));
      expect(await used(limiter)).toBe(1);
    });

    test("waits for the end of a stream, and hears of a client that leaves in the middle", async () => {
      const endings: Ending[] = [];
      const release = latch();
      async function* events(): AsyncIterable<string> {
        yield "data: 1\n\n";
        await release.opened;
      }
      const route = get("/", undefined, () => ({ body: events() }));
      const site = await serve(driver, { ...budget(5), refundWhen: noting(endings, () => false) }, [route]);
      const call = site.open();
      await call.started;
      expect(endings).toEqual([]);
      call.hangUp();
      await eventually(() => expect(endings).toEqual([{ status: 200, aborted: true }]));
      release.open();
    });

    test("hears of a client that left while its key was looked up", async () => {
      const limiter = limiterOf(budget(5));
      const endings: Ending[] = [];
      const [entered, release] = [latch(), latch()];
      const key = async (request: unknown) => {
        if (driver.header(request, "x-user")) return "other";
        entered.open();
        await release.opened;
        return "ada";
      };
      const site = await serve(driver, { limiter, key, refundWhen: noting(endings, (e) => e.aborted) });
      const call = site.open();
      await entered.opened;
      call.hangUp();
      // A whole exchange on a later connection gives the server its turn to see the first one close.
      await site.get("/", { "x-user": "other" });
      release.open();
      await eventually(() => expect(endings.filter(({ aborted }) => aborted)).toHaveLength(1));
      expect(await used(limiter, "ada")).toBe(0);
    });

    test("that fails leaves the charge, with one warning", async () => {
      const warnings = collectWarnings();
      const site = await serve(driver, {
        ...budget(2),
        refundWhen: () => Promise.reject(new Error("broken")),
      });
      expect(await site.statuses("/", "/", "/")).toEqual([200, 200, 429]);
      await eventually(() => expect(warnings).toEqual([expect.stringContaining("LOADGATE_REFUND_FAILED")]));
      expect(site.errors).toEqual([]);
    });
  });
}
