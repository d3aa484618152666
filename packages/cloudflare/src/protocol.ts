import type {
  Charge,
  ChargeChange,
  ChargeId,
  Limit,
  LimitUsage,
  StoreDecision,
  TenantChange,
  TenantSizes,
} from "@loadgate/core/internal";

// During a deploy a Worker and an object can run different releases, so these shapes may only gain fields.

export type Operation =
  | { readonly method: "decide"; readonly claim: Charge }
  | { readonly method: "correct"; readonly correction: ChargeChange }
  | { readonly method: "read"; readonly query: TenantSizes }
  | { readonly method: "block"; readonly durationMs: number }
  | { readonly method: "reset" }
  | { readonly method: "change"; readonly change: TenantChange };

/** A change is answered with `true`, since an object of release 0.1.0 ignores it and gives `undefined`. */
export type Answer = StoreDecision | ChargeId | LimitUsage[] | true | undefined;

/** An object has no configuration of its own, so each call brings it. */
export interface Call {
  readonly operation: Operation;
  /** The limits in force come last. Those before tell what a renamed limit was called. */
  readonly history: readonly (readonly Limit[])[];
  /** Absent when the object should use its own clock. */
  readonly now: number | undefined;
}
