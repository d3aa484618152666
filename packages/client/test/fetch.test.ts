import { type PacedRequestInit, pacedFetch } from "@loadgate/client";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { answer, elapsed, finish, script, times, URL_A, useSimulatedClock } from "./support.ts";

useSimulatedClock();

const streamed = (): RequestInit => ({ method: "PUT", body: new Blob(["text"]).stream(), duplex: "half" });
const refusal = (seconds = "1"): Response => answer(429, { "Retry-After": seconds });

describe("what is repeated", () => {
  const post = { method: "POST" };
  const failed = (why: string): Error => new TypeError("fetch failed", { cause: new Error(why) });
  const redirected = Object.defineProperty(answer(429), "redirected", { value: true });

  it.each<[string, PacedRequestInit, Response | Error, number]>([
    ["GET after 503", {}, answer(503), 2],
    ["GET after 500", {}, answer(500), 2],
    ["GET after 404", {}, answer(404), 1],
    ["GET after a plain 403", {}, answer(403), 1],
    ["GET after a refusing 403", {}, answer(403, { "Retry-After": "1" }), 2],
    ["DELETE after a network error", { method: "delete" }, new TypeError("fetch failed"), 2],
    ["GET after a loop of redirects", {}, failed("redirect count exceeded"), 1],
    ["GET after a forbidden redirect", { redirect: "error" }, failed("unexpected redirect"), 1],
    ["GET after an unknown scheme", {}, failed("unknown scheme"), 1],
    ["GET after a failed look-up", {}, failed("getaddrinfo EAI_AGAIN redirect.test"), 2],
    ["POST after 429", post, answer(429), 2],
    ["POST after a redirect and 429", post, redirected, 1],
    ["POST after 503", post, answer(503, { "Retry-After": "1" }), 1],
    ["PATCH after a network error", { method: "PATCH" }, new TypeError("fetch failed"), 1],
    ["POST marked idempotent", { ...post, pacing: { idempotent: true } }, answer(503), 2],
    ["GET marked otherwise", { pacing: { idempotent: false } }, answer(503), 1],
    ["GET with no retries", { pacing: { retries: 0 } }, answer(429), 1],
    ["Stripe's no", {}, answer(429, { "Stripe-Should-Retry": "false" }), 1],
    ["Stripe's yes", {}, answer(409, { "Stripe-Should-Retry": "true" }), 2],
    ["Stripe's yes to a POST", post, answer(409, { "Stripe-Should-Retry": "true" }), 1],
    ["a stream", streamed(), answer(429), 1],
  ])("%s", async (_, init, first, attempts) => {
    const { fetch, starts } = script(first);
    const outcome = await finish(pacedFetch({ fetch })(URL_A, init)).catch((error) => error);
    expect(starts).toHaveLength(attempts);
    if (attempts === 1) expect(outcome).toBe(first);
    else expect(outcome.status).toBe(200);
  });

  it.each<[string, RequestInit, string[]]>([
    ["text", { method: "POST", body: "text" }, ["text", "text"]],
    ["a stream", streamed(), ["text"]],
  ])("a Request made from %s", async (_, init, bodies) => {
    const { fetch, requests } = script(refusal());
    await finish(pacedFetch({ fetch })(new Request(URL_A, init)));
    expect(await Promise.all(requests.map((request) => request.text()))).toEqual(bodies);
  });
});

