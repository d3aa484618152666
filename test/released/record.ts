// Writes fixtures/ with a built checkout of the release: node test/released/record.ts CHECKOUT
// The committed files come from 0.1.0 (ac4b83a). Never record them from unreleased code to make a test pass.
import { deepStrictEqual, ok } from "node:assert";
import { pathToFileURL } from "node:url";
import type * as Core from "@loadgate/core";
import type * as Http from "@loadgate/core/http";
import type * as Stores from "@loadgate/core/store";
import type * as RedisPackage from "@loadgate/redis";
import { Redis } from "ioredis";
import { HOST, startServer } from "../../packages/redis/test/support/servers.ts";
import { CALL_CASES, CASES, LEASE } from "./cases.ts";
import { entryIn } from "./checkout.ts";
import { compareAndSetOn, type Rows } from "./database.ts";
import { releasedAnswers, type Titled, writeFixture } from "./fixtures.ts";
import { answersOf, play } from "./play.ts";
import { loadValues, SLOTS, saveSlots, saveValues } from "./redis.ts";
import { tenantOf, VISITS } from "./tenants.ts";
import { startWorkerd, type Workerd } from "./workerd.ts";

const [checkout] = process.argv.slice(2);
if (checkout === undefined) throw new Error("Give the path of a built checkout of the release.");

const load = <Module>(specifier: string): Promise<Module> =>
  import(pathToFileURL(entryIn(checkout, specifier)).href);
const { createLimiter } = await load<typeof Core>("@loadgate/core");
const { createGate } = await load<typeof Http>("@loadgate/core/http");
const { databaseStore } = await load<typeof Stores>("@loadgate/core/store");
const { redisSemaphore, redisStore } = await load<typeof RedisPackage>("@loadgate/redis");

const titled = <Line>(title: string, lines: readonly Line[]): (Line & { title: string })[] =>
  lines.map((line) => ({ title, ...line }));
const toLines = (title: string, answers: readonly string[]): Titled<"answers">[] =>
  answers.map((answer) => ({ title, answer }));

/** Gives the answers, which the other stores must then repeat. */
async function recordDatabase(): Promise<Titled<"answers">[]> {
  const state: Titled<"database">[] = [];
  const answers: Titled<"answers">[] = [];
  for (const each of CASES) {
    const rows: Rows = new Map();
    const store = databaseStore({ database: compareAndSetOn(rows), timeout: "20s" });
    await answersOf(createLimiter, store, each, each.before);
    for (const [key, row] of rows) state.push({ title: each.title, key, ...row });
    answers.push(...toLines(each.title, await answersOf(createLimiter, store, each, each.after)));
  }
  writeFixture("database", state);
  return answers;
}

async function recordLease(
  client: Redis,
): Promise<{ state: Titled<"redis">[]; answers: Titled<"answers">[] }> {
  const leasing = redisStore({ client, timeout: "20s", leases: { hotRate: 2, duration: "1m" } });
  const { limiter } = await play(createLimiter, leasing, LEASE, LEASE.before);
  const values = await saveValues(client);
  // Closing gives the slice back, so the state from before that is put back.
  await limiter.close();
  const store = redisStore({ client, timeout: "20s" });
  const returned = await answersOf(createLimiter, store, LEASE, LEASE.after.slice(0, 1));
  await loadValues(client, values);
  const answers = await answersOf(createLimiter, store, LEASE, LEASE.after);
  ok(answers[0] !== returned[0], "No slice was held when the state was saved.");
  return { state: titled(LEASE.title, values), answers: toLines(LEASE.title, answers) };
}

async function recordRedis(client: Redis): Promise<Titled<"redis">[]> {
  const state: Titled<"redis">[] = [];
  const store = redisStore({ client, timeout: "20s" });
  for (const each of CASES) {
    await client.flushall();
    await answersOf(createLimiter, store, each, each.before);
    state.push(...titled(each.title, await saveValues(client)));
    deepStrictEqual(await answersOf(createLimiter, store, each, each.after), releasedAnswers(each.title));
  }
  return state;
}

async function recordSlots(client: Redis): Promise<void> {
  await client.flushall();
  const semaphore = redisSemaphore({ client, ...SLOTS });
  const permits: Core.Permit[] = [];
  for (const tenant of [undefined, undefined, "acme"]) permits.push(await semaphore.acquire({ tenant }));
  writeFixture("redis-slots", titled("held slots", await saveSlots(client)));
  for (const permit of permits) permit.release();
  await semaphore.close();
}

async function recordObjects({ ask }: Workerd): Promise<void> {
  const state: Titled<"durable-objects">[] = [];
  const calls: Titled<"durable-object-calls">[] = [];
  for (const each of CASES) {
    const [{ name }] = (await ask("play", each, each.before)).exchanges;
    state.push({ title: each.title, ...(await ask("save", name)) });
    const { answers, exchanges } = await ask("play", each, each.after);
    deepStrictEqual(answers, releasedAnswers(each.title));
    if (CALL_CASES.includes(each)) calls.push(...titled(each.title, exchanges));
  }
  writeFixture("durable-objects", state);
  writeFixture("durable-object-calls", calls);
}

async function recordTenants(): Promise<void> {
  const lines: Titled<"tenants">[] = [];
  for (const [title, visit] of Object.entries(VISITS))
    lines.push({ title, ...(await tenantOf({ createGate, databaseStore }, visit)) });
  writeFixture("tenants", lines);
}

const workerd = await startWorkerd(checkout);
const server = await startServer();
const client = new Redis({ host: HOST, port: server.port });
try {
  const lease = await recordLease(client);
  writeFixture("answers", [...(await recordDatabase()), ...lease.answers]);
  writeFixture("redis", [...(await recordRedis(client)), ...lease.state]);
  await recordSlots(client);
  await recordObjects(workerd);
  await recordTenants();
} finally {
  client.disconnect();
  await Promise.all([server.stop(), workerd.stop()]);
}
