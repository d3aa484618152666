import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { memoryStore } from "@loadgate/core";
import { storeConformance } from "@loadgate/core/testing";
import { build } from "esbuild";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { afterAll, beforeAll, describe, expect, test } from "vitest";

interface Inspection {
  stored: { record?: { value: string; expiresAt: number } };
  alarm: number | null;
  calls?: number;
}

const POLLING = { timeout: 20_000, interval: 100 };
let folder: string;
let script: string;
let workerd: Miniflare;

async function start(): Promise<void> {
  workerd = new Miniflare({
    ...convertV4MiniflareOptions({
      script,
      modules: true,
      // Later dates turn Node compatibility on by themselves.
      compatibilityDate: "2025-09-01",
      durableObjects: { LOADGATE: { className: "TestObject", useSQLite: true } },
      host: "127.0.0.1",
      port: 0,
      cf: false,
      telemetry: { enabled: false },
    }),
    resourcePersistencePath: folder,
  });
  await workerd.ready;
}

beforeAll(async () => {
  folder = await mkdtemp(join(tmpdir(), "loadgate-"));
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, "worker.js")],
    bundle: true,
    format: "esm",
    platform: "browser",
    external: ["cloudflare:workers"],
    write: false,
  });
  script = outputFiles[0].text;
  await start();
});

afterAll(async () => {
  await workerd.dispose();
  await rm(folder, { recursive: true });
});

async function get(
  path: string,
  init?: RequestInit,
): Promise<{ status: number; headers: Headers; text: string }> {
  const response = await fetch(new URL(path, await workerd.ready), init);
  return { status: response.status, headers: response.headers, text: await response.text() };
}

async function json<Body>(path: string): Promise<Body> {
  return JSON.parse((await get(path)).text) as Body;
}

function inspect(limiter: string, tenant: string): Promise<Inspection> {
  return json(`/object/${limiter}?tenant=${tenant}`);
}

/** The amounts in the stored record's entries. */
async function amounts(limiter: string, tenant: string): Promise<unknown[]> {
  const [, , , ...entries] = JSON.parse(
    (await inspect(limiter, tenant)).stored.record?.value ?? "[]",
  ) as unknown[][];
  return entries.map((entry) => entry[10]);
}

describe("conformance, run inside workerd", () => {
  const names = storeConformance({ createStore: memoryStore }).map(({ name }) => name);
  test.for(names)("%s", { timeout: 120_000 }, async (name) => {
    expect((await get(`/case?name=${encodeURIComponent(name)}`)).text).toBe("passed");
  });
});

test.for(["hourly", "lazy"])("requests that race on /%s pass exactly the budget", async (route) => {
  const answers = await Promise.all(Array.from({ length: 20 }, () => get(`/${route}?tenant=race`)));
  expect(answers.map(({ status }) => status).sort()).toEqual([...Array(3).fill(200), ...Array(17).fill(429)]);
  expect(await amounts(route, "race")).toEqual([3000]);
});

test("a flood does not reach the object", async () => {
  const floodCalls = async (): Promise<number> => {
    const before = (await inspect("flooded", "flood")).calls ?? 0;
    await get("/flood");
    return ((await inspect("flooded", "flood")).calls ?? 0) - before;
  };
  // Three are accepted, and the tenth refusal starts the flood.
  expect([await floodCalls(), await floodCalls()]).toEqual([13, 0]);
});

test("a charge is taken back although the refusal has already gone out", async () => {
  expect((await get("/refused?tenant=a")).status).toBe(429);
  await expect.poll(async () => (await inspect("refused", "a")).calls, POLLING).toBe(2);
  expect(await amounts("refused", "a")).toEqual([]);
});

test("a slow object gives a 503 under deny, and its late charge is taken back", async () => {
  const { status, headers } = await get("/deny?tenant=slow");
  expect([status, headers.get("retry-after")]).toEqual([503, "1"]);
  await expect.poll(async () => (await inspect("deny", "slow")).calls, POLLING).toBe(2);
  expect(await amounts("deny", "slow")).toEqual([]);
});

test("the default deadline is a second, which leaves an object time to wake", async () => {
  expect(await json("/timeout")).toBe(1000);
});

test("an object that throws leaves the decision to the isolate", async () => {
  expect(await json("/local?tenant=broken")).toMatchObject({ accepted: true, remaining: 2, degraded: true });
});

test("a missing binding is named", async () => {
  expect((await get("/unbound")).text).toMatch(/"namespace" must be a Durable Object binding.*undefined/);
});

test("a renamed limit keeps its usage", async () => {
  expect(await json("/renamed")).toEqual({ remaining: 4, limit: "third" });
});

test("a probe stores nothing", async () => {
  await get("/direct/probe?tenant=unknown");
  expect(await inspect("direct", "unknown")).toEqual({ stored: {}, alarm: null, calls: 1 });
});

test("an idle object empties itself, also when a later charge has outlasted its first alarm", async () => {
  await get("/brief?tenant=a");
  const { alarm } = await inspect("brief", "a");
  const chargeAgain = async (): Promise<number | undefined> => {
    await get("/brief?tenant=a");
    return (await inspect("brief", "a")).stored.record?.expiresAt;
  };
  await expect.poll(chargeAgain, POLLING).toBeGreaterThan(Number(alarm) + 300);
  await expect.poll(async () => (await inspect("brief", "a")).stored, POLLING).toEqual({});
  expect((await inspect("brief", "a")).alarm).toBeNull();
});

test("an alarm that rings early keeps the usage", async () => {
  await get("/hourly?tenant=early");
  expect((await get("/ring/hourly?tenant=early")).status).toBe(200);
  expect(await amounts("hourly", "early")).toEqual([1000]);
});

test("a reset brings forward the alarm of a block without end", async () => {
  await get("/direct/block?tenant=banned");
  expect((await inspect("direct", "banned")).alarm).toBeGreaterThan(Date.UTC(2100));
  await get("/direct/reset?tenant=banned");
  await expect.poll(async () => (await inspect("direct", "banned")).stored, POLLING).toEqual({});
});

test("an object written by release 0.1 opens", async () => {
  const value = '[1,7,null,["w",1800003600000,"fixed",3600000,20,0,1800000000000,0,0,10000000,2000]]';
  await get("/object/fixed?tenant=old", { method: "POST", body: JSON.stringify({ value, expiresAt: 4e12 }) });
  expect(await json("/fixed?tenant=old")).toMatchObject({ accepted: true, remaining: 0 });
});

test("usage and blocks survive a restart of the runtime", async () => {
  await get("/hourly?tenant=kept");
  await get("/direct/block?tenant=kept");
  await workerd.dispose();
  await start();
  expect(await json("/hourly?tenant=kept")).toMatchObject({ remaining: 1 });
  expect(await json("/direct/probe?tenant=kept")).toMatchObject({ reason: "blocked" });
});

test("a metered cost reaches the object although the answer has gone", async () => {
  await get("/metered?tenant=metered");
  const left = (): Promise<unknown> => json("/metered/left?tenant=metered");
  await expect.poll(left, POLLING).toMatchObject({ remaining: 60 });
});
