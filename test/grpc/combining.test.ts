import { status } from "@grpc/grpc-js";
import { memoryStore } from "@loadgate/core";
import { createLimiter, limit, type MethodOptions, type RateLimitOptions } from "@loadgate/grpc";
import { describe, expect, it } from "vitest";
import { eventsOf, fail, storeOn, user } from "../conformance/combining/support.ts";
import { Clock, LOCAL, limiterOf, PATHS, perMinute, used } from "../conformance/fixtures.ts";
import { type Kind, type Laboratory, openLab } from "./lab.ts";

const { OK, INTERNAL, PERMISSION_DENIED, RESOURCE_EXHAUSTED } = status;
const key = { header: "x-user" };

/** The codes of calls made in turn. */
async function codes(lab: Laboratory, kinds: Kind[], metadata = {}): Promise<status[]> {
  const seen: status[] = [];
  for (const kind of kinds) seen.push((await lab.call(kind, { metadata })).code);
  return seen;
}

function open(server: RateLimitOptions, option: string, unary: MethodOptions): Promise<Laboratory> {
  return openLab(limit({ ...server, [option]: { "/lab.Lab/Unary": unary } }));
}

describe.for(["methods", "routes"])("options in %s", (option) => {
  it("take one store call and one event, also with a callback", async () => {
    const limiter = limiterOf({ ...perMinute(10), store: memoryStore() });
    const [calls, accepted] = [eventsOf(limiter, "storeCall"), eventsOf(limiter, "accepted")];
    const lab = await open({ limiter }, option, { load: async () => 5 });
    expect([await codes(lab, ["Unary"]), calls.length, accepted.map(({ load }) => load)]).toEqual([
      [OK],
      1,
      [5],
    ]);
  });

  it("hold when the call fails later", async () => {
    const limiter = limiterOf(perMinute(10));
    const lab = await open({ limiter }, option, { load: 5 });
    expect([(await lab.call("Unary", { text: "fail 16" })).code, await used(limiter)]).toEqual([
      status.UNAUTHENTICATED,
      5,
    ]);
  });

  describe.for(PATHS)("$path", ({ budget }) => {
    it("give the longest pushback, after which the call passes", async () => {
      const clock = new Clock();
      const { now } = clock;
      const lab = await open({ ...budget(1), window: "10s", now }, option, {
        ...budget(1),
        window: "15m",
        now,
        name: "login",
      });
      await lab.call();
      expect(await lab.call()).toMatchObject({ code: RESOURCE_EXHAUSTED, pushback: 900_000 });
      clock.elapsedMs = 900_000;
      expect(await codes(lab, ["Unary"])).toEqual([OK]);
    });

    it("inherit the server's key and window", async () => {
      const lab = await open({ ...budget(2), window: "1h", key }, option, { maxLoad: 1, inherit: true });
      expect(await codes(lab, ["Unary", "Unary", "Chat", "Chat"], user("ada"))).toEqual([
        OK,
        RESOURCE_EXHAUSTED,
        OK,
        RESOURCE_EXHAUSTED,
      ]);
      expect(await codes(lab, ["Unary"], user("bob"))).toEqual([OK]);
      expect((await lab.call("Unary", { metadata: user("bob") })).pushback).toBe(3_600_000);
    });

    it("replace the server's budget, but not its deny list", async () => {
      const lab = await open({ ...budget(1), key, deny: ["mallory"] }, option, { maxLoad: 2, replace: true });
      expect(await codes(lab, ["Unary", "Chat", "Unary", "Unary"], user("ada"))).toEqual([
        OK,
        OK,
        OK,
        RESOURCE_EXHAUSTED,
      ]);
      expect(await codes(lab, ["Unary"], user("mallory"))).toEqual([PERMISSION_DENIED]);
    });

    it("leave the server its charge when a key throws", async () => {
      const lab = await open({ ...budget(2), onError() {} }, option, {
        ...budget(9),
        name: "user",
        key: fail,
      });
      expect(await codes(lab, ["Unary", "Unary", "Unary"])).toEqual([INTERNAL, INTERNAL, RESOURCE_EXHAUSTED]);
    });
  });

  it("resize one limit of several", async () => {
    const limits = [
      { name: "burst", maxLoad: 1, window: "1s" },
      { name: "hour", maxLoad: 3, window: "1h" },
    ];
    const lab = await open({ limits, now: () => 0 }, option, { resize: { burst: 9 } });
    expect(await codes(lab, ["Chat", "Chat", "Unary", "Unary", "Unary"])).toEqual([
      OK,
      RESOURCE_EXHAUSTED,
      OK,
      OK,
      RESOURCE_EXHAUSTED,
    ]);
  });

  it("share an inherited budget between processes", async () => {
    const rows = new Map<string, string>();
    const start = () =>
      open({ ...perMinute(9), store: storeOn(rows) }, option, { maxLoad: 1, inherit: true });
    expect(await codes(await start(), ["Unary"])).toEqual([OK]);
    expect(await codes(await start(), ["Unary", "Chat"])).toEqual([RESOURCE_EXHAUSTED, OK]);
  });

  it("add a deny list to the server's", async () => {
    const lab = await open({ ...perMinute(9), key, deny: ["mallory"] }, option, { deny: ["eve"] });
    expect(await codes(lab, ["Unary", "Chat"], user("mallory"))).toEqual([
      PERMISSION_DENIED,
      PERMISSION_DENIED,
    ]);
    expect(await codes(lab, ["Unary", "Chat"], user("eve"))).toEqual([PERMISSION_DENIED, OK]);
  });

  it.for([{ enabled: false }, { dryRun: true }])("make a budget follow the server's %o", async (off) => {
    const lab = await open({ ...perMinute(9), ...off }, option, { ...perMinute(0), name: "own" });
    expect(await codes(lab, ["Unary"])).toEqual([OK]);
  });
});

