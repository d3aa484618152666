import { limit } from "@loadgate/express";
import loadgate, { type RateLimitOptions } from "@loadgate/fastify";
import express from "express";
import Fastify from "fastify";
import { describe, expect, onTestFinished, test } from "vitest";
import { Client } from "../conformance/client.ts";
import { advance, serve, tally } from "./page.ts";

test("a lockout blocks a client that runs into its limit, once", async () => {
  const block = 'const app = express().use(limit({ maxLoad: 10, window: "1m", lockout: { for: "10m" } }));';
  const client = new Client(await serve(block, { express, limit }));
  const wait = async () => (await client.get()).headers["retry-after"];
  expect(await tally(10, () => client.get())).toEqual({ 200: 10 });
  expect([await wait(), await wait()]).toEqual(["600", "600"]);
  advance(599_000);
  expect(await wait()).toBe("1");
  advance(1000);
  expect((await client.get()).status).toBe(200);
});

describe("a Fastify route with a budget of 3", () => {
  test.each<[string, RateLimitOptions, number, boolean?]>([
    ["stays within the plugin's", { maxLoad: 1 }, 1],
    ["escapes the plugin's through skipPaths", { maxLoad: 1, skipPaths: ["/own"] }, 3],
    ["is limited when the plugin has no limiter", { limiter: false }, 3],
    ["escapes the plugin's with replace", { maxLoad: 1 }, 3, true],
  ])("%s", async (_name, options, accepted, replace) => {
    const app = Fastify();
    onTestFinished(() => app.close());
    await app.register(loadgate, options);
    app.get("/own", { config: { rateLimit: { maxLoad: 3, window: "1h", replace } } }, async () => "ok");
    const counts = await tally(5, async () => ({ status: (await app.inject("/own")).statusCode }));
    expect(counts).toEqual({ 200: accepted, 429: 5 - accepted });
  });
});
