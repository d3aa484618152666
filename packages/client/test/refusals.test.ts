import { Stream } from "node:stream";
import { pacedFetch } from "@loadgate/client";
import { describe, expect, it } from "vitest";
import { answer, finish, script, URL_A, useSimulatedClock } from "./support.ts";

useSimulatedClock();

const ORIGIN_A = new URL(URL_A).origin;

function problem(body: string | ReadableStream, headers: Record<string, string> = {}): Response {
  return new Response(body, {
    status: 429,
    headers: { "Content-Type": "application/problem+json", ...headers },
  });
}

describe("a refusal that can never fit", () => {
  const tooCostly = { "RateLimit-Policy": '"a";q=3;w=60', RateLimit: '"a";a=3;w=1;c=5' };

  it.each<[string, Response, number]>([
    ["never-fits", problem('{"reason":"never-fits"}'), 1],
    ["key-too-long", problem('{"reason":"key-too-long"}'), 1],
    ["a cost above the quota", answer(429, tooCostly), 1],
    ["another reason", problem('{"reason":"over-limit"}'), 2],
    ["a wait beside the reason", problem('{"reason":"never-fits"}', { "Retry-After": "1" }), 2],
    ["a malformed body", problem("{"), 2],
    ["a body of null", problem("null"), 2],
    ["a long body", problem(JSON.stringify({ reason: "never-fits", detail: "x".repeat(5000) })), 2],
    ["a body that never comes", problem(new ReadableStream()), 2],
  ])("%s", async (_, first, attempts) => {
    const { fetch, starts } = script(first);
    await finish(pacedFetch({ fetch })(URL_A));
    expect(starts).toHaveLength(attempts);
  });

  it("keeps its body, and does not hold back the next call", async () => {
    const { fetch, starts } = script(problem('{"reason":"never-fits"}'));
    const paced = pacedFetch({ fetch });
    expect(await (await finish(paced(URL_A))).json()).toEqual({ reason: "never-fits" });
    await finish(paced(URL_A));
    expect(starts).toEqual([0, 0]);
  });
});

describe("a refusal at the end of a redirect", () => {
  const TARGET = "http://127.0.0.1:2";
  const redirected = (): Response =>
    Object.defineProperties(answer(429, { "Retry-After": "30" }), {
      redirected: { value: true },
      url: { value: `${TARGET}/file` },
    });

  it("pauses the target, and not the first origin", async () => {
    const paced = pacedFetch({ fetch: script(redirected()).fetch, retries: 0 });
    await finish(paced(URL_A));
    expect([paced.stats(ORIGIN_A)?.pausedForMs, paced.stats(TARGET)?.pausedForMs]).toEqual([0, 30_000]);
  });

  it("is retried only after its wait", async () => {
    const { fetch, starts } = script(redirected());
    await finish(pacedFetch({ fetch })(URL_A));
    expect(starts[1]).toBeGreaterThanOrEqual(30_000);
  });

  it("pauses the key that the request names", async () => {
    const paced = pacedFetch({ fetch: script(redirected()).fetch, retries: 0 });
    await finish(paced(URL_A, { pacing: { key: "files" } }));
    expect([paced.stats("files")?.pausedForMs, paced.stats(TARGET)]).toEqual([30_000, undefined]);
  });

  it("is still returned when there is no room for another key", async () => {
    const paced = pacedFetch({ fetch: script(redirected()).fetch, retries: 0, maxKeys: 1 });
    expect((await finish(paced(URL_A))).status).toBe(429);
  });
});

it.each<[string, unknown, number]>([
  ["an old Node stream", new Stream(), 1],
  ["a stream with the tag of a form", Object.assign(new Stream(), { [Symbol.toStringTag]: "FormData" }), 1],
  ["an iterator", ["a"].values(), 1],
  ["another library's Blob", { [Symbol.toStringTag]: "Blob" }, 2],
  ["a Buffer", Buffer.from("a"), 2],
])("a body that is %s is sent again only if it is stored", async (_, body, attempts) => {
  let sent = 0;
  const fetch = async (): Promise<Response> => answer(++sent === 1 ? 429 : 200);
  await finish(pacedFetch({ fetch })(URL_A, { method: "PUT", body: body as string }));
  expect(sent).toBe(attempts);
});
