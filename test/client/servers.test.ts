import { setTimeout as sleep } from "node:timers/promises";
import fastifyRateLimit from "@fastify/rate-limit";
import { pacedFetch } from "@loadgate/client";
import { limit } from "@loadgate/express";
import express, { type RequestHandler } from "express";
import { rateLimit } from "express-rate-limit";
import Fastify from "fastify";
import { describe, it } from "vitest";
import { listen } from "../conformance/drivers/node-server.ts";

type Serve = () => ReturnType<typeof listen>;

const WINDOW_MS = 2000;

function onExpress(limiter: RequestHandler): ReturnType<Serve> {
  return listen(express().use(limiter, (_, response) => response.end("ok")));
}

async function onFastify(enableDraftSpec: boolean): ReturnType<Serve> {
  const app = Fastify({ forceCloseConnections: true });
  await app.register(fastifyRateLimit, { max: 25, timeWindow: WINDOW_MS, enableDraftSpec });
  app.all("/", () => "ok");
  const { port } = new URL(await app.listen({ host: "127.0.0.1", port: 0 }));
  return { port: Number(port), close: () => app.close() };
}

const SERVERS: [string, Serve][] = [
  ...([false, "draft-6", "draft-7", "draft-8"] as const).map((style): [string, Serve] => [
    `express-rate-limit, ${style || "legacy"}`,
    () =>
      onExpress(rateLimit({ limit: 25, windowMs: WINDOW_MS, standardHeaders: style, legacyHeaders: !style })),
  ]),
  ["@fastify/rate-limit, legacy", () => onFastify(false)],
  ["@fastify/rate-limit, draft", () => onFastify(true)],
  ...(["legacy", "draft-6", "draft-7", "draft-11", "draft-12"] as const).map((headers): [string, Serve] => [
    `Loadgate, ${headers}`,
    () => onExpress(limit({ maxLoad: 25, window: WINDOW_MS, headers })),
  ]),
];

/** What another client has used of the budget, and how long before. */
const PHASES = [
  { used: 0, agoMs: 0 },
  { used: 10, agoMs: 700 },
  { used: 25, agoMs: 1300 },
  { used: 1, agoMs: 1950 },
];

async function burst(serve: Serve, { used, agoMs }: (typeof PHASES)[number]) {
  const server = await serve();
  const url = `http://127.0.0.1:${server.port}/`;
  const textOf = (response: Response): Promise<string> => response.text();
  try {
    await Promise.all(Array.from({ length: used }, () => fetch(url).then(textOf)));
    await sleep(agoMs);
    let refusals = 0;
    const paced = pacedFetch({
      async fetch(input, init) {
        const response = await fetch(input, init);
        if (!response.ok) refusals++;
        return response;
      },
    });
    const bodies = await Promise.all(Array.from({ length: 100 }, () => paced(url).then(textOf)));
    return { successes: bodies.filter((body) => body === "ok").length, refusals };
  } finally {
    await server.close();
  }
}

describe("100 calls at once against 25 per 2 s", { concurrent: true, timeout: 120_000 }, () => {
  it.for(SERVERS)("all succeed with at most 2 refusals: %s", async ([, serve], { expect }) => {
    const results = await Promise.all(PHASES.map((phase) => burst(serve, phase)));
    expect(results.map(({ successes }) => successes)).toEqual(PHASES.map(() => 100));
    expect(Math.max(...results.map(({ refusals }) => refusals))).toBeLessThanOrEqual(2);
  });
});
