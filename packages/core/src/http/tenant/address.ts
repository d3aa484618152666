import { remembered } from "../../shared/remembered.js";
import { groupsOf, maskGroups, shortestIPv6 } from "./ipv6.js";

const PLAIN_IPV4 = /^(?:(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)\.){3}(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;
const MAPPED_PREFIX = "::ffff:";
/** The prefixes of a mapped address and of NAT64, which both end in an IPv4 address. */
const IPV4_CARRIERS = ["0,0,0,0,0,65535", "100,65435,0,0,0,0"];
const LONGEST_ADDRESS = 100;
/** Parsing IPv6 takes longer than all the rest of a request's way, so this many results are kept. */
const REMEMBERED = 4096;

const parseDecorated = remembered(REMEMBERED, (text): string | undefined => {
  const trimmed = text.trim();
  const bare = (/^\[(.*)\](?::\d+)?$/.exec(trimmed) ?? /^([\d.]+):\d+$/.exec(trimmed))?.[1] ?? trimmed;
  if (PLAIN_IPV4.test(bare)) return bare;
  const [withoutZone] = bare.split("%");
  if (withoutZone.startsWith("::") && PLAIN_IPV4.test(withoutZone.slice(2))) return withoutZone.slice(2);
  const address = shortestIPv6(withoutZone);
  const groups = address === undefined ? [] : groupsOf(address);
  if (!IPV4_CARRIERS.includes(groups.slice(0, 6).join())) return address;
  return groups
    .slice(6)
    .flatMap((group) => [group >> 8, group & 0xff])
    .join(".");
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
  const groups = maskGroups(groupsOf(normalized), bits).map((group) => group.toString(16));
  return `${shortestIPv6(groups.join(":"))}/${bits}`;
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
