import { createLimiter } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { listIn } from "./client.ts";
import { eventsOf, fail, recordingLogger, storeOn, waitOf } from "./combining/support.ts";
import type { Driver, Options, Route } from "./driver.ts";
import {
  Clock,
  eventually,
  get,
  LOCAL,
  latch,
  limiterOf,
  PATHS,
  perMinute,
  serve,
  used,
} from "./fixtures.ts";

const HOUR = 3_600_000;
const RIGHT = { "x-password": "right" };
const logIn: Route["handler"] = ({ header }) => ({ status: header("x-password") === "right" ? 200 : 401 });
const resetWhen: Options["resetWhen"] = ({ status }) => status === 200;

export function describeLockouts(driver: Driver): void {
  test("a lockout that this process has seen holds while the store is down", async () => {
    const rows = new Map<string, string>();
    const logger = recordingLogger();
    const site = await serve(driver, {
      ...perMinute(1),
      lockout: { for: "1h" },
      store: storeOn(rows),
      logger,
    });
    expect(await site.statuses("/", "/")).toEqual([200, 429]);
    rows.get = fail;
    expect(waitOf(await site.get())).toEqual([429, HOUR]);
    expect(logger.codes).toEqual(["LOADGATE_STORE_FAILED"]);
  });

  describe.for(PATHS)("a lockout $path", ({ budget }) => {
    function logins(maxLoad: number) {
      const clock = new Clock();
      const lockout = { for: "1h", growth: 2 };
      return {
        clock,
        limiter: createLimiter({ ...budget(maxLoad), name: "logins", now: clock.now, lockout }),
      };
    }

    test("is reported by the refusal that starts it, and grows", async () => {
      const clock = new Clock();
      const own = { ...budget(1), name: "logins", now: clock.now, lockout: { for: "1h", growth: 2 } };
      const site = await serve(driver, budget(100), [get("/", own, logIn)]);
      await site.get();
      const refusal = await site.get("/", RIGHT);
      expect([refusal.status, refusal.headers["retry-after"]]).toEqual([429, "3600"]);
      expect(listIn(refusal, "ratelimit")).toEqual({ logins: { r: 0, t: 3600 } });
      expect(JSON.parse(refusal.body)).toMatchObject({
        type: expect.stringContaining("#abnormal-usage-detected"),
        reason: "blocked",
        detail: expect.stringContaining("60 minutes"),
        retryInMs: HOUR,
      });
      clock.elapsedMs = HOUR - 1;
      expect(waitOf(await site.get())).toEqual([429, 1]);
      clock.elapsedMs = HOUR;
      expect(await site.statuses("/")).toEqual([401]);
      expect(waitOf(await site.get())).toEqual([429, 2 * HOUR]);
    });

    test.for<[string, Options, Record<string, string>]>([
      ["a fixed load", { load: 2 }, {}],
      ["a load from a callback", { load: () => 2 }, {}],
      ["a refusal that waits for its place", { load: 2, message: () => "No." }, { origin: "https://a.test" }],
    ])("counts a request as one refusal, under a route with %s", async ([, route, headers]) => {
      const site = await serve(driver, { ...budget(3), lockout: { for: "1h", after: 2 } }, [get("/", route)]);
      await site.get();
      expect([waitOf(await site.get("/", headers)), waitOf(await site.get("/", headers))]).toEqual([
        [429, 60_000],
        [429, HOUR],
      ]);
    });

    test("is inherited, and shuts the tenant out of that route alone", async () => {
      const site = await serve(driver, { ...budget(9), lockout: { for: "1h" } }, [
        get("/"),
        get("/own", { maxLoad: 1, inherit: true }),
      ]);
      await site.get("/own");
      expect([waitOf(await site.get("/own")), await site.statuses("/")]).toEqual([[429, HOUR], [200]]);
    });

    test("is not started by a request that an earlier budget refuses", async () => {
      const { limiter } = logins(1);
      const site = await serve(driver, budget(1), [get("/", { limiter })]);
      await site.get();
      expect(waitOf(await site.get())).toEqual([429, 60_000]);
      expect((await limiter.stats(LOCAL)).blockedForMs).toBe(0);
    });

    test("lets through five of twenty guesses at once, and begins once", async () => {
      const { limiter } = logins(5);
      const lockouts = eventsOf(limiter, "lockedOut");
      const site = await serve(driver, { limiter, resetWhen }, [get("/", undefined, logIn)]);
      const answers = await Promise.all(Array.from({ length: 20 }, () => site.get()));
      expect([answers.filter(({ status }) => status === 401).length, lockouts.length]).toEqual([5, 1]);
    });

    test("resetWhen forgets usage and past lockouts, in its own budget only", async () => {
      const [{ limiter, clock }, outer] = [logins(2), limiterOf(budget(100))];
      const site = await serve(driver, { limiter: outer }, [get("/", { limiter, resetWhen }, logIn)]);
      expect(await site.statuses("/", "/", "/")).toEqual([401, 401, 429]);
      clock.elapsedMs = HOUR;
      expect(await site.statuses("/", RIGHT)).toEqual([401, 200]);
      await eventually(async () => expect([await used(limiter), await used(outer)]).toEqual([0, 4]));
      await site.statuses("/", "/");
      expect(waitOf(await site.get())).toEqual([429, HOUR]);
    });

    test("resetWhen does not end a lockout that began while its request ran", async () => {
      const { limiter } = logins(1);
      const [entered, release, asked] = [latch(), latch(), latch()];
      const slow = get("/", undefined, () => {
        entered.open();
        return release.opened;
      });
      const always = (): boolean => {
        asked.open();
        return true;
      };
      const site = await serve(driver, { limiter, resetWhen: always }, [slow]);
      const success = site.get();
      await entered.opened;
      await site.get();
      release.open();
      await Promise.all([success, asked.opened]);
      expect(waitOf(await site.get())).toEqual([429, HOUR]);
    });

    test("resetWhen may be async, and beats a refund and a metered cost", async () => {
      const { limiter } = logins(9);
      const options = { limiter, resetWhen: async () => true, refundWhen: () => true, actualLoad: () => 5 };
      const site = await serve(driver, options, [
        get("/"),
        get("/metered", undefined, ({ meter }) =>
          meter()
            .settle(3)
            .then(() => undefined),
        ),
      ]);
      for (const path of ["/", "/metered"]) {
        await limiter.submit(LOCAL, 2);
        await site.get(path);
        await eventually(async () => expect(await used(limiter)).toBe(0));
      }
    });

    test("resetWhen that fails leaves the usage, with one warning", async () => {
      const logger = recordingLogger();
      const site = await serve(driver, { ...budget(2), logger, resetWhen: fail });
      expect(await site.statuses("/", "/", "/")).toEqual([200, 200, 429]);
      await eventually(() =>
        expect(logger.messages).toEqual([expect.stringContaining('"resetWhen" failed')]),
      );
    });
  });
}
