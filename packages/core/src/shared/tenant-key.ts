import { digest } from "./digest.js";
import { invalidArgument } from "./errors.js";

const LONGEST_PLAIN_KEY = 64;
export const LARGEST_TENANT_BYTES: number = 16 * 1024;
const DIGEST_KEY_LENGTH = 33;
const HASH_SIGN = 0x23;

export function isTooLong(tenant: string): boolean {
  if (tenant.length * 3 <= LARGEST_TENANT_BYTES) return false;
  return (
    tenant.length > LARGEST_TENANT_BYTES || new TextEncoder().encode(tenant).length > LARGEST_TENANT_BYTES
  );
}

/** Whether the tenant is stored under its own name, and not under a digest. */
export function isOwnKey(tenant: string): boolean {
  if (typeof tenant !== "string" || tenant.length > LONGEST_PLAIN_KEY) return false;
  // A tenant that looks like a digest is digested too, so it cannot pose as the long tenant behind one.
  return tenant.length !== DIGEST_KEY_LENGTH || tenant.charCodeAt(0) !== HASH_SIGN;
}

/** The key that a store files the tenant under, or `undefined` when the tenant is over 16 KiB. */
export function toKey(tenant: string): string | undefined {
  if (isOwnKey(tenant)) return tenant;
  if (typeof tenant !== "string") throw invalidArgument("The tenant", "a string, as from String(id)", tenant);
  return isTooLong(tenant) ? undefined : `#${digest(tenant)}`;
}
