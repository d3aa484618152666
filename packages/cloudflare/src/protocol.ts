import type { Claim, Correction, Outcome, Query, Rule, Stamp, Usage } from "@loadgate/core/internal";

// During a deploy a Worker and an object can run different releases, so these shapes may only gain fields.

export type Operation =
  | { readonly method: "decide"; readonly claim: Claim }
  | { readonly method: "correct"; readonly correction: Correction }
  | { readonly method: "read"; readonly query: Query }
  | { readonly method: "block"; readonly durationMs: number }
  | { readonly method: "reset" };

export type Answer = Outcome | Stamp | Usage[] | undefined;

/** An object has no configuration of its own, so each call brings it. */
export interface Call {
  readonly operation: Operation;
  /** The rules in force come last. Those before tell what a renamed limit was called. */
  readonly history: readonly (readonly Rule[])[];
  /** Absent when the object should use its own clock. */
  readonly now: number | undefined;
}
