import { createPolicies, type Policies } from "@loadgate/core";
import { redisStore } from "@loadgate/redis";
import { describe, expect, onTestFinished, test } from "vitest";
import { parse } from "yaml";
import { hasRedis } from "../packages/redis/test/support/available.ts";
import { connect } from "../packages/redis/test/support/clients.ts";
import { startServer } from "../packages/redis/test/support/servers.ts";
import { remaining } from "./conformance/client.ts";
import { DRIVERS } from "./conformance/drivers/all.ts";
import { get, START, serve } from "./conformance/fixtures.ts";

const now = (): number => START;
const yamlWith = (search: string): Record<string, unknown> =>
  parse(
    `\ufeffDefault: 100 per minute\r\nresources:\r\n  Search:\r\n    max_load: ${search}\r\n  internal: off\r\n`,
  );

describe.for(DRIVERS)("policies in $name", (driver) => {
  test("limit a route, and follow a reload", async () => {
    const policies = createPolicies(yamlWith("2"), { now });
    const site = await serve(driver, { limiter: false }, [get("/", { limiter: policies.limiter("search") })]);
    expect(await site.statuses("/", "/", "/")).toEqual([200, 200, 429]);
    policies.reload(yamlWith('"3"'));
    expect(await site.statuses("/", "/")).toEqual([200, 429]);
  });

  test("are picked for each request", async () => {
    const policies = createPolicies(yamlWith("2"), { now });
    const site = await serve(driver, {
      limiter: (request) => policies.match(driver.header(request, "x-resource")),
    });
    expect(remaining(await site.get("/", { "x-resource": "search" }), "search-1m")).toBe(1);
    expect(remaining(await site.get("/", { "x-resource": "other" }), "default-1m")).toBe(99);
    expect(remaining(await site.get(), "default-1m")).toBe(98);
    const { status, headers } = await site.get("/", { "x-resource": "internal" });
    expect([status, headers.ratelimit]).toEqual([200, undefined]);
  });
});

test.skipIf(!hasRedis)("two servers share policies in Redis, also when only one has reloaded", async () => {
  const redis = await startServer();
  onTestFinished(() => redis.stop());
  const open = async (name: string): Promise<Policies<true>> => {
    const { client, close } = await connect("ioredis", redis.address);
    onTestFinished(close);
    const store = redisStore({ client, timeout: "20s" });
    return createPolicies({ default: "100/1h", resources: { [name]: "10/1h" } }, { store });
  };
  const [first, second] = [await open("file-upload"), await open("FILE_UPLOAD")];
  await first.limiter("file-upload").submit("a", 6);
  second.reload({ default: "100/1h", resources: { FILE_UPLOAD: "100/1m, 8/1h" } });
  expect(await second.limiter("file-upload").submit("a")).toMatchObject({ accepted: true, remaining: 1 });
  expect(await first.limiter("file-upload").submit("a")).toMatchObject({ accepted: true, remaining: 2 });
});
