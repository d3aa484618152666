import { checkInteger } from "../../shared/checks.js";
import { invalidArgument } from "../../shared/errors.js";
import { rejectUnknownOptions } from "../../shared/unknown-options.js";
import { normalizeAddress, tenantOfAddress } from "./address.js";
import { DEFAULT_SUBNET, FALLBACK_PREFIX, joinParts, tenantOfSecret, tenantOfValue } from "./tenant.js";

/** What one part of a `key` read from a request. Text or a number is what a callback returned. */
export type TenantSource =
  | string
  | number
  | bigint
  | {
      /** The client's address, in any spelling. */
      readonly ip?: string;
      /** The header's value, not its name. Where that is missing, a request pays under the `ip` given beside it. */
      readonly header?: string;
      /** As the adapter's option. Default 56. */
      readonly ipv6Subnet?: number;
    };

const EXPECTED = "{ ip }, { header }, the result of a key function, or a list of these";

function tenantOfPart(source: TenantSource): string {
  if (typeof source === "string" && source !== "") return tenantOfValue(source);
  if (typeof source === "bigint" || Number.isFinite(source)) return String(source);
  if (typeof source !== "object" || source === null || Array.isArray(source))
    throw invalidArgument("The tenant's source", EXPECTED, source);
  rejectUnknownOptions(source, ["ip", "header", "ipv6Subnet"]);
  const { ip, header, ipv6Subnet = DEFAULT_SUBNET } = source;
  // A server never sees the spaces around a header's value, but a pasted key often has some.
  const secret = typeof header === "string" ? header.trim() : header;
  if (typeof secret === "string" && secret !== "") return tenantOfSecret(secret);
  const hasHeader = "header" in source;
  if (hasHeader && (ip === undefined || (secret ?? "") !== ""))
    throw invalidArgument('"header"', "the text of a header's value", header);
  const address = typeof ip === "string" ? normalizeAddress(ip) : undefined;
  if (address === undefined) throw invalidArgument('"ip"', "an IPv4 or IPv6 address", ip);
  const tenant = tenantOfAddress(address, checkInteger("ipv6Subnet", ipv6Subnet, 1, 128));
  return hasHeader ? FALLBACK_PREFIX + tenant : tenant;
}

/**
 * The name under which an adapter counts a client, for a limiter's `stats`, `override`, `unblock` and the like.
 * A `key` that is a list takes a list in the same order.
 *
 * @example
 * limiter.stats(tenantOf({ header: apiKey }));
 * limiter.unblock(tenantOf([{ ip: "203.0.113.7" }, "ada@example.com"]));
 */
export function tenantOf(source: TenantSource | readonly TenantSource[]): string {
  const parts = Array.isArray(source) && source.length > 0 ? source : [source];
  const names = Array.from(parts, tenantOfPart);
  return names.length === 1 ? names[0] : joinParts(names);
}
