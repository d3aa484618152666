import type { Decision } from "@loadgate/core";
import { describe, expect, test } from "vitest";
import { listIn } from "./client.ts";
import type { Driver, Options } from "./driver.ts";
import { get, limiterOf, perMinute, type Site, serve } from "./fixtures.ts";

const PROBLEM = /^application\/problem\+json/;
const NAVIGATION = { "sec-fetch-dest": "document", accept: "text/html,application/xhtml+xml,*/*;q=0.8" };

export function describeRefusals(driver: Driver): void {
  describe("a refusal", () => {
    /** An app whose budget is spent for the next minute. Its handler counts its runs. */
    async function spent(options: Options = {}): Promise<Site & { runs(): number }> {
      let runs = 0;
      const site = await serve(driver, { ...perMinute(1), ...options }, [
        get("/", undefined, () => void runs++),
      ]);
      await site.get();
      return Object.assign(site, { runs: () => runs });
    }

    test("is a 429 with a problem document that says when to come back", async () => {
      const site = await spent();
      const answer = await site.get();
      expect(answer.status).toBe(429);
      expect(answer.headers).toMatchObject({
        "retry-after": "60",
        "x-retry-in": "60000",
        "cache-control": "no-store",
        "content-type": expect.stringMatching(PROBLEM),
      });
      expect(listIn(answer, "ratelimit")).toEqual({ default: { r: 0, t: 60 } });
      expect(JSON.parse(answer.body)).toEqual({
        type: "https://iana.org/assignments/http-problem-types#quota-exceeded",
        title: "Too many requests",
        status: 429,
        detail: expect.stringContaining("60 seconds"),
        "violated-policies": ["default"],
        reason: "over-limit",
        retryInMs: 60_000,
      });
      expect([site.runs(), site.errors]).toEqual([1, []]);
    });

    test.for([NAVIGATION, { accept: NAVIGATION.accept }])(
      "is a page for the navigation %o",
      async (headers) => {
        const answer = await (await spent()).get("/", headers);
        expect([answer.status, answer.headers["content-type"]]).toEqual([429, "text/html; charset=utf-8"]);
        expect(answer.body).toMatch(/^<!doctype html>.*Try again in 60 seconds/);
      },
    );

    test.for<Record<string, string>>([
      { accept: "*/*" },
      { accept: "application/json, text/html" },
      { "sec-fetch-dest": "empty", accept: "text/html" },
    ])("is a problem document for the call %o", async (headers) => {
      expect((await (await spent()).get("/", headers)).headers["content-type"]).toMatch(PROBLEM);
    });

    test.for<Record<string, string>>([
      { "sec-fetch-dest": "script" },
      { "sec-fetch-dest": "style" },
      { "sec-fetch-dest": "image" },
      { accept: "image/avif,image/webp,*/*" },
      { accept: "text/css,*/*;q=0.1" },
    ])("has no body for the subresource %o", async (headers) => {
      const answer = await (await spent()).get("/", headers);
      expect([answer.status, answer.headers["retry-after"], answer.body]).toEqual([429, "60", ""]);
    });

    test("has no body for HEAD", async () => {
      const answer = await (await spent()).send("HEAD", "/");
      expect([answer.status, answer.headers["retry-after"]]).toEqual([429, "60"]);
      expect(answer.headers["content-length"] ?? "0").toBe("0");
    });

    test("takes status and message", async () => {
      const answer = await (await spent({ status: 503, message: "Easy now." })).get();
      expect(answer.status).toBe(503);
      expect(JSON.parse(answer.body)).toMatchObject({ status: 503, detail: "Easy now." });
    });

    test("takes a message made from the decision and the request", async () => {
      const message = async ({ retryInMs }: Decision, request: unknown) =>
        `${driver.header(request, "x-user")}: ${retryInMs}`;
      const answer = await (await spent({ message })).get("/", { "x-user": "ada" });
      expect(JSON.parse(answer.body).detail).toBe("ada: 60000");
    });

    test("keeps a message as text in JSON and in HTML", async () => {
      const message = `</p><script>alert("é & 漢")</script>`;
      const site = await spent({ message });
      expect(JSON.parse((await site.get()).body).detail).toBe(message);
      const { body } = await site.get("/", NAVIGATION);
      expect(body).not.toContain("<script");
      expect(body.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))).toContain(message);
    });

    test("is onRefused's to answer, with the headers already set", async () => {
      const onRefused = driver.answerWith(({ retryInMs }) => ({ status: 418, body: `wait ${retryInMs}` }));
      const site = await spent({ onRefused });
      const answer = await site.get();
      expect([answer.status, answer.body, answer.headers["retry-after"]]).toEqual([418, "wait 60000", "60"]);
      expect(answer.headers["content-type"] ?? "").not.toMatch(PROBLEM);
      expect([site.runs(), site.errors]).toEqual([1, []]);
    });

    test.for(["at once", "later"])(
      "is sent as usual when onRefused returns %s without answering",
      async (when) => {
        const seen: unknown[] = [];
        const watch = (...args: unknown[]) => void seen.push(args.at(-1));
        const watchLater = (...args: unknown[]) => new Promise(setImmediate).then(() => watch(...args));
        const site = await spent({ onRefused: when === "later" ? watchLater : watch });
        const answer = await site.get();
        expect([answer.status, JSON.parse(answer.body).reason, site.runs()]).toEqual([429, "over-limit", 1]);
        expect(seen).toEqual([expect.objectContaining({ accepted: false, retryInMs: 60_000 })]);
      },
    );

    test("by a closed limiter is a 503", async () => {
      const limiter = limiterOf(perMinute(5));
      const site = await serve(driver, { limiter });
      await limiter.close();
      expect(await site.statuses("/")).toEqual([503]);
    });
  });
}
