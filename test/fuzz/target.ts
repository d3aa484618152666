import type { ErrorCode } from "@loadgate/core";
import type { Dice } from "../../packages/core/src/stores/testing/dice.ts";

/** A long input: a head, a unit that repeats, and a tail. A function makes each unit different. */
export type Pump = readonly [head: string, unit: string | ((index: number) => string), tail: string];

/** A parser, reached through the public API. */
export interface Target {
  readonly name: string;
  /** Valid inputs, from which all others are bred. */
  readonly samples: readonly string[];
  /** Pieces of its grammar. */
  readonly tokens: readonly string[];
  /** Long inputs that stay well-formed, which chance would seldom find. */
  readonly pumps: readonly Pump[];
  /** The errors that it is documented to throw. */
  readonly codes: readonly ErrorCode[];
  /** Replaces the mutations for text. */
  readonly mutate?: (input: string, dice: Dice) => string;
  /** For a parser that runs in another process: the processor time that this has used so far. */
  cpuMsElsewhere?(): Promise<number>;
  /** Says whether the input was understood, and asserts that what came of it is sound. */
  feed(input: string): boolean | Promise<boolean>;
}
