import { once } from "node:events";
import { connect } from "node:net";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import { createLimiter, limit, type RateLimitOptions } from "@loadgate/express";
import express, { type Express, type Request, type RequestHandler } from "express";
import { describe, expect, onTestFinished, test } from "vitest";
import { Client, remaining } from "../conformance/client.ts";
import { listen } from "../conformance/drivers/node-server.ts";
import { eventually, LOCAL, perMinute, used } from "../conformance/fixtures.ts";

const ok: RequestHandler = (_request, response) => void response.send("ok");

async function portOf(app: Express): Promise<number> {
  const { port, close } = await listen(app);
  onTestFinished(close);
  return port;
}

async function serve(app: Express): Promise<Client> {
  return new Client(await portOf(app));
}

describe("routers and mounts", () => {
  test("app, router and route each replace the load before them", async () => {
    const router = express.Router().use(limit({ load: 3 }));
    router.get("/list", ok).get("/export", limit({ load: 5 }), ok);
    const site = await serve(
      express()
        .use(limit(perMinute(20)))
        .use("/api", router),
    );
    expect([remaining(await site.get("/api/list")), remaining(await site.get("/api/export"))]).toEqual([
      17, 12,
    ]);
  });

  test("a load refines the nearest budget only", async () => {
    const app = express().use(limit(perMinute(20)), limit({ ...perMinute(10), name: "near" }));
    const answer = await (await serve(app.get("/", limit({ load: 5 }), ok))).get();
    expect([remaining(answer), remaining(answer, "near")]).toEqual([19, 5]);
  });

  test("a route's limit with none before it has a budget of its own", async () => {
    const site = await serve(
      express()
        .get("/a", limit({ load: 60 }), ok)
        .get("/b", limit({ load: 60 }), ok),
    );
    expect(await site.statuses("/a", "/a", "/b")).toEqual([200, 429, 200]);
  });

  test("one middleware met twice charges once", async () => {
    const shared = limit(perMinute(10));
    const site = await serve(express().use(shared).get("/", shared, ok));
    expect([remaining(await site.get()), remaining(await site.get())]).toEqual([9, 8]);
  });

  test("in a mounted app, paths are those that the client sent", async () => {
    const inner = express().use(limit({ ...perMinute(1), key: "path", skipPaths: ["/v1/health"] }), ok);
    const site = await serve(express().use(["/v1", "/v2"], inner));
    const paths = ["/v1/a", "/v2/a", "/v1/a", "/v1/health", "/v1/health"];
    expect(await site.statuses(...paths)).toEqual([200, 200, 429, 200, 200]);
  });

  test("a limit behind a response that has started leaves it alone", async () => {
    const app = express().use((_request, response, next) => {
      response.write("early ");
      next();
    });
    app.use(limit(perMinute(5)), (_request, response) => void response.end("late"));
    expect((await (await serve(app)).get()).body).toBe("early late");
  });

  test("a refusal ends a response that has started", async () => {
    const app = express().use((_request, response, next) => {
      response.write("early");
      next();
    });
    expect((await (await serve(app.use(limit(perMinute(0)), ok))).get()).body).toBe("early");
  });
});

test("a dry run refuses and fines a request once, however many limits refine it", async () => {
  const limiter = createLimiter({ ...perMinute(10), penalties: { overstep: 0.2, overhead: 0.5 } });
  const refusedLoads: number[] = [];
  limiter.on("refused", ({ load }) => refusedLoads.push(load));
  limiter.submit(LOCAL, 10);
  const app = express().use(limit({ limiter, dryRun: true }), limit({ load: 2 }), limit({ load: 3 }));
  app.get("/", (request, response) => void response.send(request.rateLimit?.reason));
  const answer = await (await serve(app)).get();
  expect([answer.status, answer.body, refusedLoads]).toEqual([200, "over-limit", [3]]);
  expect(await used(limiter)).toBe(12);
});

test("a limiter or a promise in place of the options is an error", () => {
  expect(() => limit(createLimiter(perMinute(1)) as never)).toThrow("such as { limiter }");
  expect(() => limit(Promise.resolve(perMinute(1)) as never)).toThrow("received a promise");
});

describe("allow and deny", () => {
  const header = { header: "x-api-key" };
  const [leaked, other] = [{ "x-api-key": "leaked" }, { "x-api-key": "other" }];

  async function tenantOfLeaked(): Promise<string> {
    const app = express().use(limit({ key: header }));
    app.get("/", (request, response) => void response.send(request.rateLimit?.tenant));
    return (await (await serve(app)).get("/", leaked)).body;
  }

  test("take a tenant as a decision names it", async () => {
    const tenant = await tenantOfLeaked();
    const site = await serve(express().use(limit({ key: header, deny: [tenant] }), ok));
    expect(await site.statuses(leaked, other, { "x-api-key": tenant })).toEqual([403, 200, 200]);
  });

  test("match a header's value in a combined key", async () => {
    const site = await serve(express().use(limit({ key: ["path", header], deny: ["leaked"] }), ok));
    expect(await site.statuses(leaked, other)).toEqual([403, 200]);
  });

  test.for([1, 2])("do not take a callback's text for a header's digest, in a key of %i", async (parts) => {
    const tenant = await tenantOfLeaked();
    const key = Array(parts).fill((request: Request) => request.get("x-user"));
    const site = await serve(express().use(limit({ ...perMinute(0), key, allow: ["leaked", tenant] }), ok));
    expect(await site.statuses({ "x-user": tenant }, { "x-user": `a|${tenant}` })).toEqual([429, 429]);
  });
});

describe("onRefused may answer on a later tick", () => {
  const file = fileURLToPath(import.meta.url);

  test.for<[string, RateLimitOptions["onRefused"], string]>([
    ["render", (_request, response) => response.render(file), "rendered"],
    ["sendFile", (_request, response) => response.sendFile(file, { dotfiles: "allow" }), "import { once }"],
    [
      "download",
      (_request, response) => response.download(file, "limit.txt", { dotfiles: "allow" }),
      "import { once }",
    ],
    ["pipe", (_request, response) => Readable.from(["piped"]).pipe(response), "piped"],
  ])("with %s", async ([, onRefused, start]) => {
    const app = express().engine("ts", (_path, _options, done) => setImmediate(done, null, "rendered"));
    const answer = await (await serve(app.use(limit({ ...perMinute(0), onRefused })))).get();
    expect([answer.status, answer.body.slice(0, start.length)]).toEqual([429, start]);
  });
});

test("pipelined requests are each settled when their connection closes", async () => {
  const limiter = createLimiter(perMinute(20));
  let [entered, endings] = [0, 0];
  const refundWhen: RateLimitOptions["refundWhen"] = ({ aborted }) => ++endings > 0 && aborted;
  const socket = connect(
    await portOf(express().use(limit({ limiter, refundWhen }), () => void entered++)),
    LOCAL,
  );
  await once(socket, "connect");
  socket.write("GET / HTTP/1.1\r\nHost: localhost\r\n\r\n".repeat(12));
  await eventually(() => expect(entered).toBe(12));
  expect(await used(limiter)).toBe(12);
  socket.destroy();
  await eventually(async () => expect([endings, await used(limiter)]).toEqual([12, 0]));
});
