import { Metadata, ServerInterceptingCall, type ServerInterceptor, status } from "@grpc/grpc-js";
import { createMonitor, createThrottle } from "@loadgate/core";
import { createLimiter, limit } from "@loadgate/grpc";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { openLab } from "./lab.ts";

const budget = { maxLoad: 10, window: "1m", now: () => 0 };

afterEach(() => vi.restoreAllMocks());

describe("methods", () => {
  it("refine their service, which refines the server", async () => {
    const methods = {
      "/lab.Lab/Upload": { load: 5 },
      "/lab.Lab/*": { load: 2, key: "global" },
      "/lab.Lab/Chat": false,
      "/other.Lab/*": false,
    } as const;
    const lab = await openLab(limit({ ...budget, methods }));
    for (const kind of ["Unary", "Upload", "Chat"] as const) await lab.call(kind);
    expect(lab.handled.map((decision) => decision && [decision.tenant, decision.remaining])).toEqual([
      ["global", 8],
      ["global", 3],
      undefined,
    ]);
  });

  it("may be limited within an exempt service", async () => {
    const lab = await openLab(limit({ maxLoad: 0, methods: { "/lab.Lab/*": false, "/lab.Lab/Chat": {} } }));
    expect((await lab.call("Unary")).code).toBe(status.OK);
    expect((await lab.call("Chat")).code).toBe(status.RESOURCE_EXHAUSTED);
  });

  it("add a budget, whose refusals cost the server's nothing", async () => {
    const methods = { "/lab.Lab/Unary": { name: "tight", maxLoad: 1 } };
    const interceptor = limit({ ...budget, methods });
    const lab = await openLab(interceptor);
    await lab.call();
    expect((await lab.call()).code).toBe(status.RESOURCE_EXHAUSTED);
    expect((await interceptor.limiter?.stats("127.0.0.1"))?.limits[0].used).toBe(1);
  });
});

describe("a throttle", () => {
  async function holdingWrites() {
    const throttle = createThrottle({ memory: false, write: { maxDelay: "1h" }, maxWaiters: 1 });
    throttle.forceEmergency(true);
    onTestFinished(() => throttle.close());
    const methods = { "/lab.Lab/Download": { throttle: { throttle, kind: "read" as const } } };
    const interceptor = limit({ ...budget, throttle, methods });
    const waiting = (count: number): Promise<void> =>
      expect.poll(() => throttle.stats().write.waiting, { timeout: 10_000 }).toBe(count);
    return { throttle, interceptor, waiting, lab: await openLab(interceptor) };
  }

  it("delays a call as a write unless its method says otherwise, and loses no message", async () => {
    const { throttle, waiting, lab } = await holdingWrites();
    const upload = lab.call("Upload");
    await waiting(1);
    expect((await lab.call("Download")).code).toBe(status.OK);
    expect(lab.handled).toHaveLength(1);
    throttle.forceEmergency(false);
    expect(await upload).toMatchObject({ code: status.OK, texts: ["hi,bye"] });
  });

  it("charges nothing for a full line or a cancelled call", async () => {
    const { interceptor, waiting, lab } = await holdingWrites();
    const first = lab.call();
    await waiting(1);
    const { code, pushback } = await lab.call();
    expect(code).toBe(status.UNAVAILABLE);
    expect(pushback).toBeGreaterThan(0);
    first.cancel();
    await waiting(0);
    expect((await interceptor.limiter?.stats("127.0.0.1"))?.limits[0].used).toBe(0);
    expect(lab.handled).toEqual([]);
  });
});

describe("keys", () => {
  it.each([
    ["x-key", "a", "b"],
    ["x-key-bin", Buffer.from([255]), Buffer.from([254])],
  ])("come from the metadata %s", async (header, one, other) => {
    const lab = await openLab(limit({ ...budget, key: { header } }));
    for (const value of [one, other, one]) await lab.call("Unary", { metadata: { [header]: value } });
    expect(lab.handled.map((decision) => decision?.remaining)).toEqual([9, 9, 8]);
  });

  it("take the method to be the procedure, and follow only trusted proxies", async () => {
    for (const [trustProxy, address] of [
      [0, "127.0.0.1"],
      [1, "203.0.113.7"],
    ] as const) {
      const lab = await openLab(limit({ key: ["ip", "method"], trustProxy }));
      await lab.call("Unary", { metadata: { "x-forwarded-for": "203.0.113.7" } });
      expect(lab.handled[0]?.tenant).toBe(`${address}|/lab.Lab/Unary`);
    }
  });
});

