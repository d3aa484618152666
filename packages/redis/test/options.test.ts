import { createLimiter } from "@loadgate/core";
import { expect, test, vi } from "vitest";
import { type RedisStoreOptions, redisStore } from "../src/index.ts";

const send = async (): Promise<unknown> => "OK";
const otherLibrary = { eval: send, evalsha: send };

test.for<[unknown, string, string]>([
  [undefined, "INVALID_OPTION", '"options" must be an object'],
  [{}, "INVALID_OPTION", '"client" must be an ioredis, iovalkey or node-redis client'],
  [{ client: null }, "INVALID_OPTION", "received null"],
  [{ client: "localhost" }, "INVALID_OPTION", 'received "localhost"'],
  [{ client: Promise.resolve() }, "INVALID_OPTION", "received a promise"],
  [{ client: otherLibrary }, "INVALID_OPTION", 'use "send"'],
  [{ client: otherLibrary, send }, "CONFLICTING_OPTIONS", '"client" and "send"'],
  [{ send: 1 }, "INVALID_OPTION", '"send" must be a function'],
  [{ send, prefix: 1 }, "INVALID_OPTION", '"prefix" must be a string'],
  [{ send, timeout: 0 }, "INVALID_OPTION", '"timeout"'],
  [{ send, timeout: "31s" }, "INVALID_OPTION", "from 1 ms to 30 s"],
  [{ send, timeOut: 5 }, "UNKNOWN_OPTION", 'Did you mean "timeout"?'],
])("bad options %# say what is wrong", ([options, code, text]) => {
  expect(() => redisStore(options as RedisStoreOptions)).toThrow(
    expect.objectContaining({ code: `LOADGATE_${code}`, message: expect.stringContaining(text) }),
  );
});

test("the deadline is 250 ms unless given", () => {
  expect([redisStore({ send }).timeoutMs, redisStore({ send, timeout: "1s" }).timeoutMs]).toEqual([
    250, 1000,
  ]);
});

test("construction sends nothing", async () => {
  const spy = vi.fn(send);
  await createLimiter({ maxLoad: 1, window: "1s", store: redisStore({ send: spy }) }).close();
  expect(spy).not.toHaveBeenCalled();
});

test.for<[unknown, string]>([
  ["OK", "Expected a list of integers from Redis; received OK."],
  [undefined, "Expected a list of integers from Redis; received undefined."],
])("a send function that resolves to %j is a store error", async ([reply, message]) => {
  const limiter = createLimiter({ maxLoad: 1, window: "1s", store: redisStore({ send: async () => reply }) });
  const errors: unknown[] = [];
  limiter.on("storeError", ({ error }) => errors.push(error));
  expect(await limiter.submit("a")).toMatchObject({ accepted: true, degraded: true });
  expect(errors).toEqual([new Error(message)]);
});

test("leases refuse an approximate window, and nothing changes", async () => {
  const algorithm = "approximate-window";
  const store = redisStore({ send: async () => [], leases: true });
  const limit = { maxLoad: 10, window: "1m" };
  const unsupported = expect.objectContaining({
    code: "LOADGATE_UNSUPPORTED",
    message: expect.stringContaining(
      `"leases" does not work with every algorithm, and the limit "default" is "${algorithm}"`,
    ),
  });
  expect(() => createLimiter({ ...limit, algorithm, store })).toThrow(unsupported);
  const limiter = createLimiter({ ...limit, store });
  expect(() => limiter.update({ algorithm })).toThrow(unsupported);
  // Only a sliding window takes this.
  limiter.update({ segments: 5 });
  await limiter.close();
});
