import type { Dice } from "../../packages/core/src/stores/testing/dice.ts";
import { tryInput } from "../../test/fuzz/fuzz.ts";
import type { Pump, Target } from "../../test/fuzz/target.ts";

/** Each is 16 times the one before. The second is just under the longest header that the client reads. */
const SIZES = [240, 3840, 61_440];
/** Growth of the time per character in one step: quadratic gives 16, and linear 1, or up to 4 as caches overflow. */
export const MOST_GROWTH = 6;
const RESOLUTION_MS = 0.002;
const QUICK_TRIES = 2;
const CAREFUL_TRIES = 15;

export interface Growth {
  readonly factor: number;
  /** The time of the longest input. */
  readonly ms: number;
  readonly example: string;
}

function inflate([head, unit, tail]: Pump, size: number): string {
  const parts = [head];
  for (let length = 0; length < size; length += parts[parts.length - 1].length) {
    parts.push(typeof unit === "string" ? unit : unit(parts.length - 1));
  }
  return [...parts, tail].join("");
}

/** The target's own pumps, each token alone, and then tokens or slices repeated inside a valid input. */
export function pumpsOf({ pumps, tokens, samples }: Target, dice: Dice, random: number): Pump[] {
  const bred = Array.from({ length: random }, (): Pump => {
    const sample = dice.pick(samples);
    const at = dice.below(sample.length);
    const token = dice.pick(tokens);
    const unit = dice.pick([token, token + dice.pick(tokens), sample.slice(at, at + 1 + dice.below(8))]);
    // A bad ending is what makes a pattern backtrack.
    return [sample.slice(0, at), unit, dice.pick([sample.slice(at), "!"])];
  });
  return [...pumps, ...tokens.map((token): Pump => ["", token, "!"]), ...bred];
}

/** Not the time on the clock: a busy machine interrupts long work more often than short. */
async function cpuMs(target: Target): Promise<number> {
  const elsewhere = (await target.cpuMsElsewhere?.()) ?? 0;
  const { user, system } = process.cpuUsage();
  return elsewhere + (user + system) / 1000;
}

/** Takes the least of several tries, since noise only ever adds time. */
async function measure(target: Target, pump: Pump, tries: number): Promise<Growth> {
  const inputs = SIZES.map((size) => inflate(pump, size));
  const times = inputs.map(() => Infinity);
  for (let round = 0; round < tries; round++) {
    for (const [index, input] of inputs.entries()) {
      const start = await cpuMs(target);
      await tryInput(target, input);
      times[index] = Math.min(times[index], Math.max(RESOLUTION_MS, (await cpuMs(target)) - start));
    }
  }
  const costs = times.map((ms, index) => ms / inputs[index].length);
  return {
    factor: Math.max(...costs.slice(1).map((cost, index) => cost / costs[index])),
    ms: times[times.length - 1],
    example: JSON.stringify(inflate(pump, 12)),
  };
}

/** Stops at the first pump that is too steep, as each such one is slow. */
export async function steepestGrowth(target: Target, pumps: readonly Pump[]): Promise<Growth> {
  let steepest: Growth = { factor: 0, ms: 0, example: "" };
  let longestMs = 0;
  for (const pump of pumps) {
    let growth = await measure(target, pump, QUICK_TRIES);
    if (growth.factor > Math.max(1, steepest.factor)) growth = await measure(target, pump, CAREFUL_TRIES);
    if (growth.factor > steepest.factor) steepest = growth;
    longestMs = Math.max(longestMs, growth.ms);
    if (steepest.factor > MOST_GROWTH) break;
  }
  return { ...steepest, ms: longestMs };
}