it("combines interceptors, across one that replaces the metadata", async () => {
  const authenticate: ServerInterceptor = (_method, call) =>
    new ServerInterceptingCall(call, {
      start: (begin) =>
        begin({ onReceiveMetadata: (_metadata, next) => next(Metadata.fromHttp2Headers({ user: "ada" })) }),
    });
  const limiter = createLimiter(budget);
  const byUser = limit({ name: "user", maxLoad: 1, key: (call) => String(call.metadata.get("user")) });
  const lab = await openLab([limit({ limiter }), authenticate, byUser]);
  expect((await lab.call()).headers?.get("ratelimit").join()).toMatch(/"default";r=9.*"user";r=0/);
  expect((await lab.call()).code).toBe(status.RESOURCE_EXHAUSTED);
  expect(lab.handled[0]?.tenant).toBe("ada");
  expect(limiter.stats("127.0.0.1").limits[0].used).toBe(1);
});

it("leaves no fields behind in metadata that a handler sends on every call", async () => {
  const lab = await openLab(limit({ ...budget, name: "größe", skip: (call) => call.responseStream }));
  expect((await lab.call("Unary", { text: "own headers" })).headers?.get("ratelimit")).toHaveLength(1);
  expect((await lab.call("Download", { text: "own headers" })).headers?.get("ratelimit")).toEqual([]);
});

it("reports each call to a monitor, and lets an exempt one use its meter", async () => {
  const monitor = createMonitor();
  const lab = await openLab(limit({ ...budget, maxLoad: 3, monitor, methods: { "/lab.Lab/Chat": false } }));
  expect((await lab.call("Chat", { text: "metered" })).code).toBe(status.OK);
  await lab.call("Upload", { text: "metered" });
  await lab.call("Unary");
  expect(monitor.snapshot()).toMatchObject({ accepted: 1, acceptedLoad: 3, refused: 1 });
});

describe("a refusal", () => {
  it("has the code of its cause", async () => {
    const denied = await openLab(limit({ deny: ["127.0.0.0/8"] }));
    expect(await denied.call()).toMatchObject({ code: status.PERMISSION_DENIED, pushback: -1 });
    const capped = await openLab(limit({ concurrency: { limit: 0, perTenant: true } }));
    expect((await capped.call()).code).toBe(status.RESOURCE_EXHAUSTED);
  });

  it("carries any text", async () => {
    const lab = await openLab(limit({ maxLoad: 0, message: "100% voll\n\ud83d" }));
    expect((await lab.call()).details).toBe("100% voll\n\ufffd");
  });

  it("takes changes from onRefused, and keeps its pushback", async () => {
    const metadata = Metadata.fromHttp2Headers({ plan: "free" });
    const lab = await openLab(
      limit({ maxLoad: 0, onRefused: async () => ({ code: status.ABORTED, metadata }) }),
    );
    const refused = await lab.call();
    expect(refused).toMatchObject({ code: status.ABORTED, pushback: -1 });
    expect(refused.metadata.get("plan")).toEqual(["free"]);
    expect(metadata.getMap()).toEqual({ plan: "free" });
  });

  it("is only reported in a dry run", async () => {
    const lab = await openLab(limit({ maxLoad: 0, dryRun: true }));
    expect((await lab.call()).code).toBe(status.OK);
    expect(lab.handled[0]?.accepted).toBe(false);
  });
});

describe("a failing callback", () => {
  const fail = (): never => {
    throw new Error("secret");
  };

  it.each([
    { key: fail },
    { load: async () => fail() },
    { maxLoad: 0, onRefused: fail },
    { maxLoad: 0, onRefused: () => ({ code: status.OK }) },
    { key: fail, onError: fail },
  ])("ends the call with INTERNAL, tells the client nothing and is logged once: %o", async (options) => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const lab = await openLab(limit(options));
    await lab.call();
    expect(await lab.call()).toMatchObject({
      code: status.INTERNAL,
      details: "The call could not be checked.",
    });
    expect(lab.handled).toEqual([]);
    expect(warn).toHaveBeenCalledExactlyOnceWith(
      expect.stringContaining("/lab.Lab/Unary"),
      expect.any(Error),
    );
  });

  it("goes to onError, which may choose the status", async () => {
    const onError = (error: Error) => ({ code: status.UNAUTHENTICATED, details: error.message });
    const lab = await openLab(limit({ key: fail, onError }));
    expect(await lab.call()).toMatchObject({ code: status.UNAUTHENTICATED, details: "secret" });
  });
});

it.each([
  [null, /"options" must be an object/],
  [{ method: {} }, /Did you mean "methods"/],
  [{ status: 429 }, /"status" must be absent in gRPC/],
  [{ onError: "log" }, /"onError" must be a function/],
  [{ methods: new Map() }, /"methods" must be a plain object/],
  [{ methods: { Unary: {} } }, /keyed by paths.*"Unary"/],
  [{ methods: { "/lab.Lab/Un*": {} } }, /keyed by paths/],
  [{ methods: { "/lab.Lab/Unary": 5 } }, /"methods.\/lab.Lab\/Unary" must be options/],
  [{ methods: { "/lab.Lab/Unary": { lod: 1 } } }, /Unknown option/],
])("refuses the options %o at once", (options, message) => {
  expect(() => limit(options as never)).toThrow(message);
});
