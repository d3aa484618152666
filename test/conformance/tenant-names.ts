import { type TenantSource, tenantOf } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import type { Headers } from "./client.ts";
import type { Driver, Options } from "./driver.ts";
import { from, get, LOCAL, serve } from "./fixtures.ts";

const BY_HEADER = { header: "x-api-key" };

export function describeTenantNames(driver: Driver): void {
  describe("tenantOf", () => {
    test.for<[TenantSource | TenantSource[], Options, Headers]>([
      [{ ip: "::ffff:127.0.0.1" }, {}, {}],
      [{ ip: "2001:DB8:0:1::7" }, { trustProxy: 1 }, from("2001:db8::1")],
      [{ ip: "2001:db8:0:1::7", ipv6Subnet: 64 }, { trustProxy: 1, ipv6Subnet: 64 }, from("2001:db8:0:1::1")],
      [{ header: "s3cret\n" }, { key: BY_HEADER }, { "x-api-key": "s3cret" }],
      [{ header: undefined, ip: LOCAL }, { key: BY_HEADER }, {}],
      ["~ada", { key: () => "~ada" }, {}],
      [["a|b"], { key: [() => "a|b"] }, {}],
      [[{ ip: LOCAL }, "a|b\\", 7], { key: ["ip", () => "a|b\\", () => 7] }, {}],
    ])("%j is the name that the request is counted under", async ([source, options, headers]) => {
      const site = await serve(driver, options, [
        get("/", undefined, ({ decision }) => ({ body: decision?.tenant })),
      ]);
      expect((await site.get("/", headers)).body).toBe(tenantOf(source));
    });
  });
}
