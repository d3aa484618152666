import { createSemaphore, memoryStore } from "@loadgate/core";
import {
  check,
  createLimiter,
  decisionOf,
  limit,
  type RateLimitOptions,
  type RequestSource,
} from "@loadgate/fetch";
import { describe, expect, onTestFinished, test } from "vitest";
import { recordingLogger } from "../conformance/combining/support.ts";
import { perMinute, used } from "../conformance/fixtures.ts";

const CLIENT = "203.0.113.7";
const ok = (_first: RequestSource, ..._rest: unknown[]): Response => new Response("ok");
const behindProxy = (maxLoad: number): RateLimitOptions => ({ ...perMinute(maxLoad), trustProxy: 1 });

function from(address = CLIENT, path = "/"): Request {
  return new Request(`http://app.test${path}`, { headers: { "x-forwarded-for": address } });
}

describe("limit", () => {
  test("passes on every argument and this, and shows them to callbacks", async () => {
    const limited = limit<[Request, { cost: number }]>({
      ...behindProxy(5),
      load: (_request, { args }) => args[1].cost,
    });
    const worker = {
      name: "worker",
      fetch: limited(function (this: { name: string }, request: Request, { cost }: { cost: number }) {
        return new Response(`${this.name} ${cost} ${decisionOf(request)?.remaining}`);
      }),
    };
    expect(await (await worker.fetch(from(), { cost: 3 })).text()).toBe("worker 3 2");
  });

  test("charges a Request each time that it is sent, in turn or at once", async () => {
    const [handler, request] = [limit(behindProxy(3))(ok), from()];
    const responses = [await handler(request), ...(await Promise.all([1, 2, 3].map(() => handler(request))))];
    expect(responses.map(({ status }) => status)).toEqual([200, 200, 200, 429]);
  });

  test("charges once when one wrapper is both around the app and on a handler", async () => {
    const limited = limit({ ...behindProxy(3), concurrency: 1 });
    const response = await limited(limited(ok))(from());
    expect([response.status, response.headers.get("ratelimit")]).toEqual([200, '"default";r=2;t=60']);
  });

  test("adds the fields to a response whose headers cannot be changed", async () => {
    const response = await limit(behindProxy(2))(() => Response.redirect("http://app.test/next"))(from());
    expect([response.status, response.headers.get("ratelimit")]).toEqual([302, '"default";r=1;t=60']);
  });

  test("releases the slot of a handler that throws, or gives no response", async () => {
    const concurrency = createSemaphore({ limit: 1 });
    const limited = limit({ ...behindProxy(9), concurrency });
    await expect(limited(() => Promise.reject("gone wrong"))(from())).rejects.toBe("gone wrong");
    expect([await limited(() => undefined)(from()), concurrency.stats().inFlight]).toEqual([undefined, 0]);
  });

  test("says so when there is no address, and names the options", async () => {
    const logger = recordingLogger();
    await limit({ logger })(ok)(new Request("http://app.test"), { params: {} });
    expect(logger.codes).toEqual(["LOADGATE_NO_ADDRESS"]);
    expect(logger.messages[0]).toMatch(/"ipHeader" or "trustProxy"/);
  });

  test.for(["an endpoint", "the handle hook"])("takes SvelteKit's event, as %s gets it", async (form) => {
    const handler = limit(perMinute(1))(ok);
    const statuses: number[] = [];
    for (const address of [CLIENT, CLIENT, "203.0.113.8"]) {
      const event = { request: new Request("http://app.test"), getClientAddress: () => address };
      statuses.push((await handler(form === "an endpoint" ? event : { event })).status);
    }
    expect(statuses).toEqual([200, 429, 200]);
  });

  test("names what it was given by mistake", async () => {
    expect(() => limit()(from() as never)).toThrow("limit(options)(handler)");
    await expect(limit()(ok)({ headers: {} } as never)).rejects.toThrow("@loadgate/http");
  });
});

type WaitUntil = (work: Promise<unknown>) => void;

test.for<[string, (waitUntil: WaitUntil) => unknown[]]>([
  ["a Worker's context", (waitUntil) => [from(), {}, { waitUntil }]],
  ["an event", (waitUntil) => [from(), { waitUntil }]],
  ["SvelteKit's platform", (waitUntil) => [{ request: from(), platform: { ctx: { waitUntil } } }]],
  [
    "the request context of Next.js",
    (waitUntil) => {
      const name = Symbol.for("@next/request-context");
      Reflect.set(globalThis, name, { get: () => ({ waitUntil }) });
      onTestFinished(() => void Reflect.deleteProperty(globalThis, name));
      return [from()];
    },
  ],
])("a late write goes to the waitUntil of %s", async ([, argumentsWith]) => {
  const limiter = createLimiter({ ...perMinute(10), store: memoryStore() });
  const actualLoad = (): Promise<number> => new Promise((resolve) => setTimeout(resolve, 20, 7));
  const pending: Promise<unknown>[] = [];
  const [first, ...rest] = argumentsWith((work) => pending.push(work));
  await limit({ limiter, trustProxy: 1, actualLoad })(ok)(first as Request, ...rest);
  await Promise.all(pending);
  expect(await used(limiter, CLIENT)).toBe(7);
});

describe("check", () => {
  test("gives the headers to pass on, and then the refusal", async () => {
    const checkRequest = check({ ...behindProxy(3), routes: { "/export": { load: 2 } } });
    const passed = await checkRequest(from(CLIENT, "/export"));
    expect([passed.refusal, passed.headers.get("ratelimit")]).toEqual([undefined, '"default";r=1;t=60']);
    const { refusal } = await checkRequest(from(CLIENT, "/export"));
    expect([refusal?.status, refusal?.headers.get("retry-after")]).toEqual([429, "60"]);
  });

  test.for<RateLimitOptions>([
    { refundWhen: () => true },
    { shed: true },
    { routes: { "/": { concurrency: 1 } } },
  ])("throws at start-up for an option that needs the response: %o", (options) =>
    expect(() => check(options)).toThrow("which check() never sees"),
  );
});
