import type { Signal } from "../../laws/signals/signal.js";
import { checkInteger, checkNumber, withoutUndefined } from "../../shared/checks.js";
import { toMilliseconds } from "../../shared/duration.js";
import { invalidOption } from "../../shared/errors.js";
import { checkOptions } from "../../shared/unknown-options.js";
import type { ThrottleTuning, ThrottleUpdate } from "./types.js";

export type Tuning = Readonly<Record<keyof ThrottleTuning, number>>;

/** A throttle's options after validation. Durations are milliseconds. */
export interface Settings {
  readonly memory: Signal | false;
  readonly load: Signal | false;
  readonly weights: { readonly memory: number; readonly load: number };
  readonly write: Tuning;
  readonly read: Tuning;
  /** Without a `maxDelay` it follows that of `write`. */
  readonly emergency: { readonly start: number; readonly end: number; readonly maxDelay: number | undefined };
  readonly compact: (() => unknown) | false;
  readonly compactEvery: number;
  readonly maxWaiters: number;
}

/** `memory` has no default: a throttle that silently ignored memory would look as if it worked. */
type Defaults = Omit<Settings, "memory">;

const DEFAULTS: Defaults = {
  load: false,
  weights: { memory: 0.7, load: 0.3 },
  write: { setpoint: 0.85, proportional: 0.5, integral: 0.1, derivative: 0.05, maxDelay: 1000 },
  read: { setpoint: 0.9, proportional: 0.3, integral: 0.05, derivative: 0.02, maxDelay: 500 },
  emergency: { start: 7 / 6, end: 5 / 6, maxDelay: undefined },
  compact: false,
  compactEvery: 30_000,
  maxWaiters: 10_000,
};

/** Readings are cut off here, so that one absurd value cannot swamp the derivative. */
export const HIGHEST_READING = 10;
const LARGEST_GAIN = 1000;

function overlay<Group extends object>(path: string, before: Group, given: object = {}): Group {
  checkOptions(given, Object.keys(before), `${path}.`);
  return { ...before, ...withoutUndefined(given) };
}

function readTuning(path: string, before: Tuning, given: ThrottleTuning | undefined): Tuning {
  const { setpoint, proportional, integral, derivative, maxDelay } = overlay(path, before, given);
  return {
    setpoint: checkNumber(`${path}.setpoint`, setpoint, 0, HIGHEST_READING),
    proportional: checkNumber(`${path}.proportional`, proportional, 0, LARGEST_GAIN),
    integral: checkNumber(`${path}.integral`, integral, 0, LARGEST_GAIN),
    derivative: checkNumber(`${path}.derivative`, derivative, 0, LARGEST_GAIN),
    maxDelay: toMilliseconds(`${path}.maxDelay`, maxDelay, { doubtBelowMs: 0 }),
  };
}

function readWeights(before: Settings["weights"], given: ThrottleUpdate["weights"]): Settings["weights"] {
  const weights = overlay("weights", before, given);
  const total =
    checkNumber("weights.memory", weights.memory, 0, 1) + checkNumber("weights.load", weights.load, 0, 1);
  if (total === 0) throw invalidOption("weights.load", 'above 0 when "weights.memory" is 0', 0);
  return weights;
}

function readEmergency(
  before: Settings["emergency"],
  given: ThrottleUpdate["emergency"],
): Settings["emergency"] {
  const { start, end, maxDelay: delay } = overlay("emergency", before, given);
  const maxDelay =
    delay === undefined ? undefined : toMilliseconds("emergency.maxDelay", delay, { doubtBelowMs: 0 });
  checkNumber("emergency.start", start, 0, Infinity);
  if (checkNumber("emergency.end", end, 0, Infinity) < start) return { start, end, maxDelay };
  throw invalidOption("emergency.end", `below "emergency.start", which is ${start}`, end);
}

function functionOrFalse<Value>(
  name: string,
  value: Value | false | undefined,
  expected: string,
): Value | false {
  if (value === false || typeof value === "function") return value;
  throw invalidOption(name, `${expected}, or false`, value);
}

function readLoad(load: ThrottleUpdate["load"]): Signal | false {
  if (typeof load === "object" && typeof load?.read === "function") return () => load.read();
  return functionOrFalse("load", load as Signal, "a signal, a monitor from createLoadMonitor()");
}

export function readSettings(
  options: ThrottleUpdate,
  before: Defaults = DEFAULTS,
  otherOptions: readonly string[] = [],
): Settings {
  checkOptions(options, ["memory", ...Object.keys(DEFAULTS), ...otherOptions]);
  const merged = { ...before, ...withoutUndefined(options) };
  const memory = "a signal such as memoryPressureSignal() from @loadgate/core/node";
  return {
    memory: functionOrFalse("memory", merged.memory, memory),
    load: readLoad(merged.load),
    weights: readWeights(before.weights, options.weights),
    write: readTuning("write", before.write, options.write),
    read: readTuning("read", before.read, options.read),
    emergency: readEmergency(before.emergency, options.emergency),
    compact: functionOrFalse("compact", merged.compact, "a function"),
    compactEvery: toMilliseconds("compactEvery", merged.compactEvery),
    maxWaiters: checkInteger("maxWaiters", merged.maxWaiters, 1, 1_000_000),
  };
}
