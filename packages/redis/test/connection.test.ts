import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { type Driver, driverOfClient } from "../src/clients.ts";
import { Connection } from "../src/connection.ts";
import { defineScript } from "../src/script.ts";
import { hasRedis } from "./support/available.ts";
import { connect, LIBRARIES } from "./support/clients.ts";
import { type Deployment, startCluster, startSentinel, startServer } from "./support/servers.ts";

const ECHO = defineScript("return { KEYS[1], ARGV[1] }");

describe.skipIf(!hasRedis).each([
  ["one server", startServer],
  ["a cluster", startCluster],
  ["Sentinel", startSentinel],
])("on %s", (_, start) => {
  let redis: Deployment;
  beforeAll(async () => {
    redis = await start();
  });
  afterAll(() => redis?.stop());

  test.for(LIBRARIES)("%s runs a script that the server lacks, under its own prefix", async (library) => {
    const { client, close } = await connect(library, redis.address, "app:");
    onTestFinished(close);
    const driver = driverOfClient(client) as Driver;
    const connection = new Connection(driver);
    expect(driver.isSharded).toBe(redis.address.kind === "cluster");
    for (const node of redis.nodes) await node.call("SCRIPT", "FLUSH");
    for (const key of ["a", "b", "c", "a"]) {
      expect(await connection.run(ECHO, [key], ["x"])).toEqual([`app:${key}`, "x"]);
    }
  });
});
