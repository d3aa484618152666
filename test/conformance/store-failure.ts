import { memoryStore, type Store } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import type { Driver } from "./driver.ts";
import { collectWarnings, get, perMinute, serve } from "./fixtures.ts";

function frozenStore(): Store {
  const never = (): Promise<never> => new Promise(() => undefined);
  return {
    kind: "frozen",
    timeoutMs: 5,
    open: () => ({
      decide: never,
      correct: never,
      read: never,
      block: never,
      reset: never,
      configure() {},
      close() {},
    }),
  };
}

export function describeStoreFailure(driver: Driver): void {
  test("a route's own budget that lacks the app's store earns a warning", async () => {
    const [warnings, store] = [collectWarnings(), memoryStore()];
    const site = await serve(driver, { ...perMinute(10), store }, [
      get("/shared", { ...perMinute(5), name: "own", store }),
      get("/local", perMinute(5)),
    ]);
    await site.statuses("/shared");
    expect(warnings).toEqual([]);
    await site.statuses("/local", "/local");
    expect(warnings).toEqual([expect.stringContaining("LOADGATE_UNSHARED_BUDGET")]);
  });

  describe("a store that does not answer", () => {
    test("leaves the counting to this process, with one warning", async () => {
      const warnings = collectWarnings();
      const site = await serve(driver, { ...perMinute(10), store: frozenStore() }, [get("/", { load: 5 })]);
      expect(await site.statuses("/", "/", "/")).toEqual([200, 200, 429]);
      expect([warnings, site.errors]).toEqual([[expect.stringContaining("LOADGATE_STORE_FAILED")], []]);
    });

    test("lets everything pass under allow", async () => {
      collectWarnings();
      const site = await serve(driver, { ...perMinute(1), store: frozenStore(), onStoreError: "allow" });
      expect(await site.statuses("/", "/", "/")).toEqual([200, 200, 200]);
    });

    test.for([0, 100])("gives a 503 without RateLimit fields under deny, with wait %i", async (wait) => {
      collectWarnings();
      const site = await serve(driver, { ...perMinute(1), store: frozenStore(), onStoreError: "deny", wait });
      const { status, headers, body } = await site.get();
      expect([status, headers["retry-after"], headers.ratelimit]).toEqual([503, "1", undefined]);
      expect(JSON.parse(body)).toMatchObject({ reason: "store-unavailable", "violated-policies": [] });
    });
  });
}
