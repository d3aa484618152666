import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { pacedFetch } from "@loadgate/client";
import { limit } from "@loadgate/express";
import express from "express";
import { Agent, fetch as undiciFetch } from "undici";
import { expect, it, onTestFinished } from "vitest";
import { listen } from "../conformance/drivers/node-server.ts";

/** The system's own Node is usually older than the one that runs the tests. */
const systemNode = (process.env.PATH ?? "")
  .split(delimiter)
  .filter((folder) => !folder.includes("node_modules"))
  .map((folder) => join(folder, "node"))
  .find(existsSync);

it("keeps a dispatcher across a retry, and a timeout across a collection", async () => {
  const args = ["--expose-gc", join(import.meta.dirname, "collection.js")];
  const { stdout } = await promisify(execFile)(systemNode ?? process.execPath, args);
  const outcomes = ["TimeoutError", "TimeoutError", "TimeoutError"];
  expect(JSON.parse(stdout)).toEqual({ echo: "text", dispatched: 2, outcomes });
});

it("sends a request that Loadgate can never fit once, also with undici's fetch", async () => {
  let arrivals = 0;
  const load = (): number => {
    arrivals++;
    return 5;
  };
  const server = await listen(express().use(limit({ maxLoad: 3, load })));
  onTestFinished(server.close);
  const url = `http://127.0.0.1:${server.port}`;
  const viaUndici = pacedFetch({ fetch: undiciFetch });
  const responses = [
    await pacedFetch()(url),
    await viaUndici(url, { dispatcher: new Agent(), pacing: { priority: "high" } }),
  ];
  for (const response of responses) expect(await response.json()).toMatchObject({ reason: "never-fits" });
  expect(arrivals).toBe(2);
});
