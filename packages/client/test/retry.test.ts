import { RefusedError, type RetryOptions, retry } from "@loadgate/client";
import { expect, it, vi } from "vitest";
import { elapsed, finish, useSimulatedClock } from "./support.ts";

useSimulatedClock();

/** When each attempt began, of work that always throws `error`. */
async function attemptsOf(options: RetryOptions, error: unknown = new Error("down")): Promise<number[]> {
  const starts: number[] = [];
  const work = (): never => {
    starts.push(elapsed());
    throw error;
  };
  await expect(finish(retry(work, options))).rejects.toBe(error);
  expect(vi.getTimerCount()).toBe(0);
  return starts;
}

it("returns the first success", async () => {
  const onRetry = vi.fn();
  const result = retry(({ attempt }) => (attempt < 2 ? Promise.reject("down") : "up"), { onRetry });
  expect(await finish(result)).toBe("up");
  expect(onRetry.mock.calls).toEqual([[{ attempt: 1, delayMs: 250, error: "down" }]]);
});

it.each<[RetryOptions, number[]]>([
  [{}, [0, 250, 750, 1750, 3750, 7750]],
  [{ retries: 0 }, [0]],
  [{ retries: Infinity, timeout: "1s" }, [0, 250, 750]],
  [{ shouldRetry: async (_, attempt) => attempt < 2 }, [0, 250]],
  [{ retries: 1, retryAfter: () => 1000 }, [0, 1050]],
  [{ retries: 1, retryAfter: () => Number.NaN }, [0, 250]],
  [{ retryAfter: () => 1e12 }, [0]],
])("follows %o", async (options, expected) => {
  expect(await attemptsOf(options)).toEqual(expected);
});

it.each([
  [0, [0, 50, 150, 250]],
  [0.999_999, [0, 150, 450, 750]],
])("jitters within maxDelay, at a draw of %d", async (draw, expected) => {
  vi.mocked(Math.random).mockReturnValue(draw);
  expect(await attemptsOf({ retries: 3, baseDelay: 100, maxDelay: 300 })).toEqual(expected);
});

it("reads retryAfterMs from an error, and leaves a refusal alone", async () => {
  expect(await attemptsOf({}, new RefusedError("queue-full"))).toEqual([0]);
  expect(await attemptsOf({ retries: 1 }, { retryAfterMs: 2000 })).toEqual([0, 2100]);
});

it("aborts the attempt that meets the deadline", async () => {
  const result = retry(
    ({ signal }) => new Promise((_, reject) => signal.addEventListener("abort", () => reject(signal.reason))),
    { deadline: Date.now() + 700 },
  );
  await expect(finish(result)).rejects.toMatchObject({ name: "TimeoutError" });
  expect(elapsed()).toBe(700);
});

it("stops waiting on an abort, and starts nothing after it", async () => {
  const controller = new AbortController();
  setTimeout(() => controller.abort("stop"), 100);
  const work = vi.fn(() => Promise.reject(new Error("down")));
  await expect(finish(retry(work, { signal: controller.signal }))).rejects.toBe("stop");
  await expect(retry(work, { signal: controller.signal })).rejects.toBe("stop");
  await expect(retry(work, { deadline: 1 })).rejects.toMatchObject({ reason: "timeout" });
  expect([elapsed(), work.mock.calls.length, vi.getTimerCount()]).toEqual([100, 1, 0]);
});

it("names a bad option", async () => {
  await expect(retry(elapsed, { retries: -1 })).rejects.toThrow(/"retries"/);
  await expect(retry(elapsed, { retrys: 1 } as never)).rejects.toThrow('Did you mean "retries"?');
});
