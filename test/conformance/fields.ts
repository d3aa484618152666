import { parseDictionary } from "structured-headers";
import { describe, expect, test } from "vitest";
import { type Answer, listIn, rateLimitFields, remaining } from "./client.ts";
import type { Driver, Options } from "./driver.ts";
import { get, perMinute, START, serve } from "./fixtures.ts";

export function describeFields(driver: Driver): void {
  describe("the RateLimit fields", () => {
    /** The answer to a load of 3, 10 seconds into a segment of a fixed window. */
    async function answerWith(headers: Options["headers"]): Promise<Answer> {
      const options = { ...perMinute(120), name: "minute", segments: 1, now: () => START + 10_000 };
      return (await serve(driver, { ...options, load: 3, headers })).get();
    }

    test.for([undefined, "draft-11"] as const)("headers: %s", async (style) => {
      const answer = await answerWith(style);
      expect(rateLimitFields(answer)).toEqual(["ratelimit", "ratelimit-policy"]);
      expect(answer.headers["ratelimit-policy"]).toBe('"minute";q=120;w=60');
      expect(listIn(answer, "ratelimit")).toEqual({ minute: { r: 117, t: 50 } });
    });

    test.for([
      [undefined, { q: 30, w: 60 }, { r: 27, t: 2 }],
      [10, { q: 30, w: 60 }, { r: 7, t: 2 }],
      [90, { q: 90, w: 180 }, { r: 87, t: 2 }],
    ] as const)(
      "a token bucket with the burst %s announces its rate, and no less than remains",
      async ([burst, policy, state]) => {
        const options = { ...perMinute(30), algorithm: "token-bucket", burst, now: () => START } as const;
        const answer = await (await serve(driver, { ...options, load: 3 })).get();
        expect([listIn(answer, "ratelimit-policy"), listIn(answer, "ratelimit")]).toEqual([
          { default: policy },
          { default: state },
        ]);
      },
    );

    test.for([
      ["token-bucket", 30],
      ["approximate-window", 90],
    ] as const)("an empty %s resets when the next request fits", async ([algorithm, seconds]) => {
      const app = await serve(driver, { ...perMinute(2), algorithm, now: () => START });
      await app.get();
      await app.get();
      const answer = await app.get();
      expect([answer.status, answer.headers["retry-after"]]).toEqual([429, String(seconds)]);
      expect(listIn(answer, "ratelimit")).toEqual({ default: { r: 0, t: seconds } });
    });

    test("headers: draft-12", async () => {
      const answer = await answerWith("draft-12");
      expect(listIn(answer, "ratelimit-policy")).toEqual({ minute: { q: 120, w: 60 } });
      expect(listIn(answer, "ratelimit")).toEqual({ minute: { a: 117, w: 50, c: 3 } });
    });

    test("headers: draft-7", async () => {
      const answer = await answerWith("draft-7");
      const members = [...parseDictionary(String(answer.headers.ratelimit))];
      expect(Object.fromEntries(members.map(([name, [value]]) => [name, value]))).toEqual({
        limit: 120,
        remaining: 117,
        reset: 50,
      });
      expect(listIn(answer, "ratelimit-policy")).toEqual({ 120: { w: 60 } });
    });

    test("headers: draft-6", async () => {
      const answer = await answerWith("draft-6");
      expect(answer.headers).not.toHaveProperty("ratelimit");
      expect(answer.headers).toMatchObject({
        "ratelimit-limit": "120",
        "ratelimit-remaining": "117",
        "ratelimit-reset": "50",
        "ratelimit-policy": "120;w=60",
      });
    });

    test("headers: legacy, whose reset is in epoch seconds", async () => {
      const answer = await answerWith("legacy");
      expect(rateLimitFields(answer)).toHaveLength(3);
      expect(answer.headers).toMatchObject({
        "x-ratelimit-limit": "120",
        "x-ratelimit-remaining": "117",
        "x-ratelimit-reset": String(START / 1000 + 60),
      });
    });

    test("a list writes each style", async () => {
      const answer = await answerWith(["draft-11", "legacy"]);
      expect([remaining(answer, "minute"), answer.headers["x-ratelimit-remaining"]]).toEqual([117, "117"]);
    });

    test("false writes none, but a refusal still says when to come back", async () => {
      const site = await serve(driver, { ...perMinute(1), headers: false });
      const [accepted, refused] = [await site.get(), await site.get()];
      expect([rateLimitFields(accepted), rateLimitFields(refused)]).toEqual([[], []]);
      expect(refused.headers["retry-after"]).toBe("60");
    });

    test("a route's style replaces the app's", async () => {
      const site = await serve(driver, perMinute(5), [get("/", { headers: "legacy" })]);
      expect(rateLimitFields(await site.get())).toEqual([
        "x-ratelimit-limit",
        "x-ratelimit-remaining",
        "x-ratelimit-reset",
      ]);
    });

    test("the policy lists every limit, and the state is the tightest one's", async () => {
      const limits = [
        { name: "day", maxLoad: 5000, window: "1d" },
        { name: "minute", maxLoad: 120, window: "1m" },
      ];
      const answer = await (await serve(driver, { limits, now: () => START })).get();
      expect(listIn(answer, "ratelimit-policy")).toEqual({
        day: { q: 5000, w: 86_400 },
        minute: { q: 120, w: 60 },
      });
      expect(listIn(answer, "ratelimit")).toEqual({ minute: { r: 119, t: 60 } });
    });

    test("values are whole numbers, and a window is at least a second", async () => {
      const answer = await (await serve(driver, { ...perMinute(2.5), window: "200ms", load: 0.75 })).get();
      expect(listIn(answer, "ratelimit-policy")).toEqual({ default: { q: 2, w: 1 } });
      expect(listIn(answer, "ratelimit")).toEqual({ default: { r: 1, t: 1 } });
    });

    test("an endless budget announces nothing", async () => {
      const answer = await (await serve(driver, perMinute(Infinity))).get();
      expect([answer.status, rateLimitFields(answer)]).toEqual([200, []]);
    });

    test("a limit's name stays text", async () => {
      const name = 'a";q=1, "b\\ é\r\nX-Injected: 1';
      const site = await serve(driver, { ...perMinute(1), name });
      const answer = await site.get();
      expect(listIn(answer, "ratelimit-policy")).toEqual({
        'a";q=1, "b\\ %C3%A9%0D%0AX-Injected: 1': { q: 1, w: 60 },
      });
      expect(answer.headers).not.toHaveProperty("x-injected");
      expect(JSON.parse((await site.get()).body)["violated-policies"]).toEqual([name]);
    });

    test("a streamed response has them", async () => {
      async function* events(): AsyncIterable<string> {
        yield "data: 1\n\n";
        yield "data: 2\n\n";
      }
      const site = await serve(driver, perMinute(5), [get("/", undefined, () => ({ body: events() }))]);
      const answer = await site.get();
      expect([remaining(answer), answer.body]).toEqual([4, "data: 1\n\ndata: 2\n\n"]);
    });
  });
}
