import { type ChannelOptions, ServerInterceptingCall, type ServerInterceptor, status } from "@grpc/grpc-js";
import { limit, type RateLimitOptions } from "@loadgate/grpc";
import { describe, expect, it } from "vitest";
import { KINDS, openLab } from "./lab.ts";

/** Its own backoff would use up every attempt within a few milliseconds. */
const retryPolicy = {
  maxAttempts: 4,
  initialBackoff: "0.001s",
  maxBackoff: "0.001s",
  backoffMultiplier: 1,
  retryableStatusCodes: ["RESOURCE_EXHAUSTED", "UNAVAILABLE"],
};
const retrying: ChannelOptions = {
  "grpc.service_config": JSON.stringify({ methodConfig: [{ name: [{ service: "lab.Lab" }], retryPolicy }] }),
};

async function openRetryingLab(options: RateLimitOptions) {
  const arrivals: number[] = [];
  const record: ServerInterceptor = (_method, call) => {
    arrivals.push(performance.now());
    return new ServerInterceptingCall(call);
  };
  const interceptor = limit(options);
  return { arrivals, interceptor, ...(await openLab([record, interceptor], retrying)) };
}

describe("a client with a retry policy", () => {
  it.each(KINDS)("repeats a %s call once, after the pushback", async (kind) => {
    let time = 0;
    const onRefused = (_call, { retryInMs }): void => {
      time += retryInMs;
    };
    const lab = await openRetryingLab({ maxLoad: 1, window: 400, now: () => time, onRefused });
    const first = await lab.call(kind);
    expect(await lab.call(kind)).toMatchObject({ code: status.OK, texts: first.texts });
    expect(lab.arrivals).toHaveLength(3);
    expect(lab.arrivals[2] - lab.arrivals[1]).toBeGreaterThan(390);
  });

  it("waits out the pushback of a full server too", async () => {
    let pushback = Infinity;
    const lab = await openRetryingLab({
      concurrency: 1,
      onRefused(_call, { retryInMs }) {
        pushback = Number(retryInMs);
        lab.release();
      },
    });
    void lab.call("Unary", { text: "hold" });
    await expect.poll(() => lab.held.length, { timeout: 20_000 }).toBe(1);
    expect((await lab.call()).code).toBe(status.OK);
    expect(lab.arrivals[2] - lab.arrivals[1]).toBeGreaterThan(pushback - 10);
  });

  it("does not repeat a load that can never fit", async () => {
    const lab = await openRetryingLab({ maxLoad: 1, load: 2 });
    expect(await lab.call()).toMatchObject({ code: status.RESOURCE_EXHAUSTED, pushback: -1 });
    expect(lab.arrivals).toHaveLength(1);
  });

  it("is never given a pushback too long for its timer", async () => {
    const lab = await openLab(limit({ maxLoad: 1, window: "90d" }));
    await lab.call();
    expect((await lab.call()).pushback).toBe(2 ** 31 - 1);
  });

  it("is left to its own backoff by a server that is shutting down", async () => {
    const lab = await openRetryingLab({});
    await lab.interceptor.close();
    expect(await lab.call()).toMatchObject({ code: status.UNAVAILABLE, pushback: undefined });
    expect(lab.arrivals).toHaveLength(4);
  });
});
