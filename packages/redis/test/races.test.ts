import { fork } from "node:child_process";
import { once } from "node:events";
import { describe, expect, onTestFinished, test } from "vitest";
import { hasRedis } from "./support/available.ts";
import { LIBRARIES } from "./support/clients.ts";
import { startCluster, startServer } from "./support/servers.ts";

describe.skipIf(!hasRedis)("four processes racing for one tenant", () => {
  test.for([
    ["one server", startServer],
    ["a cluster", startCluster],
  ] as const)("admit exactly the budget on %s", { timeout: 60_000 }, async ([, start]) => {
    const redis = await start();
    onTestFinished(() => redis.stop());
    const racers = [...LIBRARIES, "ioredis"].map((library) =>
      fork(new URL("support/racer.ts", import.meta.url), [library, JSON.stringify(redis.address)], {
        execArgv: [],
      }),
    );
    onTestFinished(() => {
      for (const racer of racers) racer.kill();
    });
    const hear = (): Promise<unknown[][]> => Promise.all(racers.map((racer) => once(racer, "message")));
    await hear();
    for (const racer of racers) racer.send("go");
    const remainders = (await hear()).flatMap(([list]) => list as number[]);
    // Each of the 2,000 units went to one of the 4,000 calls.
    expect(remainders.sort((a, b) => a - b)).toEqual(Array.from({ length: 2000 }, (_, index) => index));
  });
});
