import { createPolicies, createSemaphore, memoryStore } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { listIn, remaining } from "./conformance/client.ts";
import type { Route } from "./conformance/driver.ts";
import { DRIVERS } from "./conformance/drivers/all.ts";
import { eventually, get, latch, START, serve } from "./conformance/fixtures.ts";
import { blockOf, replaced } from "./recipes/page.ts";

const now = (): number => START;
const yamlUnder = (heading: string): string => blockOf(heading, "yaml", "policies.md");
const post = (path: string, handler?: Route["handler"]): Route => ({ method: "POST", path, handler });
const ADA = { "x-api-key": "ada" };

describe.for(DRIVERS)("the policies in the docs, in $name", (driver) => {
  test("give the key, routes, caps and refunds, and their budgets follow a reload", async () => {
    const yaml = yamlUnder("Adapter options");
    const policies = createPolicies(parse(yaml), { now });
    const release = latch();
    let running = 0;
    const site = await serve(driver, policies.options(), [
      ...["/", "/poll", "/files/a", "/health", "/assets/a"].map((path) => get(path)),
      get("/broken", undefined, () => ({ status: 502 })),
      post("/login"),
      post("/export", () => {
        running++;
        return release.opened;
      }),
    ]);
    await site.get("/broken", { "x-api-key": "bob" });
    await eventually(async () =>
      expect(remaining(await site.get("/", { "x-api-key": "bob" }), "default-1s")).toBe(9),
    );
    expect(listIn(await site.get("/poll", ADA), "ratelimit")).toEqual({
      "default:GET /poll-1m": { r: 899, t: 60 },
    });
    expect((await site.get("/files/a", ADA)).headers.ratelimit).toBeUndefined();

    policies.reload(parse(replaced(replaced(yaml, "10/s", "20/s"), "5/15m", "1/15m")));
    const exports = [0, 1].map(() => site.send("POST", "/export", ADA));
    await eventually(() => expect(running).toBe(2));
    expect(JSON.parse((await site.send("POST", "/export", ADA)).body).reason).toBe("too-many-in-flight");
    release.open();
    await Promise.all(exports);
    expect(remaining(await site.get("/", ADA), "default-1s")).toBe(9);
    expect([(await site.send("POST", "/login")).status, (await site.send("POST", "/login")).status]).toEqual([
      200, 429,
    ]);
  });

  test("give plans", async () => {
    const policies = createPolicies(parse(yamlUnder("Plans")), { now, store: memoryStore() });
    const plan = (request: unknown) => policies.plan(driver.header(request, "x-plan"));
    const site = await serve(driver, { ...policies.options(), plan });
    const sizes = ["free", "pro", "team", "partner"].map(async (name) =>
      Object.values(listIn(await site.get("/", { "x-plan": name }), "ratelimit-policy")).map(({ q }) => q),
    );
    expect(await Promise.all(sizes)).toEqual([[10, 10_000], [50, 1e6], [10, 50_000], []]);
  });

  test("give laws and name parts", async () => {
    const exports = createSemaphore({ limit: 8, partitions: { paid: 0.75 } });
    const parts = { cpu: () => 0, memory: () => 0, exports };
    const policies = createPolicies(parse(yamlUnder("Laws and parts")), { now, parts });
    const site = await serve(driver, policies.options(), [
      get("/", policies.options("export"), () => ({ body: String(exports.stats().inFlight) })),
    ]);
    const answer = await site.get();
    expect([answer.body, remaining(answer, "default-1m"), remaining(answer, "export-1m")]).toEqual([
      "1",
      999,
      9,
    ]);
  });
});
