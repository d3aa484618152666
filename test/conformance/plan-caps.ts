import { describe, expect, it } from "vitest";
import type { Driver, Options } from "./driver.ts";
import { collectWarnings, get, limiterOf, perMinute, serve, used } from "./fixtures.ts";
import { HeldWork, refusalOf, statusesOf } from "./held-work.ts";

export function describePlanCaps(driver: Driver): void {
  const isOn = (plan: string, request: unknown): boolean => driver.header(request, "x-plan") === plan;

  describe.skipIf(!driver.stacksLimits)("a limit for each plan", () => {
    it("gives each customer their plan's cap, and charges them all", async () => {
      const printed = collectWarnings();
      const capOf = (plan: string, limit: number): Options => ({
        limiter: false,
        inherit: true,
        skip: (request) => !isOn(plan, request),
        concurrency: { limit, perTenant: true },
      });
      const [limiter, work] = [limiterOf(perMinute(100)), new HeldWork()];
      const key = (request: unknown): string | undefined => driver.header(request, "x-id");
      const site = await serve(driver, { limiter, key }, [work.route("/", capOf("pro", 3))], {
        moreLimits: [{ load: 5 }, capOf("free", 1)],
      });
      const send = (id: string, plan: string) => site.get("/", { "x-id": id, "x-plan": plan });
      const running = [send("ada", "free"), send("bob", "free"), ...[1, 2, 3].map(() => send("eve", "pro"))];
      await work.untilStarted(5);
      for (const refused of [await send("ada", "free"), await send("eve", "pro")])
        expect(refusalOf(refused)).toEqual([429, "too-many-in-flight"]);
      // The caps count separately, so an upgrade brings three more slots.
      running.push(...[1, 2, 3].map(() => send("bob", "pro")));
      await work.untilStarted(8);
      work.finish();
      expect(await statusesOf(running)).toEqual(Array(8).fill(200));
      expect([await used(limiter, "ada"), await used(limiter, "eve"), printed]).toEqual([5, 15, []]);
    });

    it.for<[string, Options, Options]>([
      ["caps", { load: 5, concurrency: 1 }, { load: 5, concurrency: 3 }],
      ["loads", { load: 5 }, { load: 2 }],
    ])("is told when the skips beside its %s replace each other", async ([, free, pro]) => {
      const printed = collectWarnings();
      const route = get("/", { ...pro, skip: (request) => isOn("free", request) });
      const site = await serve(driver, perMinute(100), [route], {
        moreLimits: [{ ...free, skip: (request) => isOn("pro", request) }],
      });
      await site.statuses("/", "/");
      expect(printed).toEqual([expect.stringMatching(/SKIP_REPLACED.*limiter: false, inherit: true/)]);
    });
  });
}
