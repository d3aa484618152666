import type { StoreErrorPolicy } from "../../limiter/types.js";
import { invalidOption } from "../../shared/errors.js";
import { rejectUnknownOptions } from "../../shared/unknown-options.js";

/** `onStoreError` after validation. A number is the share of the budget to count against in this process. */
export type Policy = "allow" | "deny" | number;

export function readPolicy(option: StoreErrorPolicy = "local"): Policy {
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