describe("as a fetch", () => {
  it("sends the arguments as they were at the call", async () => {
    const { fetch, requests } = script();
    const paced: typeof globalThis.fetch = pacedFetch({ fetch });
    const url = new URL(URL_A);
    const init = { method: "POST", headers: { page: "" }, body: new URLSearchParams() };
    await times(3, (page) => {
      url.search = init.headers.page = String(page);
      init.body.set("page", String(page));
      return paced(url, init);
    });
    const sent = requests.map(
      async (r) => `${new URL(r.url).search} ${r.headers.get("page")} ${await r.text()}`,
    );
    expect(await Promise.all(sent)).toEqual(["?0 0 page=0", "?1 1 page=1", "?2 2 page=2"]);
    expect(requests[0].headers.get("content-type")).toMatch(/urlencoded/);
  });

  it("takes a Request as its init", async () => {
    const { fetch, requests } = script();
    const init = new Request("http://127.0.0.1:2/", {
      method: "PUT",
      headers: { user: "ann" },
      body: "text",
    });
    await pacedFetch({ fetch })(URL_A, init);
    const [sent] = requests;
    expect([sent.url, sent.method, sent.headers.get("user"), await sent.text()]).toEqual([
      URL_A,
      "PUT",
      "ann",
      "text",
    ]);
  });

  it("rejects a malformed request without trying it", async () => {
    const { fetch, starts } = script();
    const paced = pacedFetch({ fetch });
    const used = new Request(URL_A, { method: "PUT", body: "text" });
    await used.text();
    for (const call of [paced("nowhere"), paced(URL_A, { body: "text" }), paced(used)]) {
      await expect(call).rejects.toThrow(TypeError);
    }
    await expect(paced(URL_A, { pacing: { prority: 1 } as never })).rejects.toThrow('"pacing.prority"');
    await expect(pacedFetch({ fetch, key: () => null as never })(URL_A)).rejects.toThrow(/key.*null/);
    expect(starts).toEqual([]);
  });

  it("can replace the global one", async () => {
    onTestFinished(() => void vi.unstubAllGlobals());
    vi.stubGlobal("fetch", script(answer(201)).fetch);
    vi.stubGlobal("fetch", pacedFetch());
    expect((await finish(fetch(URL_A))).status).toBe(201);
  });

  it("hears the signal of a Request while it waits", async () => {
    const controller = new AbortController();
    setTimeout(() => controller.abort("stop"), 100);
    const first = refusal();
    const call = pacedFetch({ fetch: script(first).fetch })(
      new Request(URL_A, { signal: controller.signal }),
    );
    await expect(finish(call)).rejects.toBe("stop");
    expect([elapsed(), first.bodyUsed, vi.getTimerCount()]).toEqual([100, true, 0]);
  });
});

describe("giving up", () => {
  it("returns the last answer whole, and frees the others", async () => {
    const answers = [answer(503), answer(502)];
    const onRetry = vi.fn();
    const response = await finish(
      pacedFetch({ fetch: script(...answers).fetch, retries: 1, onRetry })(URL_A),
    );
    expect([await response.text(), answers[0].bodyUsed]).toEqual(["502", true]);
    expect(onRetry.mock.calls).toMatchObject([
      [{ attempt: 1, request: { url: URL_A }, response: { status: 503 } }],
    ]);
  });

  it("returns the last answer when the retry gets no turn", async () => {
    const paced = pacedFetch({ fetch: script(answer(500)).fetch, minInterval: "1m", timeout: "5s" });
    expect(await (await finish(paced(URL_A))).text()).toBe("500");
    await expect(finish(paced(URL_A))).rejects.toMatchObject({ name: "RefusedError", reason: "timeout" });
  });

  it("hands back an absurd wait at once, and pauses for maxWait", async () => {
    const { fetch, starts } = script(refusal("99999999999999"));
    const paced = pacedFetch({ fetch });
    expect((await times(2, () => paced(URL_A))).map(({ status }) => status)).toEqual([429, 200]);
    expect(starts).toEqual([0, 300_000]);
  });

  it("aborts an unanswered attempt at the timeout, but not the reading of a body", async () => {
    const signals: AbortSignal[] = [];
    const fetch = (_: unknown, { signal }: RequestInit): Promise<Response> =>
      new Promise((resolve, reject) => {
        if (signals.push(signal as AbortSignal) === 1) resolve(answer(200));
        signal?.addEventListener("abort", () => reject(signal.reason));
      });
    const paced = pacedFetch({ fetch, timeout: "1s" });
    await paced(URL_A);
    await expect(finish(paced(URL_A))).rejects.toMatchObject({ name: "TimeoutError" });
    expect(signals.map(({ aborted }) => aborted)).toEqual([false, true]);
  });
});

describe("sharing a pace", () => {
  it("goes by origin", async () => {
    const { fetch, starts } = script(refusal("9"));
    const paced = pacedFetch({ fetch, retries: 0 });
    for (const url of [URL_A, "http://127.0.0.1:2/", `${URL_A}other`]) await finish(paced(url));
    expect(starts).toEqual([0, 0, 9000]);
  });

  it("goes by key", async () => {
    const paced = pacedFetch({
      fetch: script(refusal("9")).fetch,
      retries: 0,
      key: ({ headers }) => String(headers.get("user")),
    });
    for (const user of ["ann", "bob"]) await paced(URL_A, { headers: { user } });
    await paced(URL_A, { headers: { user: "ann" }, pacing: { key: "own" } });
    expect(["ann", "bob", "own"].map((key) => paced.stats(key)?.pausedForMs)).toEqual([9000, 0, 0]);
  });

  it("puts a retry ahead of its equals only", async () => {
    const { fetch, requests } = script(answer(500));
    const paced = pacedFetch({ fetch, minInterval: "1s" });
    const inits = [{}, { priority: "low" }, {}, { pacing: { priority: "high" } }] as PacedRequestInit[];
    await times(4, (n) => paced(URL_A + n, inits[n]));
    expect(requests.map(({ url }) => url.at(-1)).join("")).toBe("03021");
  });
});
