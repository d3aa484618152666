import { openLoop, type Result, type Traffic } from "../load.ts";

/** One kind of request, on connections of its own. */
export type Stream = Omit<Traffic, "keepsAlive" | "seed">;

const CHEAP_RATE = 200;

/** Spreads requests evenly over routes, each with an id of its own. */
export function steady(routes: readonly string[], rate: number, seconds: number, uploadMs?: number): Stream {
  return {
    phases: [{ seconds, rate }],
    targetOf: (_at, chance) => ({
      path: `/${routes[Math.floor(chance * routes.length)]}/${Math.floor(chance * 2 ** 32).toString(36)}`,
      uploadMs,
    }),
  };
}

export const cheap = (seconds: number): Stream => steady(["items"], CHEAP_RATE, seconds);

/** The results of each stream. Each run has a schedule of its own, which is the same for every front. */
export function offer(port: number, streams: readonly Stream[], run: number): Promise<Result[][]> {
  return Promise.all(
    streams.map((stream, index) =>
      openLoop(port, { ...stream, keepsAlive: true, seed: run * streams.length + index }),
    ),
  );
}
