import { once } from "node:events";
import { type AddressInfo, connect, createServer } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { createLimiter, memoryStore, type Store } from "../../src/index.js";

const TIMEOUT_MS = 400;

/** A store whose every decision crosses a real socket, and is sent in a later phase, as pipelining does. */
async function storeBehindSocket(): Promise<Store> {
  const server = createServer((socket) => socket.pipe(socket)).listen(0, "127.0.0.1");
  await once(server, "listening");
  const socket = connect((server.address() as AddressInfo).port, "127.0.0.1");
  await once(socket, "connect");
  onTestFinished(() => {
    socket.end();
    server.close();
  });
  return {
    kind: "echo",
    timeoutMs: TIMEOUT_MS,
    open(options) {
      const opened = memoryStore().open(options);
      return {
        ...opened,
        async decide(charge, deadline) {
          setImmediate(() => socket.write("?"));
          await once(socket, "data");
          return opened.decide(charge, deadline);
        },
      };
    },
  };
}

test("a stall of the event loop that outlasts the deadline is not taken for a dead store", async () => {
  const limiter = createLimiter({
    maxLoad: 1,
    window: "1h",
    store: await storeBehindSocket(),
    onStoreError: "deny",
  });
  const pending = limiter.submit("a");
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2 * TIMEOUT_MS);
  expect((await pending).reason).toBe("accepted");
});
