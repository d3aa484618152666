import assert from "node:assert/strict";
import { LoadgateError } from "@loadgate/core";
import { Dice } from "../../packages/core/src/stores/testing/dice.ts";
import { mutateText } from "./mutate.ts";
import type { Target } from "./target.ts";

const MOST_MUTATIONS = 3;
/** An error quotes its input only in part. */
const LONGEST_MESSAGE = 2000;

export interface Findings {
  readonly understood: number;
  readonly rejected: number;
  /** The shortest input for each kind of fault. */
  readonly faults: string[];
}

/** Says whether the input was understood. Throws unless all that happened is documented. */
export async function tryInput(target: Target, input: string): Promise<boolean> {
  try {
    return await target.feed(input);
  } catch (error) {
    if (!(error instanceof LoadgateError && target.codes.includes(error.code))) throw error;
    assert(error.message.length <= LONGEST_MESSAGE, "The error's message grows with the input.");
    return false;
  }
}

function breed(target: Target, dice: Dice): string {
  let input = dice.pick(target.samples);
  for (let left = 1 + dice.below(MOST_MUTATIONS); left > 0; left--) {
    input = target.mutate?.(input, dice) ?? mutateText(input, dice, target);
  }
  return input;
}

export async function fuzz(target: Target, seed: number, inputs: number): Promise<Findings> {
  for (const sample of target.samples) assert(await target.feed(sample), `Not understood: ${sample}`);
  const dice = new Dice(seed);
  const faults = new Map<string, string>();
  const counts = { understood: 0, rejected: 0 };
  for (let index = 0; index < inputs; index++) {
    const input = breed(target, dice);
    try {
      counts[(await tryInput(target, input)) ? "understood" : "rejected"]++;
    } catch (error) {
      const kind = String(error).slice(0, 60).replace(/\d+/g, "");
      const fault = `${error} Input: ${JSON.stringify(input)}`;
      if (fault.length < (faults.get(kind)?.length ?? Infinity)) faults.set(kind, fault);
    }
  }
  return { ...counts, faults: [...faults.values()] };
}
