import { Redis } from "ioredis";
import { afterAll, beforeAll, beforeEach } from "vitest";
import { HOST, type RedisServer, startServer } from "./servers.ts";

export interface Fixture {
  server: RedisServer;
  client: Redis;
}

/** One server and client for the enclosing suite, emptied before each test. */
export function useServer(): Fixture {
  const fixture = {} as Fixture;
  beforeAll(async () => {
    fixture.server = await startServer();
    fixture.client = new Redis({ host: HOST, port: fixture.server.port });
  });
  beforeEach(async () => void (await fixture.client.flushall()));
  afterAll(async () => {
    fixture.client?.disconnect();
    await fixture.server?.stop();
  });
  return fixture;
}
