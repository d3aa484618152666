// Starts Redis, measures every subject and prints a table for each scenario: run.ts [SCENARIO...]
// REDIS="Redis 8" picks another of the servers that the tests know.
import { join } from "node:path";
import { OTHER_SERVERS, REDIS } from "../../packages/redis/test/support/binary.ts";
import { startCluster, startServer } from "../../packages/redis/test/support/servers.ts";
import { chosenFrom, compare, describeMachine, type Scenario, whole } from "../stores/compare.ts";
import { PEER } from "../stores/drive.ts";
import { FLOODS, flood } from "./flood.ts";
import { bytesPerTenant } from "./memory.ts";
import { PIPELINED_PEER, SUBJECTS } from "./subjects.ts";

const MANY = { callers: 64, tenants: 10_000, subjects: ["Loadgate", PIPELINED_PEER, PEER] };
const SCENARIOS: Readonly<Record<string, Scenario>> = {
  many: { ...MANY, title: "64 callers, 10,000 tenants" },
  one: { ...MANY, title: "1 caller, 10,000 tenants", callers: 1 },
  cluster: { ...MANY, title: "A cluster of three, 64 callers, 10,000 tenants" },
  hot: {
    title: "64 callers, 1 tenant",
    callers: 64,
    tenants: 1,
    subjects: Object.keys(SUBJECTS),
  },
};

async function weigh(port: number): Promise<void> {
  console.log("\n| Memory | Bytes per tenant |\n|---|--:|");
  for (const [subject, bytes] of await bytesPerTenant(port)) console.log(`| ${subject} | ${whole(bytes)} |`);
}

async function floodAll(port: number): Promise<void> {
  console.log("\n| Flooded budget | Requests | Store calls | Share |\n|---|--:|--:|--:|");
  const names = Object.keys(FLOODS);
  const counts = await Promise.all(names.map((name) => flood(port, name)));
  for (const [index, { requests, calls }] of counts.entries())
    console.log(
      `| ${names[index]} | ${whole(requests)} | ${whole(calls)} | ${((100 * calls) / requests).toFixed(1)}% |`,
    );
}

const program = process.env.REDIS ? OTHER_SERVERS[process.env.REDIS] : REDIS;
if (!program) throw new Error(`REDIS must be one of: ${Object.keys(OTHER_SERVERS).join(", ")}.`);

for (const [index, name] of chosenFrom([...Object.keys(SCENARIOS), "flood", "memory"]).entries()) {
  const redis = await (name === "cluster" ? startCluster(program) : startServer([], program));
  const { ports } = redis.address;
  try {
    const version = /redis_version:(\S+)/.exec(`${await redis.nodes[0].call("INFO", "server")}`)?.[1];
    if (index === 0) console.log(`Redis ${version}, ${describeMachine()}`);
    if (name === "memory") await weigh(ports[0]);
    else if (name === "flood") await floodAll(ports[0]);
    else await compare(join(import.meta.dirname, "measure.ts"), ports.join(), SCENARIOS[name]);
  } finally {
    await redis.stop();
  }
}
