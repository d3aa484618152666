import { inspect } from "node:util";
import { memoryStore, type Store } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import type { Driver } from "./driver.ts";
import { from, get, LOCAL, limiterOf, perMinute, serve, used } from "./fixtures.ts";

/** A store that notes the arguments of every call to its ledger. */
function recordingStore(calls: unknown[]): Store {
  // `open` is not part of the published type.
  const store = memoryStore() as Store & { open(options: unknown): object };
  const recording: typeof store = {
    ...store,
    open: (options) =>
      new Proxy(store.open(options), {
        get(ledger, name) {
          const member: unknown = Reflect.get(ledger, name);
          if (typeof member !== "function") return member;
          return (...args: unknown[]) => {
            calls.push(args);
            return member.apply(ledger, args);
          };
        },
      }),
  };
  return recording;
}

export function describeKeys(driver: Driver): void {
  describe("key", () => {
    const byHeader = { header: "X-API-Key" };
    const apiKey = (value: string) => ({ "x-api-key": value });
    const user = (request: unknown) => driver.header(request, "x-user");

    test('"path" folds the spellings of a path together', async () => {
      const site = await serve(driver, { ...perMinute(1), key: "path" }, [get("/login"), get("/other")]);
      const spellings = ["/LOGIN", "/login/", "/login?x=1", "/%6Cogin"];
      expect(await site.statuses("/login", ...spellings, "/other")).toEqual([200, 429, 429, 429, 429, 200]);
    });

    test('"route" is one for all values of a parameter', async () => {
      const own = { limiter: limiterOf(perMinute(1)), key: "route" } as const;
      const site = await serve(driver, perMinute(100), [get("/users/:id", own), get("/posts/:id", own)]);
      expect(await site.statuses("/users/1", "/users/2", "/posts/1")).toEqual([200, 429, 200]);
    });

    test('"method" counts HEAD as GET', async () => {
      const routes = [get("/"), { method: "POST", path: "/" } as const];
      const site = await serve(driver, { ...perMinute(1), key: "method" }, routes);
      expect((await site.send("GET", "/")).status).toBe(200);
      expect((await site.send("HEAD", "/")).status).toBe(429);
      expect((await site.send("POST", "/")).status).toBe(200);
    });

    test('"global" is one for everybody', async () => {
      const site = await serve(driver, { ...perMinute(1), key: "global", trustProxy: 1 });
      expect(await site.statuses(from("203.0.113.7"), from("203.0.113.8"))).toEqual([200, 429]);
    });

    test("a header gives each value its own budget", async () => {
      const site = await serve(driver, { ...perMinute(1), key: byHeader });
      expect(await site.statuses(apiKey("a"), apiKey("a"), apiKey("b"))).toEqual([200, 429, 200]);
    });

    test("a function names the tenant as the limiter knows it", async () => {
      const limiter = limiterOf(perMinute(5));
      const site = await serve(driver, { limiter, key: user });
      await site.statuses({ "x-user": "ada" }, { "x-user": "ada" }, { "x-user": "bob" });
      expect([await used(limiter, "ada"), await used(limiter, "bob")]).toEqual([2, 1]);
    });

    test.for([
      ["header", byHeader, "x-api-key"],
      ["function", user, "x-user"],
    ] as const)(
      "a missing %s value falls back to the address, out of reach of keys",
      async ([, key, name]) => {
        const site = await serve(driver, { ...perMinute(1), key, trustProxy: 1 });
        const poses = ["203.0.113.7", "~ip:203.0.113.7"].map((value) => ({ [name]: value }));
        expect(await site.statuses(...poses)).toEqual([200, 200]);
        const addresses = ["203.0.113.7", "203.0.113.7", "203.0.113.8"];
        expect(await site.statuses(...addresses.map(from))).toEqual([200, 429, 200]);
      },
    );

    test("a key header that spells an address does not touch that address's budget", async () => {
      const limiter = limiterOf(perMinute(5));
      const site = await serve(driver, { limiter, key: byHeader });
      expect(await site.statuses(apiKey(LOCAL))).toEqual([200]);
      expect(await used(limiter, LOCAL)).toBe(0);
    });

    test("the parts of a list cannot run into each other", async () => {
      const team = async (request: unknown) => driver.header(request, "x-team");
      const site = await serve(driver, { ...perMinute(1), key: [team, user] });
      const first = { "x-team": "a|b", "x-user": "c" };
      expect(await site.statuses(first, { "x-team": "a", "x-user": "b|c" }, first)).toEqual([200, 200, 429]);
    });

    test("a key from a header never shows in a store, event, decision or answer", async () => {
      const secret = "sk-live-4f9a1c";
      const calls: unknown[] = [];
      const events: unknown[] = [];
      const tenants: unknown[] = [];
      const limiter = limiterOf({ ...perMinute(1), store: recordingStore(calls) });
      limiter.on("accepted", (event) => events.push(event));
      limiter.on("refused", (event) => events.push(event));
      const route = get("/", undefined, ({ decision }) => void tenants.push(decision?.tenant));
      const site = await serve(driver, { limiter, key: [byHeader, "method"] }, [route]);
      const answers = [await site.get("/", apiKey(secret)), await site.get("/", apiKey(secret))];
      expect([calls.length, events.length, tenants.length]).toEqual([2, 2, 1]);
      expect(inspect([calls, events, tenants, answers], { depth: 9 })).not.toContain(secret);
    });

    test("a key of 16 KiB works, and a longer one is refused for good", async () => {
      const key = (request: unknown) => "k".repeat(Number(driver.header(request, "x-size")));
      const site = await serve(driver, { ...perMinute(1), key });
      expect(await site.statuses({ "x-size": "16384" }, { "x-size": "16384" })).toEqual([200, 429]);
      const answer = await site.get("/", { "x-size": "16385" });
      expect(answer.status).toBe(429);
      expect(answer.headers["retry-after"]).toBeUndefined();
      expect(JSON.parse(answer.body)).toMatchObject({
        reason: "key-too-long",
        detail: expect.stringContaining("16 KiB"),
      });
      expect(answer.body).not.toContain("kkkk");
    });
  });
}
