import { once } from "node:events";
import type { ClientRequest } from "node:http";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launch, type Served } from "./launch.ts";
import { hangUp, PATIENCE, TARGETS, UPGRADE, visitorOf } from "./visitor.ts";

describe.each(TARGETS)("admission on %s with Hono %i", (runtime, major) => {
  let served: Served;
  const { call, open, handled } = visitorOf(() => served.port);
  beforeAll(async () => {
    served = await launch(runtime, major);
    expect(await (await call("/stage")).text()).toBe("staged");
  });
  afterAll(() => served?.close());

  const status = async (path: string, init?: RequestInit): Promise<number> => {
    const response = await call(path, init);
    await response.arrayBuffer();
    return response.status;
  };
  const untilStats = (name: string, expected: object): Promise<void> =>
    expect.poll(async () => (await call(`/stats/${name}`)).json(), PATIENCE).toMatchObject(expected);
  const release = (id: string): Promise<number> => status(`/release?id=${id}`);
  /** Starts a handler that runs until it is released. */
  async function occupy(prefix: string, id: string, query = ""): Promise<ClientRequest> {
    const request = open(`/${prefix}/slow?id=${id}${query}`).on("response", (response) => response.resume());
    await expect.poll(() => handled(id), PATIENCE).toContain(id);
    return request;
  }

  test("`shed: true` is made at global scope, and serves a healthy app", async () => {
    const statuses = await Promise.all(Array.from({ length: 20 }, () => status("/default/text")));
    expect(statuses).toEqual(Array(20).fill(200));
  });

  test("an overloaded shedder answers 503, refunds the budget and serves critical work", async () => {
    const refused = await call("/overloaded/text");
    expect(await refused.json()).toMatchObject({ status: 503, reason: "overloaded" });
    expect([refused.status, refused.headers.get("ratelimit")]).toEqual([503, null]);
    expect(refused.headers.get("retry-after")).toMatch(/^[1-6]$/);
    const critical = "/overloaded/text?priority=critical";
    expect([await status(critical), await status(critical)]).toEqual([200, 429]);
  });

  test("a cap answers 503, or 429 to the one tenant that has filled its own", async () => {
    await occupy("capped", "cap");
    await occupy("tenants", "ada", "&tenant=ada");
    const paths = ["/capped/text", "/tenants/text?tenant=ada", "/tenants/text?tenant=bob"];
    expect(await Promise.all(paths.map((path) => status(path)))).toEqual([503, 429, 200]);
    await Promise.all([release("cap"), release("ada")]);
    await untilStats("capped", { inFlight: 0 });
    await expect.poll(() => status(paths[1]), PATIENCE).toBe(200);
  });

  test("a waiter that was served is not timed out later, although Workers cannot clear its timer", async () => {
    const first = status("/brief/yielding");
    await untilStats("lined", { inFlight: 1 });
    await Promise.all([first, status("/brief/outlasting")]);
    await untilStats("lined", { inFlight: 0, queued: 0 });
  });

  describe.each(["healthy", "capped"])("a slot of the %s app", (name) => {
    test.each([
      ["GET", "text", 200],
      ["GET", "large", 200],
      ["GET", "error", 500],
      ["GET", "unknown", 404],
      ["HEAD", "stream", 200],
      ["GET", "dropped", 200],
    ])("returns after %s /%s", async (method, route, expected) => {
      const id = `${name}-${route}`;
      expect(await status(`/${name}/${route}?id=${id}`, { method })).toBe(expected);
      await untilStats(name, { inFlight: 0 });
      await release(id);
    });

    test("returns when the client leaves before the answer, or a shedder's when the handler then ends", async () => {
      const request = await occupy(name, `${name}-early`);
      await untilStats(name, { inFlight: 1 });
      hangUp(request);
      await untilStats(name, { inFlight: name === "capped" || runtime === "workerd" ? 0 : 1 });
      await release(`${name}-early`);
      await untilStats(name, { inFlight: 0 });
    });

    test("is held by an open stream only under a cap", async () => {
      const request = open(`/${name}/stream?id=${name}-open`);
      await once(request, "response");
      await untilStats(name, { inFlight: name === "capped" ? 1 : 0 });
      hangUp(request);
      await untilStats(name, { inFlight: 0 });
      await release(`${name}-open`);
    });

    test("is not held by a WebSocket", async () => {
      const [response, socket] = await once(open(`/${name}/socket`, UPGRADE), "upgrade");
      expect(response.statusCode).toBe(101);
      await untilStats(name, { inFlight: 0 });
      socket.destroy();
    });
  });

  describe.each(["full", "lined"])("the queue of the %s app", (name) => {
    async function lineUp(prefix: string, priorities: string[]): Promise<ClientRequest[]> {
      await occupy(name, `${prefix}first`);
      const line: ClientRequest[] = [];
      for (const priority of priorities) {
        await release(prefix + priority);
        line.push(open(`/${name}/slow?id=${prefix}${priority}&priority=${priority}`));
        await untilStats(name, { queued: line.length });
      }
      return line;
    }
    const statusOf = async (request: ClientRequest): Promise<number> =>
      (await once(request, "response"))[0].resume().statusCode;

    test("serves by priority", async () => {
      const prefix = `${name}-order-`;
      const statuses = (await lineUp(prefix, ["low", "normal", "critical"])).map(statusOf);
      await release(`${prefix}first`);
      expect(await Promise.all(statuses)).toEqual([200, 200, 200]);
      expect(await handled(prefix)).toEqual(["first", "critical", "normal", "low"].map((id) => prefix + id));
    });

    test("never starts a request whose client has left", async () => {
      const prefix = `${name}-left-`;
      const [leaving, staying] = await lineUp(prefix, ["high", "low"]);
      const answered = statusOf(staying);
      hangUp(leaving);
      await untilStats(name, { queued: 1 });
      await release(`${prefix}first`);
      expect(await answered).toBe(200);
      expect(await handled(prefix)).toEqual([`${prefix}first`, `${prefix}low`]);
    });
  });
});
