import { readSignal } from "../../laws/signals/read-signal.js";
import type { Signal } from "../../laws/signals/signal.js";
import type { Warnings } from "../../shared/warnings.js";
import { HIGHEST_READING, type Settings } from "./settings.js";

export interface Reading {
  readonly memory: number;
  readonly load: number;
  readonly pressure: number;
  /** Memory's share in `pressure`, from 0 to 1. */
  readonly memoryWeight: number;
}

/** Memory a sixth over its target, where an emergency starts by default, is an error of 1. */
const EXCESS_MEMORY_SCALE = 6;

export function readLevel(name: string, signal: Signal, warnings: Warnings): number {
  return Math.max(0, Math.min(HIGHEST_READING, readSignal(name, signal, warnings)));
}

export function readPressure(settings: Settings, warnings: Warnings): Reading {
  const { weights } = settings;
  const memory = settings.memory ? readLevel("memory", settings.memory, warnings) : 0;
  const load = settings.load ? readLevel("load", settings.load, warnings) : 0;
  let memoryWeight = weights.memory / (weights.memory + weights.load);
  if (!settings.memory || !settings.load) memoryWeight = settings.memory ? 1 : 0;
  return { memory, load, pressure: memoryWeight * memory + (1 - memoryWeight) * load, memoryWeight };
}

/**
 * The error for the write controller. While load is low, the weighted pressure reaches the setpoint only
 * when memory is already near an emergency, and memory would swing between the emergency's start and end.
 * So memory over its target counts as a steep error by itself.
 */
export function writeError({ memory, pressure, memoryWeight }: Reading, setpoint: number): number {
  return Math.max(pressure - setpoint, memoryWeight > 0 ? EXCESS_MEMORY_SCALE * (memory - 1) : -Infinity);
}
