import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { createRequire } from "node:module";
import { limit, type Middleware } from "@loadgate/http";
import { expect, onTestFinished, test } from "vitest";
import { Client, remaining } from "../conformance/client.ts";
import { fail } from "../conformance/combining/support.ts";
import { listen } from "../conformance/drivers/node-server.ts";
import { perMinute } from "../conformance/fixtures.ts";

type Handler = Middleware | RequestListener;

interface App {
  use(path: string, handler: Handler): App;
  use(handler: Handler): App;
  /** Polka's listener. A Connect app is its own. */
  handler?: RequestListener;
}

// Neither package has types.
const load: (name: string) => () => App & RequestListener = createRequire(import.meta.url);

function ok(request: IncomingMessage, response: ServerResponse): void {
  response.end(`${request.rateLimit?.remaining}`);
}

async function clientOf(listener: RequestListener): Promise<Client> {
  const server = await listen(listener);
  onTestFinished(server.close);
  return new Client(server.port);
}

test.for(["connect", "polka"])("%s: routes match the whole path, and a later limit refines", async (name) => {
  const app = load(name)();
  app.use("/api", limit({ ...perMinute(10), routes: { "/api/export": { load: 4 } } }));
  app
    .use("/api", ok)
    .use("/heavy", limit(perMinute(5)))
    .use("/heavy", limit({ load: 3 }))
    .use("/heavy", ok);
  const client = await clientOf(app.handler ?? app);
  expect([(await client.get("/api/export")).body, remaining(await client.get("/api/list"))]).toEqual([
    "6",
    5,
  ]);
  expect(await client.statuses("/api/export", "/api/export", "/heavy", "/heavy")).toEqual([
    200, 429, 200, 429,
  ]);
});

test.for([fail, async () => fail()])("a callback's error goes to next, and is not thrown", async (key) => {
  const limited = limit({ key });
  const client = await clientOf((request, response) =>
    limited(request, response, (error) => response.end(error?.message)),
  );
  expect((await client.get()).body).toBe("The token is bad.");
});

test("a missing next, and a route option that is no function, are named", () => {
  expect(() => Reflect.apply(limit(), undefined, [{}, {}])).toThrow("a function to run next");
  expect(() => limit({ route: "/users/:id" as never })).toThrow('Option "route"');
});
