import { expect, test } from "vitest";
import type { Sample, State } from "../../examples/playground/protocol.ts";
import { Client } from "../conformance/client.ts";
import { startExample } from "../start-example.ts";

const JSON_TYPE = { "content-type": "application/json" };
const PATIENTLY = { timeout: 25_000, interval: 200 };

async function open() {
  const { origin, port } = await startExample("playground/main.ts");
  const call = (method: string, path: string, body?: string): Promise<Response> =>
    fetch(`${origin}/playground/${path}`, { method, headers: JSON_TYPE, body });
  const state = async (): Promise<State> => (await call("GET", "state")).json();
  const latest = async (): Promise<Sample | undefined> => (await state()).samples.at(-1);
  return { client: new Client(Number(port)), call, state, latest };
}

test("a burst ends by itself, with every request accounted for", async () => {
  const { call, state } = await open();
  await call("POST", "traffic/burst");
  await expect.poll(async () => (await state()).scenarios.burst.remainingMs, PATIENTLY).toBeNull();
  const { totals } = (await state()).scenarios.burst;
  expect(totals.served + totals.limited + totals.shed + totals.failed).toBe(60);
  expect(totals.served).toBeLessThanOrEqual(40);
});

test("a greedy client is limited, is fined only with penalties on, and can be stopped", async () => {
  const { call, state, latest } = await open();
  await call("POST", "traffic/greedy");
  await expect.poll(async () => (await latest())?.outcomes.limited, PATIENTLY).toBeGreaterThan(0);
  const before = (await state()).samples.map(({ clients }) => clients.greedy);
  expect(before.filter(({ used, fines }) => fines > 0 || used > 40)).toEqual([]);

  // A second start joins the run, where a new run would have no totals yet.
  const again: State = await (await call("POST", "traffic/greedy")).json();
  expect(again.scenarios.greedy.totals.limited).toBeGreaterThan(0);

  await call("POST", "switches", '{"penalties":true}');
  await expect.poll(async () => (await latest())?.clients.greedy.fines, PATIENTLY).toBeGreaterThan(0);

  await call("DELETE", "traffic/greedy");
  expect((await state()).scenarios.greedy.remainingMs).toBeNull();
  await expect.poll(async () => (await latest())?.sent, PATIENTLY).toBe(0);
}, 90_000);

test("an overload is shed and served, and without shedding it times out", async () => {
  const { call, latest } = await open();
  // Starting again does nothing during a run, and gives a slow machine more than one.
  const outcomes = async (): Promise<Sample["outcomes"] | undefined> => {
    await call("POST", "traffic/overload");
    return (await latest())?.outcomes;
  };
  await expect
    .poll(outcomes, { ...PATIENTLY, timeout: 60_000 })
    .toSatisfy((now) => now?.shed > 50 && now.served > 50 && now.failed === 0);
  await call("POST", "switches", '{"shedding":false}');
  await expect
    .poll(outcomes, PATIENTLY)
    .toSatisfy((now) => now.failed > 50 && now.served < 10 && now.shed === 0);
}, 90_000);

test("another site can neither start traffic nor frame the page", async () => {
  const { client, state } = await open();
  const statusOf = async (headers: Record<string, string>): Promise<number> =>
    (await client.send("POST", "/playground/traffic/polite", headers)).status;
  expect(await statusOf({ ...JSON_TYPE, origin: "https://example.test" })).toBe(403);
  expect(await statusOf({ ...JSON_TYPE, origin: "null" })).toBe(403);
  expect(await statusOf({ ...JSON_TYPE, host: "localhost:3000", origin: "http://localhost:4000" })).toBe(403);
  expect(await statusOf({ ...JSON_TYPE, host: "example.test", origin: "http://example.test" })).toBe(403);
  expect(await statusOf({ "content-type": "text/plain" })).toBe(415);
  expect((await client.get("/playground/traffic/polite")).status).toBe(404);
  expect((await state()).scenarios.polite.remainingMs).toBeNull();
  const { headers } = await client.get("/playground/");
  expect(headers["content-security-policy"]).toContain("frame-ancestors 'none'");
});

test("bad commands are explained, and change nothing", async () => {
  const { call, state } = await open();
  const unknown = await call("POST", "traffic/constructor");
  expect([unknown.status, await unknown.json()]).toEqual([404, { error: expect.stringContaining("polite") }]);
  for (const body of ['{"penalties":true,"shedding":"no"}', '{"rate":true}', "[]", "{"]) {
    const answer = await call("POST", "switches", body);
    expect([answer.status, await answer.json()]).toEqual([400, { error: expect.any(String) }]);
  }
  expect((await state()).switches).toEqual({ penalties: false, shedding: true });
});

test("the page does not spend the example's budget", async () => {
  const { client } = await open();
  await client.statuses("/playground/", "/playground/state", "/playground/app.js");
  expect(JSON.parse((await client.get("/")).body).remaining).toBe(19);
});
