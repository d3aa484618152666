import { once } from "node:events";
import { type ClientRequest, createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launch, type Served } from "./launch.ts";
import { hangUp, PATIENCE, TARGETS, UPGRADE, visitorOf } from "./visitor.ts";

const FIRST_CHARGE = '"default";r=9;t=60';

let finishUpstream = (): void => {};
const upstream = createServer((request, response) => {
  if (request.url === "/stream") {
    response.write("first");
    finishUpstream = () => void response.end("last");
    return;
  }
  response.writeHead(201, { "content-type": "text/csv", "set-cookie": ["a=1", "b=2"] }).end("x,y");
});
beforeAll(() => once(upstream.listen(0, "127.0.0.1"), "listening").then(() => {}));
afterAll(() => void upstream.close());

const upstreamPort = (): number => (upstream.address() as AddressInfo).port;

describe.each(TARGETS)("%s with Hono %i", (runtime, major) => {
  let served: Served;
  beforeAll(async () => {
    served = await launch(runtime, major);
  });
  afterAll(() => served?.close());

  const { call, open, state, handled } = visitorOf(() => served.port);
  const endings = async (id: string): Promise<unknown> => (await state()).endings[id];
  const waiting = async (): Promise<number> => (await state()).waiting;

  test("charges each route its load, then answers 429", async () => {
    const left: unknown[] = [];
    for (const route of ["heavy", "light", "light"])
      left.push(await (await call(`/weights/${route}`)).json());
    expect(left).toEqual([6, 5, 4]);
    const refused = await call("/weights/heavy");
    expect(refused.status).toBe(429);
    expect(Object.fromEntries(refused.headers)).toMatchObject({
      "retry-after": "60",
      "x-retry-in": "60000",
      "cache-control": "no-store",
      "content-type": "application/problem+json",
      "ratelimit-policy": '"default";q=11;w=60',
      ratelimit: '"default";r=4;t=60',
    });
    expect(await refused.json()).toMatchObject({ status: 429, reason: "over-limit" });
    expect(await (await call("/weights/light")).json()).toBe(3);
  });

  test("finds the address, and believes cf-connecting-ip only on Workers", async () => {
    expect(await (await call("/address")).text()).toBe("127.0.0.1");
    const claimed = await call("/address", { headers: { "cf-connecting-ip": "203.0.113.7" } });
    expect(await claimed.text()).toBe(runtime === "workerd" ? "203.0.113.7" : "127.0.0.1");
  });

  test("keys on a header", async () => {
    const statuses: number[] = [];
    for (const key of ["a", "b", "a"]) {
      statuses.push((await call("/keyed", { headers: { "x-api-key": key } })).status);
    }
    expect(statuses).toEqual([200, 200, 429]);
  });

  test("refundWhen counts only failures", async () => {
    const statuses: number[] = [];
    for (const password of ["right", "right", "right", "wrong", "wrong", "right"]) {
      statuses.push((await call(`/login?password=${password}`)).status);
    }
    expect(statuses).toEqual([200, 200, 200, 401, 401, 429]);
  });

  describe.each(["plain", "watched"])("a %s response", (kind) => {
    const expectEnding = async (id: string, status: number): Promise<void> => {
      if (kind === "watched")
        await expect.poll(() => endings(id), PATIENCE).toEqual([{ status, aborted: false }]);
    };

    test.each([
      ["text", 200, "hello"],
      ["empty", 204, ""],
      ["redirect", 302, ""],
      ["error", 500, "failed"],
      ["unknown", 404, "404 Not Found"],
    ])("gets the fields: %s", async (route, status, body) => {
      const response = await call(`/${kind}/${route}?id=${route}`);
      expect([response.status, await response.text()]).toEqual([status, body]);
      expect(response.headers.get("ratelimit")).toBe(FIRST_CHARGE);
      await expectEnding(route, status);
    });

    test.each([
      ["text", 5],
      ["large", 1_000_000],
    ])("keeps its type and length: %s", async (route, length) => {
      const response = await call(`/${kind}/${route}?id=length`, {
        headers: { "accept-encoding": "identity" },
      });
      expect(await response.text()).toHaveLength(length);
      expect(response.headers.get("content-type")).toMatch(/^text\/plain/);
      // workerd hands out a long body in so many pieces that it is taken for a stream.
      const isChunked = runtime === "workerd" && kind === "watched" && route === "large";
      expect(response.headers.get("content-length")).toBe(isChunked ? null : String(length));
    });

    test("gets the fields although it was fetched", async () => {
      const response = await call(`/${kind}/fetched?id=fetched&port=${upstreamPort()}`);
      expect([response.status, await response.text()]).toEqual([201, "x,y"]);
      expect(response.headers.get("content-type")).toBe("text/csv");
      expect(response.headers.getSetCookie()).toEqual(["a=1", "b=2"]);
      expect(response.headers.get("ratelimit")).toBe(FIRST_CHARGE);
      await expectEnding("fetched", 201);
    });

    test("still upgrades to a WebSocket", async () => {
      const [response, socket] = await once(open(`/${kind}/socket?id=socket`, UPGRADE), "upgrade");
      expect(response.statusCode).toBe(101);
      // Bun sends its handshake from inside the handler, and ignores the response.
      if (runtime !== "bun") expect(response.headers.ratelimit).toBe(FIRST_CHARGE);
      await expectEnding("socket", runtime === "bun" ? 200 : 101);
      socket.destroy();
    });
  });

  describe("the end of a request", () => {
    test.each(["stream", "fetched"])("comes after the last chunk: %s", async (route) => {
      const id = `whole-${route}`;
      const request = open(`/watched/${route}?id=${id}&port=${upstreamPort()}&path=stream`);
      const [response] = (await once(request, "response")) as [IncomingMessage];
      await once(response, "readable");
      expect(await endings(id)).toBeUndefined();
      if (route === "fetched") finishUpstream();
      else await call(`/release?id=${id}`);
      expect(await text(response)).toBe("firstlast");
      await expect.poll(() => endings(id), PATIENCE).toEqual([{ status: 200, aborted: false }]);
    });

    test("comes when the client leaves a stream", async () => {
      const request = open("/watched/stream?id=left");
      await once(request, "response");
      hangUp(request);
      await expect.poll(() => endings("left"), PATIENCE).toEqual([{ status: 200, aborted: true }]);
      await call("/release?id=left");
      expect(await endings("left")).toHaveLength(1);
    });

    test("comes when the client leaves before the answer", async () => {
      const request = open("/watched/slow?id=early");
      await expect.poll(() => handled("early"), PATIENCE).toHaveLength(1);
      hangUp(request);
      await expect.poll(() => endings("early"), PATIENCE).toEqual([{ status: 499, aborted: true }]);
      await call("/release?id=early");
      expect(await endings("early")).toHaveLength(1);
    });

    test.each([
      ["HEAD", "stream"],
      ["GET", "dropped"],
    ])("comes although nobody reads the stream: %s /%s", async (method, route) => {
      await call(`/watched/${route}?id=${method}`, { method });
      await expect.poll(() => endings(method), PATIENCE).toMatchObject([{ status: 200 }]);
      await call(`/release?id=${method}`);
    });
  });

  describe("metering", () => {
    const tokens = async (id: string): Promise<unknown> => (await call(`/tokens?id=${id}`)).json();

    test("settles from a callback", async () => {
      await call("/metered/callback?id=callback");
      await expect.poll(() => tokens("callback"), PATIENCE).toBe(7);
    });

    test.each(["stream", "late"])("holds the estimate until the handler has counted: %s", async (route) => {
      const id = `metered-${route}`;
      const [response] = await once(open(`/metered/${route}?id=${id}`), "response");
      response.resume();
      expect(await tokens(id)).toBe(60);
      await call(`/release?id=${id}`);
      await expect.poll(() => tokens(id), PATIENCE).toBe(5);
    });

    test("settles when the client leaves a stream", async () => {
      const request = open("/metered/stream?id=metered-left");
      await once(request, "response");
      hangUp(request);
      await expect.poll(() => tokens("metered-left"), PATIENCE).toBe(2);
      await call("/release?id=metered-left");
    });
  });

  describe("wait", () => {
    /** Uses up the tenant's budget, then lines up so many requests. */
    async function lineUp(tenant: string, length: number): Promise<ClientRequest[]> {
      await call(`/wait?tenant=${tenant}`);
      const before = await waiting();
      const line: ClientRequest[] = [];
      while (line.length < length) {
        line.push(
          open(`/wait?tenant=${tenant}&id=${tenant}${line.length}`).on("response", (r) => r.resume()),
        );
        await expect.poll(waiting, PATIENCE).toBe(before + line.length);
      }
      return line;
    }

    async function statusInNextWindow(request: ClientRequest): Promise<number | undefined> {
      const answered = once(request, "response");
      await call("/next-window");
      return (await answered)[0].statusCode;
    }

    test("holds a request until there is budget", async () => {
      const [request] = await lineUp("one", 1);
      expect(await handled("one")).toEqual([]);
      expect(await statusInNextWindow(request)).toBe(200);
    });

    test("frees the place of a client that leaves", async () => {
      const [request] = await lineUp("gone", 1);
      hangUp(request);
      await expect.poll(waiting, PATIENCE).toBe(0);
      expect(await handled("gone")).toEqual([]);
    });

    test("serves one tenant's line in order", async () => {
      for (const request of await lineUp("line", 3)) expect(await statusInNextWindow(request)).toBe(200);
      expect(await handled("line")).toEqual(["line0", "line1", "line2"]);
    });

    test("serves the rest of a line whose first client leaves", async () => {
      const [first, second] = await lineUp("rest", 2);
      const before = await waiting();
      hangUp(first);
      await expect.poll(waiting, PATIENCE).toBe(before - 1);
      expect(await statusInNextWindow(second)).toBe(200);
    });
  });
});
