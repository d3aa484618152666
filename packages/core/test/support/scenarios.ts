import * as fc from "fast-check";
import { START } from "./clock.js";
import type { ModelLimit } from "./model-accounts.js";

/** Seeded, so that a failure repeats. `RUNS=20000 SEED=7` searches further. */
export const SEEDED: { seed: number; numRuns: number } = {
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? 300),
};

const share = fc.constantFrom(0, 0.125, 0.25, 0.5, 0.75, 1);
const penalties = fc.record(
  {
    overstep: share,
    overstepSpread: share,
    overhead: fc.oneof(share, fc.constant(2)),
    overheadSpread: share,
    cap: fc.oneof(share, fc.constant(2)),
  },
  { requiredKeys: [] },
);

/** A limit whose loads are still to be multiplied by the scenario's unit. */
type Shape = Omit<ModelLimit, "name">;

const size = fc.constantFrom(1, 3, 10, 10, 25, 100);
const common = {
  maxLoad: size,
  window: fc.oneof(fc.integer({ min: 1, max: 60 }), fc.constantFrom(1000, 1001, 20_000, 2_592_000_000)),
};

const bucket: fc.Arbitrary<Shape> = fc
  .record({
    ...common,
    burst: fc.option(size, { nil: undefined, freq: 2 }),
    filled: fc.option(share, { freq: 2 }),
  })
  .map(({ filled, ...shape }) => ({
    ...shape,
    algorithm: "token-bucket",
    initial: filled === null ? undefined : filled * (shape.burst ?? shape.maxLoad),
  }));

const approximate: fc.Arbitrary<Shape> = fc.record({
  ...common,
  algorithm: fc.constant("approximate-window"),
});

const sliding: fc.Arbitrary<Shape> = fc.record({
  ...common,
  segments: fc.oneof(fc.integer({ min: 1, max: 7 }), fc.constantFrom(20, 64)),
  strict: fc.boolean(),
  penalties: fc.option(penalties, { nil: undefined, freq: 3 }),
});

export interface Step {
  readonly action: "submit" | "reserve" | "probe" | "settle" | "block" | "reset" | "stats";
  readonly tenant: string;
  readonly load: number;
  /** Time that passes before the step. */
  readonly pause: number;
  /** Picks the decision to settle, or the length of a block or of the longest delay. */
  readonly pick: number;
}

export interface Scenario {
  readonly start: number;
  readonly limits: ModelLimit[];
  readonly steps: Step[];
}

const isBucket = ({ algorithm }: ModelLimit): boolean => algorithm === "token-bucket";

function stepsFor(limits: ModelLimit[], unit: number): fc.Arbitrary<Step[]> {
  const windows = limits.map(({ window }) => window);
  const partOfWindow = fc
    .tuple(
      fc.constantFrom(...windows),
      fc.constantFrom(0.05, 0.1, 0.25, 0.5, 1),
      fc.integer({ min: -1, max: 1 }),
    )
    .map(([window, part, offset]) => Math.max(0, Math.round(window * part) + offset));
  const step = fc.record({
    action: fc.oneof(
      { weight: 12, arbitrary: fc.constant("submit" as const) },
      { weight: limits.every(isBucket) ? 5 : 0, arbitrary: fc.constant("reserve" as const) },
      { weight: 5, arbitrary: fc.constantFrom("probe" as const, "settle" as const, "stats" as const) },
      { weight: 1, arbitrary: fc.constantFrom("block" as const, "reset" as const) },
    ),
    tenant: fc.constantFrom("a", "a", "a", "b", "c"),
    load: fc.oneof(
      { weight: 6, arbitrary: fc.constantFrom(1, 1, 2, 3, 5, 10).map((size) => size * unit) },
      { weight: 1, arbitrary: fc.constantFrom(0, 1e-9, 0.001, 0.1, 0.3337, 101 * unit) },
    ),
    pause: fc.oneof(fc.constant(0), fc.nat(3), partOfWindow),
    pick: fc.nat(40),
  });
  return fc.array(step, { minLength: 1, maxLength: 60, size: "max" });
}

/** One to three limits and a run of calls, with loads from a thousandth to 10^12. */
function scenariosOf(shape: fc.Arbitrary<Shape>): fc.Arbitrary<Scenario> {
  return fc
    .tuple(fc.array(shape, { minLength: 1, maxLength: 3 }), fc.constantFrom(0.001, 0.1, 1, 1, 1e10))
    .chain(([shapes, unit]) => {
      const scaled = (load: number): number => Number((load * unit).toFixed(3));
      const limits = shapes.map(
        ({ maxLoad, burst, initial, ...rest }, index): ModelLimit => ({
          ...rest,
          name: `limit${index}`,
          maxLoad: scaled(maxLoad),
          burst: burst && scaled(burst),
          initial: initial && scaled(initial),
        }),
      );
      return fc.record({
        start: fc.oneof(fc.nat(50), fc.integer({ min: START, max: START + 100_000 })),
        limits: fc.constant(limits),
        steps: stepsFor(limits, unit),
      });
    });
}

export const SCENARIOS: Readonly<
  Record<"sliding" | "buckets" | "approximate" | "mixed", fc.Arbitrary<Scenario>>
> = {
  sliding: scenariosOf(sliding),
  buckets: scenariosOf(bucket),
  approximate: scenariosOf(approximate),
  mixed: scenariosOf(fc.oneof(sliding, bucket, approximate)),
};
