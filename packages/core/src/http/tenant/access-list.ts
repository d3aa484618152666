import { invalidOption } from "../../shared/errors.js";
import { AddressRanges } from "./address-ranges.js";
import { isMadeTenant, secretPartsOf, tenantOfSecret, tenantOfValue } from "./tenant.js";

// A mistyped range must not pass for a tenant's name and then silently match nobody.
const LOOKS_LIKE_ADDRESS =
  /^(?:(?:[\d*]+\.){3}[\d*]+(?:\/.*)?|[\d.]+\.\d+\/\d*|[\da-f]*:[\da-f]*:[\da-f:.]*\/\d*)$/i;

/** An `allow` or `deny` list. Addresses match only the client's address, never a key that spells one. */
export class AccessList {
  readonly #ranges = new AddressRanges();
  readonly #tenants = new Set<string>();
  readonly #isKeyCombined: boolean;

  constructor(option: string, entries: readonly string[], isKeyCombined: boolean) {
    this.#isKeyCombined = isKeyCombined;
    const expected = "a list of addresses, CIDRs or tenants";
    // A lone string may be a secret key, so it is not quoted.
    if (!Array.isArray(entries))
      throw invalidOption(option, expected, typeof entries === "string" ? "..." : entries);
    for (const entry of entries) {
      if (typeof entry !== "string" || entry === "") throw invalidOption(option, expected, entry);
      if (this.#ranges.add(entry)) continue;
      if (LOOKS_LIKE_ADDRESS.test(entry))
        throw invalidOption(option, "a list with valid addresses and CIDRs", entry);
      // A name copied from an event matches only that tenant, not a client that sends the name as its key.
      if (isMadeTenant(entry)) this.#tenants.add(entry);
      else this.#tenants.add(tenantOfValue(entry)).add(tenantOfSecret(entry));
    }
  }

  get needsAddress(): boolean {
    return !this.#ranges.isEmpty;
  }

  has(tenant: string, address: string | undefined): boolean {
    if (this.#tenants.has(tenant) || this.#ranges.has(address)) return true;
    return (
      this.#isKeyCombined &&
      this.#tenants.size > 0 &&
      secretPartsOf(tenant).some((part) => this.#tenants.has(part))
    );
  }
}
