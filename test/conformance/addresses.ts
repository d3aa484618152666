import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import type { Driver } from "./driver.ts";
import { collectWarnings, from, perMinute, serve } from "./fixtures.ts";

export function describeAddresses(driver: Driver): void {
  describe("the client's address", () => {
    const behindProxy = { ...perMinute(1), trustProxy: 1 };

    test.for([
      ["a forged leftmost entry", "192.0.2.1, 203.0.113.7", "192.0.2.2, 203.0.113.7"],
      ["a port", "203.0.113.7:5001", "203.0.113.7:5002"],
      ["an IPv6 port", "[2001:db8::1]:5001", "[2001:db8::1]:5002"],
      ["rotating within an IPv6 /56", "2001:db8:0:1::1", "2001:DB8:0:ff:abcd::2"],
      ["junk", "unknown", "also-unknown"],
    ])("%s earns no new budget", async ([, first, second]) => {
      const site = await serve(driver, behindProxy);
      expect(await site.statuses(from(first), from(second), from("198.51.100.9"))).toEqual([200, 429, 200]);
    });

    test("mapped IPv4 addresses are apart, and each is one with its plain form", async () => {
      const site = await serve(driver, behindProxy);
      const addresses = ["::ffff:203.0.113.7", "::ffff:198.51.100.9", "203.0.113.7", "198.51.100.9"];
      expect(await site.statuses(...addresses.map(from))).toEqual([200, 200, 429, 429]);
    });

    test("an IPv6 /56 is one client inside a combined key too", async () => {
      const site = await serve(driver, { ...behindProxy, key: ["ip", "path"] });
      const addresses = ["2001:db8:0:1::1", "2001:db8:0:2::1", "2001:db8:0:100::1"];
      expect(await site.statuses(...addresses.map(from))).toEqual([200, 429, 200]);
    });

    test("ipv6Subnet sets how wide a client is", async () => {
      const site = await serve(driver, { ...behindProxy, ipv6Subnet: 64 });
      const addresses = ["2001:db8:0:1::1", "2001:db8:0:1::2", "2001:db8:0:2::1"];
      expect(await site.statuses(...addresses.map(from))).toEqual([200, 429, 200]);
    });

    test("a hop count steps over that many proxies", async () => {
      const site = await serve(driver, { ...perMinute(1), trustProxy: 2 });
      const chains = ["203.0.113.7, 10.0.0.1", "192.0.2.1, 203.0.113.7, 10.0.0.2", "203.0.113.8, 10.0.0.1"];
      expect(await site.statuses(...chains.map(from))).toEqual([200, 429, 200]);
    });

    test("a CIDR list steps over listed proxies only", async () => {
      const site = await serve(driver, { ...perMinute(1), trustProxy: ["127.0.0.1", "10.0.0.0/8"] });
      const chains = ["203.0.113.7, 10.0.0.1, 10.9.9.9", "192.0.2.1, 203.0.113.7", "203.0.113.8, 10.0.0.1"];
      expect(await site.statuses(...chains.map(from))).toEqual([200, 429, 200]);
    });

    test("a peer outside the CIDR list is not believed", async () => {
      const site = await serve(driver, { ...perMinute(1), trustProxy: ["10.0.0.0/8"] });
      expect(await site.statuses(from("203.0.113.7"), from("203.0.113.8"))).toEqual([200, 429]);
    });

    test("ipHeader names the client, and X-Forwarded-For does not", async () => {
      const site = await serve(driver, { ...perMinute(1), ipHeader: "CF-Connecting-IP" });
      const client = { "cf-connecting-ip": "203.0.113.7" };
      const other = { "cf-connecting-ip": "203.0.113.8" };
      expect(await site.statuses(client, { ...client, ...from("192.0.2.1") }, other)).toEqual([
        200, 429, 200,
      ]);
    });

    test("X-Forwarded-For without a trusted proxy is ignored, with one warning", async () => {
      const warnings = collectWarnings();
      const site = await serve(driver, perMinute(1));
      expect(await site.statuses(from("203.0.113.7"), from("203.0.113.8"), "/")).toEqual([200, 429, 429]);
      expect(warnings).toEqual([expect.stringMatching(/LOADGATE_UNTRUSTED_PROXY.*"trustProxy"/)]);
    });

    test("trustProxy 0 ignores X-Forwarded-For without a warning", async () => {
      const warnings = collectWarnings();
      const site = await serve(driver, { ...perMinute(1), trustProxy: 0 });
      expect(await site.statuses(from("203.0.113.7"), from("203.0.113.8"))).toEqual([200, 429]);
      expect(warnings).toEqual([]);
    });

    if (driver.hasFrameworkTrust) {
      test("the framework's proxy setting is the default", async () => {
        const warnings = collectWarnings();
        const site = await serve(driver, perMinute(1), undefined, { frameworkTrust: "one-hop" });
        const chains = ["192.0.2.1, 203.0.113.7", "192.0.2.2, 203.0.113.7:5002", "203.0.113.8"];
        expect(await site.statuses(...chains.map(from))).toEqual([200, 429, 200]);
        expect(warnings).toEqual([]);
      });

      test("a framework that trusts every hop earns one warning", async () => {
        const warnings = collectWarnings();
        const site = await serve(driver, perMinute(1), undefined, { frameworkTrust: "every-hop" });
        expect(await site.statuses(from("203.0.113.7"), from("203.0.113.8"))).toEqual([200, 200]);
        expect(warnings).toEqual([expect.stringMatching(/LOADGATE_TRUSTS_EVERY_HOP.*"trustProxy"/)]);
      });

      test("trustProxy wins over the framework's setting", async () => {
        const warnings = collectWarnings();
        const site = await serve(driver, behindProxy, undefined, { frameworkTrust: "every-hop" });
        const chains = ["192.0.2.1, 203.0.113.7", "192.0.2.2, 203.0.113.7"];
        expect(await site.statuses(...chains.map(from))).toEqual([200, 429]);
        expect(warnings).toEqual([]);
      });
    }

    test("clients of a Unix socket share one budget, with one warning", async () => {
      const warnings = collectWarnings();
      const site = await serve(driver, perMinute(2), undefined, { socketPath: await freeSocketPath() });
      expect(await site.statuses("/", "/", "/")).toEqual([200, 200, 429]);
      expect(warnings).toEqual([expect.stringContaining("LOADGATE_NO_ADDRESS")]);
    });

    test("a proxy on a Unix socket can name the client", async () => {
      const site = await serve(driver, behindProxy, undefined, { socketPath: await freeSocketPath() });
      const addresses = ["203.0.113.7", "203.0.113.7", "203.0.113.8"];
      expect(await site.statuses(...addresses.map(from))).toEqual([200, 429, 200]);
    });
  });
}

async function freeSocketPath(): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), "loadgate-"));
  onTestFinished(() => rm(folder, { recursive: true }));
  return join(folder, "http.sock");
}
