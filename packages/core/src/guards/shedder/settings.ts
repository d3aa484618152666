import { findEventLoopSignal } from "#core-event-loop";
import type { Signal } from "../../laws/signals/signal.js";
import { checkInteger, checkObject, checkOptionalFunction } from "../../shared/checks.js";
import { type Clock, readClock } from "../../shared/clock.js";
import { toMilliseconds } from "../../shared/duration.js";
import { invalidOption } from "../../shared/errors.js";
import { checkOptions, rejectUnknownOptions } from "../../shared/unknown-options.js";
import { checkLogger, type Logger, Warnings } from "../../shared/warnings.js";
import type { ShedderOptions } from "./types.js";

export interface ShedderSettings {
  readonly maxWaitMs: number;
  readonly maxQueue: number;
  readonly signals: NonNullable<ShedderOptions["signals"]>;
  readonly eventLoop: Signal | undefined;
  readonly logger: Logger | undefined;
  readonly warnings: Warnings;
  readonly now: Clock;
  readonly random: () => number;
  /** Keeps clients from choosing their tenant's cohort. */
  readonly seed: number;
}

const OPTIONS = ["maxWait", "maxQueue", "signals", "eventLoop", "logger", "now", "random"];
const LONGEST_WAIT_MS = 3_600_000;

function checkSignals(path: string, signals: ShedderSettings["signals"]): ShedderSettings["signals"] {
  for (const [name, signal] of Object.entries(checkObject(path, signals))) {
    checkOptions(signal, ["read", "max"], `${path}.${name}.`);
    const { read, max } = signal;
    if (typeof read !== "function") throw invalidOption(`${path}.${name}.read`, "a function", read);
    if (!(Number.isFinite(max) && max > 0))
      throw invalidOption(`${path}.${name}.max`, "a number above 0", max);
  }
  return signals;
}

export function readShedderOptions(options: ShedderOptions, prefix: string): ShedderSettings {
  rejectUnknownOptions(checkObject("options", options), OPTIONS, prefix);
  const { maxWait = 200, maxQueue = 10_000, signals = {}, eventLoop = findEventLoopSignal() } = options;
  const maxWaitMs = toMilliseconds(`${prefix}maxWait`, maxWait, { minMs: 1, logger: options.logger });
  if (maxWaitMs > LONGEST_WAIT_MS) throw invalidOption(`${prefix}maxWait`, "at most an hour", maxWait);
  const logger = checkLogger(options.logger, `${prefix}logger`);
  const random = checkOptionalFunction(`${prefix}random`, options.random) ?? Math.random;
  return {
    maxWaitMs,
    maxQueue: checkInteger(`${prefix}maxQueue`, maxQueue, 1, 1_000_000),
    signals: checkSignals(`${prefix}signals`, signals),
    eventLoop: eventLoop === false ? undefined : checkOptionalFunction(`${prefix}eventLoop`, eventLoop),
    logger,
    warnings: new Warnings(logger),
    now: readClock(options.now, `${prefix}now`),
    random,
    seed: Math.floor(random() * 2 ** 31),
  };
}
