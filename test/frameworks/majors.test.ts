import { readFileSync } from "node:fs";
import { SkipRateLimit } from "@loadgate/nestjs";
import express from "express";
import Fastify from "fastify";
import { Hono } from "hono";
import Koa from "koa";
import { expect, onTestFinished, test, vi } from "vitest";
import { Client } from "../conformance/client.ts";
import { listen } from "../conformance/drivers/node-server.ts";

const MAJORS: Record<string, Record<string, number>> = {
  suites: { express: 5, fastify: 5, koa: 3, hono: 5, "@nestjs/common": 12 },
  "previous-majors": { express: 4, fastify: 4, koa: 2, hono: 4, "@nestjs/common": 11 },
};

/** Each makes a framework call `spot`, which puts the copy that really runs on the stack. */
const CALLERS: Record<string, (spot: () => undefined) => unknown> = {
  express: (spot) => express().use(express().on("mount", spot)),
  fastify: (spot) => Fastify().addHook("onRoute", spot).get("/", spot),
  koa: async (spot) => {
    const { port, close } = await listen(new Koa().use(spot).callback());
    await new Client(port).get().finally(close);
  },
  hono: (spot) => new Hono().use(async () => spot() ?? new Response()).request("/"),
  // Through the adapter, to show that its own imports follow the project's.
  "@nestjs/common": (spot) => {
    const spy = vi.spyOn(Reflect, "defineMetadata").mockImplementation(spot);
    onTestFinished(() => spy.mockRestore());
    SkipRateLimit()(class {});
  },
};

test.for(Object.keys(CALLERS))("the project runs the major of %s that it claims", async (name, { task }) => {
  let stack = "";
  await CALLERS[name](() => {
    stack = new Error().stack ?? "";
  });
  const folder = new RegExp(`(?:file://|[( ])(/.*/node_modules/${name})/`).exec(stack)?.[1];
  const { version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  expect(Number.parseInt(version, 10)).toBe(MAJORS[task.file.projectName ?? ""][name]);
});
