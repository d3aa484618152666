import { describe, expect, test } from "vitest";
import type { Headers } from "./client.ts";
import { recordingLogger } from "./combining/support.ts";
import type { Driver, Options } from "./driver.ts";
import { from, LOCAL, perMinute, serve } from "./fixtures.ts";

const CLIENT = "203.0.113.7";
const forwarded = (value: string): Headers => ({ forwarded: value });
const realIp = { "x-real-ip": CLIENT };

export function describeProxyHeaders(driver: Driver): void {
  describe("a proxy's headers", () => {
    test("Forwarded names the client when it is asked for", async () => {
      const logger = recordingLogger();
      const site = await serve(driver, { ...perMinute(1), ipHeader: "forwarded", logger });
      const values = [
        `for=${CLIENT}`,
        `for=192.0.2.1, for="${CLIENT}:80";proto=https`,
        'for="[2001:db8::1]"',
      ];
      expect(await site.statuses(...values.map(forwarded))).toEqual([200, 429, 200]);
      expect(logger.codes).toEqual([]);
    });

    test.for<[string, Options, Headers]>([
      ["forwarded", {}, forwarded(`for=${CLIENT}`)],
      ["forwarded", { trustProxy: 1 }, forwarded(`for=${CLIENT}`)],
      ["x-real-ip", { trustProxy: 1 }, realIp],
      ["x-forwarded-for", { ipHeader: "cf-connecting-ip" }, from(CLIENT)],
      ["x-forwarded-for", { trustProxy: ["10.0.0.0/8"] }, from(CLIENT)],
    ])("%s that goes unread under %j is told once", async ([name, options, headers]) => {
      const logger = recordingLogger();
      const site = await serve(driver, { ...perMinute(1), ...options, logger });
      expect(await site.statuses(headers, "/", headers)).toEqual([200, 429, 429]);
      expect(logger.codes).toEqual(["LOADGATE_UNTRUSTED_PROXY"]);
      expect(logger.messages[0]).toMatch(new RegExp(`"ipHeader".*"${name}"`));
    });

    test("a header that only repeats the socket's address is no mistake", async () => {
      const logger = recordingLogger();
      const site = await serve(driver, { ...perMinute(1), logger });
      await site.get("/", from(LOCAL));
      expect(logger.codes).toEqual([]);
    });

    test.for<[string, Options, Headers]>([
      ["Forwarded", { ipHeader: "forwarded" }, forwarded('for="')],
      ["a hidden client", { ipHeader: "forwarded" }, forwarded("for=unknown")],
      ["X-Forwarded-For", { trustProxy: 1 }, from("junk")],
    ])("junk does not earn the proxy's exemption: %s", async ([, options, junk]) => {
      const site = await serve(driver, {
        ...perMinute(1),
        ...options,
        allow: [LOCAL],
        logger: recordingLogger(),
      });
      expect(await site.statuses(junk, junk, "/")).toEqual([200, 429, 200]);
    });

    test.for<[Options, Headers, string[]]>([
      [{}, from(CLIENT), ["LOADGATE_PROXY_ALLOWED"]],
      [{}, {}, ["LOADGATE_PROXY_ALLOWED"]],
      [{ trustProxy: 1 }, realIp, ["LOADGATE_PROXY_ALLOWED"]],
      [{ trustProxy: 1 }, {}, []],
      [{ trustProxy: 0 }, from(CLIENT), []],
    ])("allowing what may be the proxy, with %j and %j, warns of %j", async ([options, headers, codes]) => {
      const logger = recordingLogger();
      const site = await serve(driver, { ...perMinute(1), ...options, allow: [LOCAL], logger });
      expect(await site.statuses(headers, headers)).toEqual([200, 200]);
      expect(logger.codes.filter((code) => code !== "LOADGATE_UNTRUSTED_PROXY")).toEqual(codes);
    });

    if (driver.hasFrameworkTrust) {
      test("the framework's proxy setting is held to the same rules", async () => {
        const logger = recordingLogger();
        const options = { ...perMinute(1), allow: [LOCAL], logger };
        const site = await serve(driver, options, undefined, { frameworkTrust: "one-hop" });
        expect(await site.statuses("/", "/")).toEqual([200, 200]);
        expect(logger.codes).toEqual([]);
        expect(await site.statuses(from("junk"), from("junk"), realIp)).toEqual([200, 429, 200]);
        expect(logger.codes).toContain("LOADGATE_PROXY_ALLOWED");
      });
    }
  });
}