describe("patterns", () => {
  it("in routes apply the most specific entry", async () => {
    const routes = {
      "/lab.Lab/*": { load: 2 },
      "/lab.Lab/Upload": { load: 5 },
      "/:service/Unary": { load: 9 },
      "/lab.Lab/Chat": false,
    } as const;
    const lab = await openLab(limit({ ...perMinute(10), routes }));
    await codes(lab, ["Unary", "Upload", "Chat"]);
    expect(lab.handled.map((decision) => decision?.remaining)).toEqual([8, 3, undefined]);
  });

  it("in skipPaths take a named segment", async () => {
    const lab = await openLab(limit({ ...perMinute(0), skipPaths: ["/:service/Chat"] }));
    expect(await codes(lab, ["Chat", "Unary"])).toEqual([OK, RESOURCE_EXHAUSTED]);
  });

  it("that are malformed throw, and are named", () => {
    expect(() => limit({ routes: { "lab.Lab/Unary": false } })).toThrow("lab.Lab/Unary");
  });
});

describe.for(PATHS)("two interceptors, $path", ({ budget }) => {
  it("give the longest pushback", async () => {
    const lab = await openLab([
      limit({ ...budget(1), window: "10s" }),
      limit({ ...budget(1), window: "15m", name: "long" }),
    ]);
    await lab.call();
    expect(await lab.call()).toMatchObject({ code: RESOURCE_EXHAUSTED, pushback: 900_000 });
  });

  it("charge the second one's load in place of the first's, in one event", async () => {
    const limiter = limiterOf(budget(10));
    const accepted = eventsOf(limiter, "accepted");
    const lab = await openLab([limit({ limiter }), limit({ load: 5 })]);
    expect([await codes(lab, ["Unary"]), accepted.length, await used(limiter)]).toEqual([[OK], 1, 5]);
  });

  it("charge nothing when the second refuses or denies", async () => {
    const limiter = limiterOf(budget(10));
    const lab = await openLab([
      limit({ limiter }),
      limit({ ...budget(0), name: "second", key, deny: ["mallory"] }),
    ]);
    expect([await codes(lab, ["Unary"]), await codes(lab, ["Unary"], user("mallory"))]).toEqual([
      [RESOURCE_EXHAUSTED],
      [PERMISSION_DENIED],
    ]);
    expect(await used(limiter)).toBe(0);
  });

  it("keep the first one's charge when the second one's key throws", async () => {
    const lab = await openLab([
      limit(budget(2)),
      limit({ ...budget(9), name: "user", key: fail, onError() {} }),
    ]);
    expect(await codes(lab, ["Unary", "Unary", "Unary"])).toEqual([INTERNAL, INTERNAL, RESOURCE_EXHAUSTED]);
  });

  it("let the second inherit from the first", async () => {
    const lab = await openLab([limit({ ...budget(9), key }), limit({ maxLoad: 1, inherit: true })]);
    expect(await codes(lab, ["Unary", "Unary"], user("ada"))).toEqual([OK, RESOURCE_EXHAUSTED]);
    expect(await codes(lab, ["Unary"], user("bob"))).toEqual([OK]);
  });

  it("keep the first one's actualLoad when both name one limiter", async () => {
    const limiter = createLimiter(budget(100));
    const lab = await openLab([limit({ limiter, actualLoad: () => 20 }), limit({ limiter, load: 5 })]);
    await lab.call();
    expect(await used(limiter, LOCAL)).toBe(20);
  });

  it("answer the same with a dry run between them", async () => {
    const trial = limit({ ...budget(1000), name: "trial", dryRun: true });
    const lab = await openLab([limit(budget(100)), trial, limit({ load: 50 })]);
    expect(await codes(lab, ["Unary", "Unary", "Unary"])).toEqual([OK, OK, RESOURCE_EXHAUSTED]);
  });
});
