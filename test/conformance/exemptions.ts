import { describe, expect, test } from "vitest";
import { rateLimitFields, remaining } from "./client.ts";
import type { Driver } from "./driver.ts";
import { from, get, LOCAL, limiterOf, PATHS, perMinute, serve, used } from "./fixtures.ts";

export function describeExemptions(driver: Driver): void {
  const showsReason = get("/", undefined, ({ decision }) => ({ body: decision?.reason ?? "no decision" }));

  describe("exemptions and bans", () => {
    test("a skipped request has no cost, fields or decision", async () => {
      const skip = (request: unknown) => driver.header(request, "x-skip") === "yes";
      const site = await serve(driver, { ...perMinute(1), skip }, [showsReason]);
      const answer = await site.get("/", { "x-skip": "yes" });
      expect([answer.body, rateLimitFields(answer)]).toEqual(["no decision", []]);
      expect(await site.statuses("/", "/", { "x-skip": "yes" })).toEqual([200, 429, 200]);
    });

    test("skipPaths takes paths, prefixes and patterns, and nothing near them", async () => {
      const routes = ["/health", "/healthz", "/assets/:file", "/v2/ping", "/"].map((path) => get(path));
      const skipPaths = ["/health", "/assets/*", /^\/v\d\/ping$/g];
      const site = await serve(driver, { ...perMinute(0), skipPaths }, routes);
      const free = ["/health", "/health?full=1", "/assets/app.js", "/v2/ping", "/v2/ping"];
      expect(await site.statuses(...free)).toEqual(free.map(() => 200));
      const counted = ["/healthz", "/?/health", "/assets/../healthz", "/assets/..%2fhealthz"];
      expect(await site.statuses(...counted)).toEqual(counted.map(() => 429));
    });

    test("allow takes addresses and CIDRs", async () => {
      const allow = ["203.0.113.7", "10.0.0.0/8", "2001:db8::/32"];
      const site = await serve(driver, { ...perMinute(0), trustProxy: 1, allow });
      const addresses = ["::ffff:203.0.113.7", "10.1.2.3", "2001:db8::1", "203.0.113.8", "2001:db9::1"];
      expect(await site.statuses(...addresses.map(from))).toEqual([200, 200, 200, 429, 429]);
    });

    test("allow takes tenants, but a key cannot pose as an allowed address", async () => {
      const allow = ["partner", "203.0.113.7"];
      const site = await serve(driver, { ...perMinute(0), key: { header: "x-api-key" }, allow });
      const keys = ["partner", "stranger", "203.0.113.7"].map((key) => ({ "x-api-key": key }));
      expect(await site.statuses(...keys)).toEqual([200, 429, 429]);
    });

    test("deny answers 403 with no time to come back, and wins over allow", async () => {
      const lists = { allow: ["10.0.0.0/8"], deny: ["10.6.0.0/16", "mallory"] };
      const key = (request: unknown) => driver.header(request, "x-user");
      const site = await serve(driver, { ...perMinute(5), trustProxy: 1, key, ...lists });
      const answer = await site.get("/", from("10.6.6.6"));
      expect(JSON.parse(answer.body)).toMatchObject({ status: 403, reason: "denied" });
      expect(answer.headers).not.toHaveProperty("retry-after");
      const requests = [from("10.6.6.6"), { "x-user": "mallory" }, from("10.7.7.7")];
      expect(await site.statuses(...requests)).toEqual([403, 403, 200]);
    });

    test("a route's deny takes back the app's charge", async () => {
      const site = await serve(driver, perMinute(5), [get("/"), get("/admin", { deny: [LOCAL] })]);
      expect(await site.statuses("/admin")).toEqual([403]);
      expect(remaining(await site.get())).toBe(4);
    });

    test("a blocked tenant is told when the block ends", async () => {
      const limiter = limiterOf(perMinute(5));
      await limiter.block(LOCAL, "1h");
      const answer = await (await serve(driver, { limiter })).get();
      expect([answer.status, answer.headers["retry-after"]]).toEqual([429, "3600"]);
      expect(JSON.parse(answer.body).type).toMatch(/#abnormal-usage-detected$/);
    });

    test("enabled: false passes everything through, on routes with a load too", async () => {
      const routes = [showsReason, get("/export", { load: 5 })];
      const site = await serve(driver, { ...perMinute(0), enabled: false, deny: [LOCAL] }, routes);
      const answer = await site.get();
      expect([answer.body, rateLimitFields(answer)]).toEqual(["no decision", []]);
      expect(await site.statuses("/export")).toEqual([200]);
    });
  });

  describe.for(PATHS)("dryRun $path", ({ budget }) => {
    test("decides and reports, but never refuses or waits", async () => {
      const limiter = limiterOf(budget(1));
      const reported: string[] = [];
      limiter.on("refused", () => reported.push("event"));
      const onRefused = () => void reported.push("onRefused");
      const site = await serve(driver, { limiter, dryRun: true, wait: "1h", onRefused }, [showsReason]);
      expect((await site.get()).body).toBe("accepted");
      const answer = await site.get();
      expect([answer.status, answer.body, remaining(answer)]).toEqual([200, "over-limit", 0]);
      expect(answer.headers).not.toHaveProperty("retry-after");
      expect(reported).toEqual(["event"]);
    });

    test("charges what enforcement would", async () => {
      const limiter = limiterOf(budget(7));
      const site = await serve(driver, { limiter, dryRun: true }, [get("/", { load: 5 })]);
      expect(await site.statuses("/", "/")).toEqual([200, 200]);
      expect(await used(limiter)).toBe(5);
    });

    test("on a second budget leaves the first one enforced", async () => {
      const site = await serve(driver, budget(2), [get("/", { ...budget(0), name: "trial", dryRun: true })]);
      expect(await site.statuses("/", "/", "/")).toEqual([200, 200, 429]);
    });
  });
}
