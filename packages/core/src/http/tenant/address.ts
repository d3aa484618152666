import ipaddr from "ipaddr.js";
import { remembered } from "../../shared/remembered.js";

const PLAIN_IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;
const MAPPED_PREFIX = "::ffff:";
const NAT64 = ipaddr.IPv6.parseCIDR("64:ff9b::/96");
const LONGEST_ADDRESS = 100;
/** Parsing IPv6 takes longer than all the rest of a request's way, so this many results are kept. */
const REMEMBERED = 4096;

const parseDecorated = remembered(REMEMBERED, (text): string | undefined => {
  const trimmed = text.trim();
  const bare = (/^\[(.*)\](?::\d+)?$/.exec(trimmed) ?? /^([\d.]+):\d+$/.exec(trimmed))?.[1] ?? trimmed;
  if (PLAIN_IPV4.test(bare)) return bare;
  const [withoutZone] = bare.split("%");
  if (!ipaddr.IPv6.isValid(withoutZone)) return undefined;
  const address = ipaddr.IPv6.parse(withoutZone);
  const carriesIPv4 = address.isIPv4MappedAddress() || address.match(NAT64);
  return carriesIPv4 ? address.toByteArray().slice(12).join(".") : address.toRFC5952String();
});

/** One spelling for each address: no port, brackets or zone, and IPv4 as IPv4 however it was carried. */
export function normalizeAddress(text: string | undefined): string | undefined {
  if (text === undefined || text.length > LONGEST_ADDRESS) return undefined;
  // A dual-stack server reports every IPv4 client in the mapped form.
  const unmapped = text.startsWith(MAPPED_PREFIX) ? text.slice(MAPPED_PREFIX.length) : text;
  return PLAIN_IPV4.test(unmapped) ? unmapped : parseDecorated(text);
}

export function isIPv6(normalized: string): boolean {
  return normalized.includes(":");
}

function subnetOf(normalized: string, bits: number): string {
  const parts = ipaddr.IPv6.parse(normalized).parts.map((part, index) => {
    const kept = Math.max(0, Math.min(16, bits - index * 16));
    return part & ~(0xffff >> kept);
  });
  return `${new ipaddr.IPv6(parts).toRFC5952String()}/${bits}`;
}

const subnetFinders: ((normalized: string) => string)[] = [];

function subnetFinder(bits: number): (normalized: string) => string {
  subnetFinders[bits] ??= remembered(REMEMBERED, (normalized) => subnetOf(normalized, bits));
  return subnetFinders[bits];
}

/** An IPv4 address as it is; an IPv6 address as the subnet that its owner can roam in. */
export function tenantOfAddress(normalized: string, ipv6Subnet: number): string {
  return normalized.includes(":") && ipv6Subnet < 128 ? subnetFinder(ipv6Subnet)(normalized) : normalized;
}
