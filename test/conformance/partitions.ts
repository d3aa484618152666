import { createSemaphore, type Semaphore } from "@loadgate/core";
import { describe, expect, onTestFinished, test } from "vitest";
import { recordingLogger } from "./combining/support.ts";
import type { Driver, Options, Route } from "./driver.ts";
import { get, serve } from "./fixtures.ts";
import { HeldWork, statusesOf, untilStats } from "./held-work.ts";

const createPool = (): Semaphore => createSemaphore({ limit: 2, partitions: { live: 0.5, batch: 0.5 } });

/** Answers with the partition of each slot that is held, or "none". */
function telling(pool: Semaphore, path: string, limit?: Options): Route {
  return get(path, limit, () => {
    const { inFlight, partitions } = pool.stats();
    const named = Object.entries(partitions).flatMap(([name, lane]) =>
      Array<string>(lane.inFlight).fill(name),
    );
    return { body: [...named, ...Array<string>(inFlight - named.length).fill("none")].join() };
  });
}

export function describePartitions(driver: Driver): void {
  const fromHeader = (request: unknown): string | undefined => driver.header(request, "x-partition");
  const asking = (name: string): Record<string, string> => ({ "x-partition": name });

  describe("concurrency: a partition", () => {
    test("gets its share back ahead of a borrower that came first", async () => {
      const [pool, work] = [createPool(), new HeldWork()];
      onTestFinished(() => work.finish());
      const concurrency = { limit: pool, wait: "20s", partition: fromHeader } as const;
      const site = await serve(driver, { limiter: false, concurrency }, [work.route("/")]);
      const [first] = [0, 1].map(() => pool.tryAcquire({ partition: "batch" }));
      const answers = [];
      for (const name of ["batch", "live"]) {
        answers.push(site.get("/", { ...asking(name), "x-id": name }));
        await untilStats(pool, { queued: answers.length });
      }
      first?.release();
      await work.untilStarted(1);
      expect(work.started).toEqual(["live"]);
      work.finish();
      expect(await statusesOf(answers)).toEqual([200, 200]);
    });

    test("may come from an async callback, which is asked once and may name none", async () => {
      const pool = createPool();
      let calls = 0;
      const partition = async (request: unknown): Promise<string | undefined> => {
        calls++;
        return fromHeader(request);
      };
      const site = await serve(driver, { concurrency: { limit: pool, partition } }, [
        telling(pool, "/", { load: 2 }),
      ]);
      expect((await site.get("/", asking("batch"))).body).toBe("batch");
      await untilStats(pool, { inFlight: 0 });
      expect([(await site.get("/")).body, calls]).toEqual(["none", 2]);
    });

    test("of a route takes the place of the app's, in one slot", async () => {
      const [pool, logger] = [createPool(), recordingLogger()];
      const site = await serve(driver, { logger, concurrency: { limit: pool, partition: "live" } }, [
        telling(pool, "/"),
        telling(pool, "/export", { concurrency: { limit: pool, partition: "batch" } }),
      ]);
      expect((await site.get("/")).body).toBe("live");
      await untilStats(pool, { inFlight: 0 });
      expect([(await site.get("/export")).body, logger.codes]).toEqual(["batch", []]);
    });

    test("from a route's callback is not asked for ahead of its place", async () => {
      const pool = createPool();
      const order: string[] = [];
      const partition = (): string => {
        order.push("partition");
        return "batch";
      };
      const between = async (): Promise<undefined> => void order.push("between");
      const routes = [telling(pool, "/", { concurrency: { limit: pool, partition } })];
      const site = await serve(driver, { maxLoad: 10 }, routes, { between });
      expect((await site.get()).body).toBe("batch");
      expect(order).toEqual(driver.hasMiddleware ? ["between", "partition"] : ["partition", "between"]);
    });

    test("warns if it comes after the app has taken the slot", async () => {
      const [pool, logger] = [createPool(), recordingLogger()];
      const site = await serve(driver, { logger, concurrency: { limit: pool, partition: "live" } }, [
        telling(pool, "/", { concurrency: { limit: pool, partition: () => "batch" } }),
      ]);
      expect([(await site.get()).body, logger.codes]).toEqual(
        driver.hasMiddleware ? ["live", ["LOADGATE_LATE_PARTITION"]] : ["batch", []],
      );
    });

    test("that the semaphore lacks is an error that takes no slot, and changes no answer in a dry run", async () => {
      const pool = createPool();
      const concurrency = { limit: pool, partition: fromHeader };
      const site = await serve(driver, { concurrency }, [get("/")]);
      expect([(await site.get("/", asking("bulk"))).status, pool.stats().inFlight]).toEqual([500, 0]);
      expect(String(site.errors[0])).toContain(
        'The result of "concurrency.partition" must be one of "live", "batch"',
      );
      const trial = await serve(driver, { concurrency, dryRun: true, logger: recordingLogger() }, [get("/")]);
      expect((await trial.get("/", asking("bulk"))).status).toBe(200);
    });

    test("is checked at start-up", async () => {
      const start = (concurrency: Options["concurrency"]): Promise<unknown> =>
        driver.start({ limit: { concurrency }, routes: [] });
      await expect(start({ limit: createPool(), partition: "bulk" })).rejects.toThrow(
        '"concurrency.partition" must be one of "live", "batch"',
      );
      await expect(start({ limit: 2, partition: fromHeader })).rejects.toThrow(
        /concurrency.partition.*createSemaphore/,
      );
    });
  });
}
