import { percent } from "../scenarios.ts";
import { summarize } from "../summary.ts";
import { busyNeighbours } from "./neighbours.ts";
import type { Row, Trial } from "./row.ts";
import { cheap, offer, type Stream, steady } from "./traffic.ts";

/** These clients expect slow answers. */
const DEADLINE_MS = 5000;

/** The second at which a row's traffic or surroundings change. */
const changeOf = (seconds: number): number => seconds / 3;

/** Every request counts, from the first one to a cold server. */
function healthy(streamsOf: (trial: Trial) => Stream[], needs: Row["needs"] = []): Row {
  return {
    needs,
    async measure(trial) {
      const { port, seconds, run } = trial;
      const streams = [
        cheap(seconds),
        ...streamsOf(trial).map((stream) => ({ ...stream, deadlineMs: DEADLINE_MS })),
      ];
      const results = await offer(port, streams, run);
      const { refused, served } = summarize(results.flat(), 0, seconds);
      const figures = [
        percent("Cheap served", summarize(results[0], 0, seconds).served),
        percent("Refused", refused, { atMost: 0.1 }),
        percent("All served", served),
      ];
      return [{ figures }];
    },
  };
}

const remote = (ms: number): { path: string } => ({ path: `/remote/${ms}` });

function changing(
  rate: number,
  targetOf: (hasChanged: boolean, chance: number) => ReturnType<Required<Stream>["targetOf"]>,
): Row {
  return healthy(({ seconds }) => [
    { phases: [{ seconds, rate }], targetOf: (at, chance) => targetOf(at >= changeOf(seconds), chance) },
  ]);
}

const halfLoaded = healthy(
  ({ seconds, baselineOf }) => [
    steady(["orders"], 0.5 * baselineOf("orders").capacity, seconds),
    steady(["render"], 0.15 * baselineOf("render").capacity, seconds),
  ],
  ["orders", "render"],
);

export const HEALTHY_ROWS: Readonly<Record<string, Row>> = {
  cold: healthy(({ seconds }) => [{ phases: [{ seconds, rate: 800 }], targetOf: () => remote(300) }]),
  jump: healthy(({ seconds }) => [
    {
      phases: [
        { seconds: changeOf(seconds), rate: 80 },
        { seconds: seconds - changeOf(seconds), rate: 800 },
      ],
      targetOf: () => remote(100),
    },
  ]),
  uploads: changing(200, (hasChanged, chance) => ({
    path: "/uploads/1",
    uploadMs: hasChanged ? 400 + 800 * chance : 0,
  })),
  slowing: changing(400, (hasChanged) => remote(hasChanged ? 400 : 20)),
  "long-calls": changing(200, (hasChanged, chance) => remote(hasChanged && chance < 0.8 ? 2000 : 20)),
  neighbour: {
    ...halfLoaded,
    async measure(trial) {
      const neighbours = busyNeighbours(changeOf(trial.seconds), trial.seconds);
      return (await Promise.all([halfLoaded.measure(trial), neighbours]))[0];
    },
  },
};
