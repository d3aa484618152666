import { checkNumber, checkObject } from "../../shared/checks.js";
import { checkedClock, readClock } from "../../shared/clock.js";
import { type Duration, toMilliseconds } from "../../shared/duration.js";
import { invalidArgument, invalidOption } from "../../shared/errors.js";
import { checkOptions } from "../../shared/unknown-options.js";
import { Warnings } from "../../shared/warnings.js";
import type { Signal } from "../signals/signal.js";
import type { BudgetLaw } from "./budget-law.js";
import { checkLoad, clamp, createChanges, LAW_OPTIONS, type LawOptions, toThousandths } from "./law-parts.js";

/*
 * The state is the limit, and whether any load was refused since the last step. The input is the highest of
 * the resources' readings, each as a share of its target. There is no timer: a step is taken when the limit
 * is read and `interval` has passed.
 *
 * - Over 1: the limit is multiplied by 1 - `step`.
 * - Under 0.8, and load was refused: it is multiplied by 1 + `step`. Without refusals it stays, or a quiet
 *   period would raise it to `max` untested.
 * - Otherwise it holds. The band from 0.8 to 1 is wider than the default step of 10%, so a resource that
 *   grows in proportion to load is not pushed over its target by one step up.
 *
 * The default interval of 5 s gives a change time to show in the readings before the next is made.
 */

export interface Resource {
  signal: Signal;
  /** The reading to stay under. */
  target: number;
}

export interface ResourceLawOptions extends LawOptions {
  /** What to watch, under names of your choice. */
  resources: Readonly<Record<string, Resource>>;
  min: number;
  max: number;
  /** Default `max`. */
  initial?: number;
  /** The least time between steps. Default 5 s. */
  interval?: Duration;
  /** The share of the limit that one step adds or takes. Default 0.1. */
  step?: number;
}

export interface ResourceLaw extends BudgetLaw {
  (tenant?: string): number;
  noteDemand(): void;
}

/** The limit rises only while every reading is below this share of its target. */
const HEADROOM = 0.8;

function readResources(resources: ResourceLawOptions["resources"]): [string, Resource][] {
  const entries = Object.entries(checkObject("resources", resources));
  if (entries.length === 0)
    throw invalidOption("resources", "at least one { signal, target } by name", resources);
  return entries.map(([name, resource]) => {
    const path = `resources.${name}`;
    checkOptions(resource, ["signal", "target"], `${path}.`);
    const { signal, target } = resource;
    if (typeof signal !== "function") throw invalidOption(`${path}.signal`, "a function", signal);
    if (!Number.isFinite(target) || target <= 0)
      throw invalidOption(`${path}.target`, "a number above 0", target);
    return [name, { signal, target }];
  });
}

/**
 * A `maxLoad` that steps down while any resource is over its target, and up while all have room to spare
 * and load is being turned away.
 *
 * @example
 * resourceLaw({ min: 10, max: 1000, resources: { cpu: { signal: cpuSignal(), target: 0.8 } } })
 */
export function resourceLaw(options: ResourceLawOptions): ResourceLaw {
  const known = ["resources", "min", "max", "initial", "interval", "step", ...LAW_OPTIONS];
  checkOptions(options, known);
  const { min, max, initial = max, interval = "5s", step = 0.1 } = options;
  const resources = readResources(options.resources);
  checkLoad("max", max, checkLoad("min", min));
  checkNumber("step", step, 0.001, 0.9);
  const intervalMs = toMilliseconds("interval", interval, { minMs: 1, logger: options.logger });
  const now = checkedClock(readClock(options.now));
  const changes = createChanges(options.logger);
  const warnings = new Warnings(options.logger);
  let exact = checkLoad("initial", initial, min, max);
  let steppedAt: number | undefined;
  let hasDemand = false;

  /** A signal that fails counts as exactly on target, so it neither lowers the limit nor lets it rise. */
  function shareOfTarget([name, { signal, target }]: [string, Resource]): number {
    try {
      const reading: unknown = signal();
      if (typeof reading === "number" && !Number.isNaN(reading)) return reading / target;
      throw invalidArgument("A reading", "a number", reading);
    } catch (error) {
      warnings.once(
        "LOADGATE_SIGNAL_FAILED",
        `The "${name}" signal failed, so the limit will not rise. Have it return a number.`,
        error,
      );
      return 1;
    }
  }

  function advance(time: number): void {
    // The first reading only starts the interval: a signal that measures a rate has nothing to say yet.
    const isDue = steppedAt !== undefined && time > steppedAt;
    const mayRise = hasDemand;
    steppedAt = time;
    hasDemand = false;
    const strain = Math.max(...resources.map(shareOfTarget));
    if (!isDue) return;
    const previous = toThousandths(exact);
    if (strain > 1) exact = clamp(exact * (1 - step), min, max);
    // The margin stops rounding in the division from putting a reading of exactly 80% below the threshold.
    else if (mayRise && strain < HEADROOM - 1e-12) exact = clamp(exact * (1 + step), min, max);
    const maxLoad = toThousandths(exact);
    if (maxLoad !== previous) changes.emit({ maxLoad, previous });
  }

  function limit(): number {
    const time = now();
    if (steppedAt === undefined || time < steppedAt || time - steppedAt >= intervalMs) advance(time);
    return toThousandths(exact);
  }

  function noteDemand(): void {
    hasDemand = true;
  }

  return Object.assign(limit, { on: changes.on, noteDemand });
}
