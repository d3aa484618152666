import { checkOptionalFunction } from "./checks.js";
import { invalidArgument } from "./errors.js";

/** Gives the time in milliseconds. */
export type Clock = () => number;

/** Reads a `now` option. The default is monotonic, so a change of the system time is not taken for latency. */
export function readClock(now: Clock | undefined, optionName = "now"): Clock {
  return checkOptionalFunction(optionName, now) ?? ((): number => performance.now());
}

/** Makes a clock throw when it gives no finite time. A NaN would silently spoil every later comparison. */
export function checkedClock(clock: Clock, expected = "a time in milliseconds"): Clock {
  return (): number => {
    const time = clock();
    if (Number.isFinite(time)) return time;
    throw invalidArgument('The result of "now"', expected, time);
  };
}
