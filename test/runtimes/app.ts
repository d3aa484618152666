import type { Ending } from "@loadgate/core/http";
import { createLimiter, limit, meter } from "@loadgate/hono";
import { type Context, Hono, type MiddlewareHandler } from "hono";
import { streamText } from "hono/streaming";
import { addAdmission } from "./admission-app.ts";

/** What the app has seen, served at `/state`. */
export interface State {
  endings: Record<string, Ending[]>;
  /** The `id` of each request whose handler has begun, in order. */
  handled: string[];
  waiting: number;
}

const WINDOW_MS = 50;

/** Every runtime calls this at global scope. `upgrade` accepts a WebSocket in that runtime's way. */
export function createApp(upgrade?: (c: Context) => Response): Hono {
  const app = new Hono();
  const state: State = { endings: {}, handled: [], waiting: 0 };
  const released = new Set<string>();
  const stopped = { window: "1m", now: (): number => 0 };
  const idOf = (c: Context): string => c.req.query("id") ?? "";
  // Polling, because on Workers one request may not resolve another's promise.
  const untilReleased = async (c: Context): Promise<void> => {
    while (!released.has(idOf(c))) await new Promise((resolve) => setTimeout(resolve, 5));
  };

  app.onError((_error, c) => c.text("failed", 500));
  app.get("/state", (c) => c.json(state));
  app.get("/release", (c) => c.json(released.add(idOf(c)).size));

  app.use("/weights/*", limit({ ...stopped, maxLoad: 11 }));
  app.get("/weights/light", (c) => c.json(c.get("rateLimit")?.remaining ?? null));
  app.get("/weights/heavy", limit({ load: 5 }), (c) => c.json(c.get("rateLimit")?.remaining ?? null));

  app.get("/address", limit(), (c) => c.text(c.get("rateLimit")?.tenant ?? ""));
  app.get("/keyed", limit({ ...stopped, maxLoad: 1, key: { header: "x-api-key" } }), (c) => c.text("ok"));

  const failures = limit({ ...stopped, maxLoad: 2, refundWhen: ({ status }) => status === 200 });
  app.get("/login", failures, (c) => c.text("", c.req.query("password") === "right" ? 200 : 401));

  const addAnswers = (prefix: string, limited: MiddlewareHandler): void => {
    app.use(`${prefix}/dropped`, async (c, next) => {
      await next();
      c.res = new Response("replaced");
    });
    app.use(`${prefix}/*`, limited);
    app.get(`${prefix}/text`, (c) => c.text("hello"));
    app.get(`${prefix}/large`, (c) => c.text("x".repeat(1_000_000)));
    app.get(`${prefix}/empty`, (c) => c.body(null, 204));
    app.get(`${prefix}/redirect`, () => Response.redirect("http://127.0.0.1/elsewhere", 302));
    app.get(`${prefix}/fetched`, (c) =>
      fetch(`http://127.0.0.1:${Number(c.req.query("port"))}/${c.req.query("path") ?? ""}`),
    );
    app.get(`${prefix}/error`, () => Promise.reject(new Error("broken")));
    if (upgrade) app.get(`${prefix}/socket`, upgrade);
    app.get(`${prefix}/slow`, async (c) => {
      state.handled.push(idOf(c));
      await untilReleased(c);
      return c.text("late");
    });
    app.on("GET", [`${prefix}/stream`, `${prefix}/dropped`], (c) =>
      streamText(c, async (stream) => {
        await stream.write("first");
        await untilReleased(c);
        await stream.write("last");
      }),
    );
  };
  const perRequest = { ...stopped, maxLoad: 10, key: idOf };
  const record = (ending: Ending, c: Context): boolean => {
    state.endings[idOf(c)] = [...(state.endings[idOf(c)] ?? []), ending];
    return false;
  };
  addAnswers("/plain", limit(perRequest));
  addAnswers("/watched", limit({ ...perRequest, refundWhen: record }));
  addAdmission(app, addAnswers);

  const tokens = createLimiter({ ...stopped, maxLoad: 100 });
  app.get("/tokens", (c) => c.json(tokens.stats(idOf(c)).limits[0].used));
  app.use("/metered/*", limit({ limiter: tokens, key: idOf, load: 60 }));
  app.get("/metered/callback", limit({ actualLoad: async () => 7 }), (c) => c.text("ok"));
  app.get("/metered/stream", (c) => {
    const cost = meter(c);
    return streamText(c, async (stream) => {
      cost.add(2);
      await stream.write("first");
      await untilReleased(c);
      cost.add(3);
    });
  });
  app.get("/metered/late", (c) =>
    streamText(c, async (stream) => {
      await stream.write("first");
      await untilReleased(c);
      meter(c).add(2);
      meter(c).add(3);
    }),
  );

  let time = 0;
  const scarce = createLimiter({ maxLoad: 1, window: WINDOW_MS, now: () => time });
  scarce.on("waitStarted", () => state.waiting++);
  for (const event of ["waitSucceeded", "waitTimedOut", "waitCancelled"] as const) {
    scarce.on(event, () => state.waiting--);
  }
  app.get("/next-window", (c) => {
    time += WINDOW_MS;
    return c.json(time);
  });
  app.get("/wait", limit({ limiter: scarce, key: (c) => c.req.query("tenant"), wait: "1m" }), (c) => {
    state.handled.push(idOf(c));
    return c.text("ok");
  });
  return app;
}
