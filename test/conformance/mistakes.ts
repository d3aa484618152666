import { createLimiter, tenantOf } from "@loadgate/core";
import { describe, expect, it } from "vitest";
import type { Driver } from "./driver.ts";
import { collectWarnings, from, get, perMinute, serve } from "./fixtures.ts";
import { BAD_OPTIONS, codeLog, SET_UPS } from "./mistake-cases.ts";

type WithUser = { user?: { id: string } };

export function describeMistakes(driver: Driver): void {
  describe("mistakes in the set-up", () => {
    it.for(SET_UPS)("%s", async ([, app, route, code]) => {
      const printed = collectWarnings();
      const site = await serve(driver, app(), [get("/a", route?.())]);
      await site.statuses("/a", "/a", "/a");
      expect(printed).toEqual(code ? [expect.stringContaining(`[LOADGATE_${code}]`)] : []);
      expect(site.errors).toEqual([]);
    });

    it.for(BAD_OPTIONS)("%o does not start", async ([options, says]) => {
      await expect(serve(driver, options)).rejects.toThrow(says);
    });

    it("a route's load on the app's limiter may count on the app's plan", async () => {
      const { codes, logger } = codeLog();
      const limiter = createLimiter(perMinute(1));
      const site = await serve(driver, { limiter, plan: () => 10, logger }, [get("/", { limiter, load: 2 })]);
      expect([await site.statuses("/"), codes]).toEqual([[200], []]);
    });

    it("go to the app's logger", async () => {
      const printed = collectWarnings();
      const { codes, logger } = codeLog();
      const site = await serve(driver, { maxLoad: 3, window: 60, logger }, [get("/", { load: 5 })]);
      await site.get();
      expect([codes, printed]).toEqual([["NO_UNIT", "NEVER_FITS"], []]);
    });

    it("a maxLoad that gives a rejected promise fails the request, and not the process", async () => {
      const site = await serve(driver, { maxLoad: (() => Promise.reject(new Error("down"))) as never });
      expect(await site.statuses("/")).toEqual([500]);
      expect(String(site.errors[0])).toContain('"plan"');
    });

    it.for([
      ["nothing", (request: unknown) => (request as WithUser).user?.id],
      ["a placeholder", async (request: unknown) => (request as WithUser).user?.id ?? "anonymous"],
    ] as const)("a key that gives %s ahead of authentication is told", async ([, key]) => {
      const { codes, logger } = codeLog();
      const between = async (request: unknown): Promise<undefined> => {
        (request as WithUser).user = { id: "ada" };
      };
      const site = await serve(driver, { key, logger }, undefined, { between });
      await site.statuses("/", "/", "/");
      expect(codes).toEqual(["KEY_TOO_EARLY"]);
    });

    it.for(["authorization", "x-user-id"])(
      "the header %s is no sign of a key read too early",
      async (header) => {
        const { codes, logger } = codeLog();
        const between = async (request: unknown): Promise<undefined> => {
          Object.assign(request as object, { auth: { userId: null }, user: { isGuest: true } });
        };
        const site = await serve(driver, { key: { header }, logger }, undefined, { between });
        expect([await site.statuses("/", "/", "/"), codes]).toEqual([[200, 200, 200], []]);
      },
    );

    it("a key that finds nobody, where nobody signs in, is left alone", async () => {
      const { codes, logger } = codeLog();
      let calls = 0;
      const key = (request: unknown): string | undefined => {
        calls++;
        return (request as WithUser).user?.id;
      };
      const site = await serve(driver, { key, logger }, undefined, { between: async () => undefined });
      await site.statuses("/", "/", "/");
      expect([codes, calls]).toEqual([[], 3]);
    });

    it.for([
      ["ip", "::ffff:203.0.113.7", { ip: "::ffff:203.0.113.7" }],
      [{ header: "x-api-key" }, "secret", { header: "secret" }],
      [["ip", () => "ada"], "ada", [{ ip: "203.0.113.7" }, "ada"]],
    ] as const)("with the key %j, reset(%j) is told and tenantOf works", async ([key, raw, source]) => {
      const { codes, logger } = codeLog();
      const limiter = createLimiter({ ...perMinute(1), logger });
      const site = await serve(driver, { limiter, key, trustProxy: 1 });
      const client = { ...from("203.0.113.7"), "x-api-key": "secret" };
      await site.statuses(client);
      limiter.reset(tenantOf(source));
      expect([await site.statuses(client), codes]).toEqual([[200], []]);
      limiter.reset(raw);
      expect([await site.statuses(client), codes]).toEqual([[429], ["RAW_TENANT"]]);
    });
  });
}
