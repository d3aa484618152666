import { checkNumber } from "../../shared/checks.js";
import { Emitter } from "../../shared/emitter.js";
import type { Logger } from "../../shared/warnings.js";
import type { BudgetLaw, LimitChange } from "./budget-law.js";

export interface LawOptions {
  /** The clock, in milliseconds, for tests and simulation. */
  now?: () => number;
  /** Where the failure of a listener or a signal is reported. Default `console`. */
  logger?: Logger;
}

export const LAW_OPTIONS = ["now", "logger"] as const;

export const SMALLEST_LOAD = 0.001;
export const LARGEST_LOAD = 1e12;

export function checkLoad(name: string, value: unknown, min = SMALLEST_LOAD, max = LARGEST_LOAD): number {
  return checkNumber(name, value, min, max);
}

/** A limiter counts load in thousandths, so a finer change would have no effect. */
export function toThousandths(load: number): number {
  return Math.round(load * 1000) / 1000;
}

export function clamp(value: number, min: number, max: number): number {
  return Math.min(max, Math.max(min, value));
}

export interface Changes {
  readonly on: BudgetLaw["on"];
  emit(change: LimitChange): void;
}

export function createChanges(logger: Logger | undefined): Changes {
  const events = new Emitter<{ limitChanged: LimitChange }>(["limitChanged"], logger);
  return {
    on: (event, listener) => events.on(event, listener),
    emit: (change) => events.emit("limitChanged", change),
  };
}
