import { describe, expect, test } from "vitest";
import { remaining } from "./client.ts";
import type { Driver, Options } from "./driver.ts";
import { get, limiterOf, PATHS, perMinute, serve, used } from "./fixtures.ts";

const failure = new Error("The callback failed.");

function throwing(thrown: unknown): () => never {
  return () => {
    throw thrown;
  };
}

const FAILING = [
  { how: "throws", fail: throwing(failure) },
  { how: "rejects", fail: () => Promise.reject(failure) },
];

export function describeCallbacks(driver: Driver): void {
  /** Sends one request, and expects an error instead of a run of the handler. Gives that error. */
  async function errorOf(app: Options, route?: Options): Promise<unknown> {
    let runs = 0;
    const site = await serve(driver, app, [get("/", route, () => void runs++)]);
    const { status } = await site.get();
    expect({ status, runs, errors: site.errors.length }).toEqual({ status: 500, runs: 0, errors: 1 });
    return site.errors[0];
  }

  describe("callbacks", () => {
    test("may all be async", async () => {
      const limiter = limiterOf(perMinute(10));
      const site = await serve(driver, {
        skip: async (request) => driver.header(request, "x-user") === "root",
        key: async (request) => driver.header(request, "x-user"),
        limiter: async () => limiter,
        load: async () => 6,
      });
      const [ada, root] = [{ "x-user": "ada" }, { "x-user": "root" }];
      expect(await site.statuses(ada, ada, root, root)).toEqual([200, 429, 200, 200]);
      expect(await used(limiter, "ada")).toBe(6);
    });

    describe.for(FAILING)("one that $how", ({ fail }) => {
      test.for(["skip", "key", "load", "limiter"])("as %s reaches the error handler", async (option) => {
        const limiter = limiterOf(perMinute(5));
        expect(await errorOf({ limiter, [option]: fail })).toBe(failure);
        expect(await used(limiter)).toBe(0);
      });

      test.for(["message", "onRefused"])("as %s reaches the error handler", async (option) => {
        expect(await errorOf({ ...perMinute(0), [option]: fail })).toBe(failure);
      });

      test.for(PATHS)("on a route leaves the app's charge standing, $path", async ({ budget }) => {
        const limiter = limiterOf(budget(5));
        const routes = [get("/"), get("/load", { load: fail }), get("/key", { ...budget(5), key: fail })];
        const site = await serve(driver, { limiter }, routes);
        const answers = [await site.get("/load"), await site.get("/key"), await site.get()];
        expect(answers.map((answer) => [answer.status, remaining(answer)])).toEqual([
          [500, 4],
          [500, 3],
          [200, 2],
        ]);
      });
    });

    // Express takes these as leave to go on, and Koa and Fastify take `undefined` as no error.
    test.for([undefined, "route"])("throwing %s lets nothing through", async (thrown) => {
      const failed = { code: "LOADGATE_CALLBACK_FAILED" };
      expect(await errorOf({ key: throwing(thrown) })).toMatchObject(failed);
      expect(await errorOf({ load: () => Promise.reject(thrown) })).toMatchObject(failed);
      expect(await errorOf({ ...perMinute(0), onRefused: throwing(thrown) })).toBeInstanceOf(Error);
    });

    test.for([
      ["load", Number.NaN],
      ["load", -1],
      ["load", "5"],
      ["load", undefined],
      ["key", {}],
      ["limiter", undefined],
    ] as const)("%s giving %o is an error", async ([option, result]) => {
      expect(await errorOf({ [option]: () => result })).toMatchObject({
        code: "LOADGATE_INVALID_ARGUMENT",
        message: expect.stringContaining(`"${option}"`),
      });
    });

    test("an error in the handler is the app's own, and the charge stands", async () => {
      const site = await serve(driver, perMinute(1), [get("/", undefined, throwing(failure))]);
      expect(await site.statuses("/", "/")).toEqual([500, 429]);
      expect(site.errors).toEqual([failure]);
    });
  });
}
