import { env } from "cloudflare:workers";
import { durableObjectStore, LoadgateObject } from "@loadgate/cloudflare";
import { createLimiter } from "@loadgate/core";
import { storeConformance } from "@loadgate/core/testing";
import { limit, meter } from "@loadgate/hono";
import { Hono } from "hono";

/** Shows its storage, and is slow or broken for tenants that ask for it. */
export class TestObject extends LoadgateObject {
  async run(call) {
    const { claim, correction } = call.operation;
    if (claim?.key === "broken") throw new Error("broken on purpose");
    if (claim?.key === "slow" || correction) await scheduler.wait(claim ? 1000 : 100);
    const answer = await super.run(call);
    this.calls = (this.calls ?? 0) + 1;
    return answer;
  }

  async inspect() {
    const { storage } = this.ctx;
    return {
      stored: Object.fromEntries(await storage.list()),
      alarm: await storage.getAlarm(),
      calls: this.calls,
    };
  }

  ring() {
    return this.alarm();
  }

  async plant(stored) {
    await this.ctx.storage.put("record", stored);
  }
}

// All of this runs at global scope, where I/O, timers and random numbers throw.
const createStore = (timeout = "20s") => durableObjectStore({ namespace: env.LOADGATE, timeout });
const store = createStore();
const cases = storeConformance({ createStore, steps: 200 });
const key = (c) => c.req.query("tenant");
const hourly = { maxLoad: 3, window: "1h", key };
const ok = (c) => c.json({ ...c.get("rateLimit") });
const objectOf = (c) => env.LOADGATE.getByName(JSON.stringify([c.req.param("name"), key(c)]));
const direct = createLimiter({ name: "direct", maxLoad: 3, window: "1h", store });
const flooded = createLimiter({
  name: "flooded",
  maxLoad: 3,
  window: "1h",
  store,
  now: () => 1_800_000_000_000,
});
const lazyStore = (binding) => durableObjectStore({ namespace: () => env[binding], timeout: "20s" });

const app = new Hono();
app.onError((error, c) => c.text(error.message, 500));
app.get("/hourly", limit({ ...hourly, name: "hourly", store }), ok);
app.get("/brief", limit({ maxLoad: 100, window: "1s", key, name: "brief", store }), ok);
app.get("/fixed", limit({ ...hourly, name: "fixed", store, now: () => 1_800_000_000_000 }), ok);
app.get("/refused", limit({ ...hourly, name: "refused", store }), limit({ maxLoad: 0, key }), ok);
app.get("/metered", limit({ ...hourly, maxLoad: 100, name: "metered", store, actualLoad: () => 30 }), (c) => {
  meter(c).add(10);
  return ok(c);
});
app.get(
  "/metered/left",
  limit({ ...hourly, maxLoad: 100, name: "metered", store: createStore(), load: 0 }),
  ok,
);
app.get("/lazy", limit({ ...hourly, name: "lazy", store: lazyStore("LOADGATE") }), ok);
app.get("/deny", limit({ ...hourly, name: "deny", store: createStore("100ms"), onStoreError: "deny" }), ok);
app.get("/local", limit({ ...hourly, name: "local", store }), ok);
app.get("/unbound", (c) => c.json(durableObjectStore({ namespace: env.MISSING })));
app.get("/timeout", (c) => c.json(durableObjectStore({ namespace: env.LOADGATE }).timeoutMs));
app.get("/flood", async (c) => {
  for (let request = 0; request < 300; request++) await flooded.submit("flood");
  return c.json(null);
});
app.get("/direct/probe", async (c) => c.json(await direct.probe(key(c))));
app.get("/direct/block", async (c) => c.json((await direct.block(key(c), Infinity)) ?? null));
app.get("/direct/reset", async (c) => c.json((await direct.reset(key(c))) ?? null));
app.get("/object/:name", async (c) => c.json(await objectOf(c).inspect()));
app.post("/object/:name", async (c) => c.json((await objectOf(c).plant(await c.req.json())) ?? null));
app.get("/ring/:name", async (c) => c.json((await objectOf(c).ring()) ?? null));
app.get("/case", async (c) => {
  await cases.find(({ name }) => name === c.req.query("name")).run();
  return c.text("passed");
});
app.get("/renamed", async (c) => {
  const limits = (name) => [{ name, maxLoad: 9, window: "1h" }];
  const limiter = createLimiter({ name: "renamed", limits: limits("first"), store });
  await limiter.submit("a", 4);
  for (const name of ["second", "third", "third", "third", "third"]) limiter.update({ limits: limits(name) });
  const { remaining, limit } = await limiter.submit("a");
  await limiter.close();
  return c.json({ remaining, limit });
});

export default app;
