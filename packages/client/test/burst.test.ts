import { createPacer, type PacerOptions } from "@loadgate/client";
import { expect, it } from "vitest";
import { elapsed, finish, pause, times, useSimulatedClock } from "./support.ts";

useSimulatedClock();

/** A service with one fixed window. `send` gives the times at which that many calls started. */
function serviceOf(options: PacerOptions, limit: number, windowMs: number) {
  const pacer = createPacer(options);
  const used = new Map<number, number>();
  const send = (count: number): Promise<number[]> =>
    times(count, () =>
      pacer.run((call) => {
        const window = Math.floor(elapsed() / windowMs);
        used.set(window, (used.get(window) ?? 0) + 1);
        const remaining = Math.max(0, limit - (used.get(window) ?? 0));
        call.report({ quotas: [{ remaining, resetInMs: (window + 1) * windowMs - elapsed() }] });
        return elapsed();
      }),
    );
  return { send, used };
}

it("starts a burst together, and then spreads the rest of the quota", async () => {
  const starts = await serviceOf({ burst: 5 }, 64, 60_000).send(7);
  expect(starts).toEqual([0, 0, 0, 0, 0, 1000, 2000]);
});

it("spreads from the second call without a burst", async () => {
  expect(await serviceOf({}, 60, 60_000).send(3)).toEqual([0, 1000, 2000]);
});

it("earns one call back for each unused minInterval, up to the burst", async () => {
  const pacer = createPacer({ burst: 3, minInterval: 100 });
  const send = (count: number): Promise<number[]> => times(count, () => pacer.run(elapsed));
  expect(await send(4)).toEqual([0, 0, 0, 100]);
  await finish(pause(200));
  expect(await send(3)).toEqual([300, 300, 400]);
  await finish(pause(9600));
  expect(await send(4)).toEqual([10_000, 10_000, 10_000, 10_100]);
});

it.each([2, 10, 1000])("a burst of %i never spends more than the quota", async (burst) => {
  const { send, used } = serviceOf({ burst }, 7, 5000);
  await send(40);
  expect(Math.max(...used.values())).toBe(7);
});

it("does not end a pause", async () => {
  const pacer = createPacer({ burst: 10 });
  await pacer.run((call) => call.report({ overloaded: true, retryAfterMs: 3000 }));
  expect(await times(2, () => pacer.run(elapsed))).toEqual([3000, 3000]);
});

it.each([0, 1.5, "3"])("a burst of %o is an error", (burst) => {
  expect(() => createPacer({ burst } as PacerOptions)).toThrow('Option "burst"');
});
