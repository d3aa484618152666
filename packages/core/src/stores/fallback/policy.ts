import { invalidOption } from "../../shared/errors.js";
import { rejectUnknownOptions } from "../../shared/unknown-options.js";

/**
 * How to decide while the store fails: count in this process, accept, or refuse. `{ local: 0.25 }` counts in
 * this process against a quarter of each `maxLoad`.
 */
export type StoreErrorPolicy = "local" | "allow" | "deny" | { readonly local: number };

/** `onStoreError` after validation. A number is the share of the budget to count against in this process. */
export type FallbackPolicy = "allow" | "deny" | number;

export function readPolicy(option: StoreErrorPolicy = "local"): FallbackPolicy {
  if (option === "local") return 1;
  if (option === "allow" || option === "deny") return option;
  if (typeof option !== "object" || option === null || Array.isArray(option)) {
    throw invalidOption(
      "onStoreError",
      '"local", "allow", "deny" or a share such as { local: 0.25 }',
      option,
    );
  }
  rejectUnknownOptions(option, ["local"], "onStoreError.");
  const { local } = option;
  if (typeof local === "number" && local > 0 && local <= 1) return local;
  throw invalidOption("onStoreError.local", "a number above 0, up to 1", local);
}
