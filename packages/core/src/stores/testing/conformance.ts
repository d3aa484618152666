import { checkBoolean, checkInteger } from "../../shared/checks.js";
import { invalidOption } from "../../shared/errors.js";
import { checkOptions } from "../../shared/unknown-options.js";
import type { Store } from "../store.js";
import { CALENDAR_CHECKS } from "./calendar-checks.js";
import { CHECKS, SHARING_CHECKS } from "./checks.js";
import { SCENARIOS } from "./scenarios.js";
import { STANDING_CHECKS } from "./standing-checks.js";
import { compareTraffic } from "./traffic.js";
import { Trial } from "./trial.js";

export interface ConformanceOptions {
  /** Makes a new store on the same data, as another process would. The data need not be empty. */
  createStore: () => Store | PromiseLike<Store>;
  /** `false` leaves out the cases in which two stores must see each other's usage. Default true. */
  shared?: boolean;
  /** Chooses the traffic. Default 1. */
  seed?: number;
  /** The calls in each traffic case. Default 400. */
  steps?: number;
}

export interface ConformanceCase {
  readonly name: string;
  /** Rejects with an error that says what differed. */
  run(): Promise<void>;
}

/**
 * The cases that a store has to pass, for any test runner.
 *
 * @example
 * for (const { name, run } of storeConformance({ createStore: () => myStore(pool) })) test(name, run);
 */
export function storeConformance(options: ConformanceOptions): ConformanceCase[] {
  checkOptions(options, ["createStore", "shared", "seed", "steps"]);
  const { createStore, shared = true, seed = 1, steps = 400 } = options;
  if (typeof createStore !== "function") throw invalidOption("createStore", "a function", createStore);
  checkInteger("seed", seed, 0, 2 ** 32 - 1);
  checkInteger("steps", steps, 1, 10_000);
  const toCase = (name: string, check: (trial: Trial) => Promise<void>): ConformanceCase => ({
    name,
    run: () => new Trial(createStore).run(check),
  });
  const checks = {
    ...CHECKS,
    ...CALENDAR_CHECKS,
    ...(checkBoolean("shared", shared) && { ...SHARING_CHECKS, ...STANDING_CHECKS }),
  };
  return [
    ...SCENARIOS.map((scenario) =>
      toCase(`decides as in memory with ${scenario.name}`, (trial) =>
        compareTraffic(trial, scenario, seed, steps),
      ),
    ),
    ...Object.entries(checks).map(([name, check]) => toCase(name, check)),
  ];
}
