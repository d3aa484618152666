import { checkInteger } from "../../shared/checks.js";
import { invalidOption } from "../../shared/errors.js";
import type { Warnings } from "../../shared/warnings.js";
import type { AnyOptions, Incoming } from "../incoming.js";
import { inspectionSchedule } from "../mistakes/inspection-schedule.js";
import { normalizeAddress } from "./address.js";
import { AddressRanges } from "./address-ranges.js";
import { lastForwarded } from "./forwarded.js";
import { checkHeaderName, readHeader } from "./request-headers.js";

/**
 * Where a trusted proxy names no client that can be read, the proxy's address stands in. It does not when the address
 * is wanted for an `allow` list, since junk would then earn the proxy's exemption.
 */
export type AddressReader = (
  incoming: Incoming,
  allow?: { has(tenant: string, address: string | undefined): boolean },
) => string | undefined;

type ClientFinder = (
  incoming: Incoming,
  peer: string | undefined,
  mustBeClient: boolean,
) => string | undefined;

/** Whether the peer `hop` steps away from us may name the next one. */
type Trust = (address: string | undefined, hop: number) => boolean;

const FORWARDED_FOR = "x-forwarded-for";
const FORWARDED = "forwarded";
const PROXY_HEADERS = [FORWARDED_FOR, "x-real-ip", FORWARDED];
const LOOPBACK = /^127\.|^::1$/;
const MOST_HOPS = 32;
const INSPECTED_EVERY = 61;
const NAMED_RANGES = new Map([
  ["loopback", ["127.0.0.0/8", "::1"]],
  ["linklocal", ["169.254.0.0/16", "fe80::/10"]],
  ["uniquelocal", ["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "fc00::/7"]],
]);
const TRUST_EXPECTED = "the number of proxies in front of the server, or a list of their addresses and CIDRs";

function compileTrust(trustProxy: unknown): Trust {
  if (typeof trustProxy === "number" || trustProxy === false) {
    const hops = checkInteger("trustProxy", Number(trustProxy), 0, MOST_HOPS);
    return (_address, hop) => hop < hops;
  }
  if (trustProxy === true) {
    throw invalidOption(
      "trustProxy",
      `${TRUST_EXPECTED} (trusting all lets clients pick their address)`,
      true,
    );
  }
  const entries: unknown = typeof trustProxy === "string" ? trustProxy.split(",") : trustProxy;
  if (!Array.isArray(entries)) throw invalidOption("trustProxy", TRUST_EXPECTED, trustProxy);
  const ranges = new AddressRanges();
  for (const entry of entries) {
    const isValid =
      typeof entry === "string" &&
      (NAMED_RANGES.get(entry.trim()) ?? [entry]).every((text) => ranges.add(text));
    if (!isValid) throw invalidOption("trustProxy", TRUST_EXPECTED, entry);
  }
  return (address, hop) => hop < MOST_HOPS && ranges.has(address);
}

function lastListed(list: string, end: number): [address: string | undefined, comma: number] {
  const comma = list.lastIndexOf(",", end - 1);
  return [list.slice(comma + 1, end).trim(), comma];
}

/** Walks a header from the right. Junk stops it at the last real address, so junk mints no new tenants. */
function followProxies(name: string, trusts: Trust): ClientFinder {
  const readLast = name === FORWARDED ? lastForwarded : lastListed;
  return (incoming, peer, mustBeClient) => {
    const header = trusts(peer, 0) ? readHeader(incoming, name) : undefined;
    if (header === undefined) return peer;
    let address = peer;
    for (let hop = 0, end = header.length; end >= 0 && trusts(address, hop); hop++) {
      const [text, comma] = readLast(header, end);
      const next = normalizeAddress(text);
      if (next === undefined) return mustBeClient ? undefined : address;
      address = next;
      end = comma;
    }
    return address;
  };
}

function askFramework(warnings: Warnings): ClientFinder {
  return ({ adapter, request }, peer, mustBeClient) => {
    const trust = adapter.proxyTrust(request);
    if (trust === "none") return peer;
    if (trust === "all") {
      const danger =
        "The framework trusts every proxy hop, so a client can pick its address and dodge the limit.";
      warnings.once("LOADGATE_TRUSTS_EVERY_HOP", `${danger} ${fixFor(FORWARDED_FOR)}`);
    }
    return normalizeAddress(adapter.trustedAddress(request)) ?? (mustBeClient ? undefined : peer);
  };
}

function fixFor(header: string): string {
  const trust = `Set Loadgate's own "trustProxy" option to ${TRUST_EXPECTED} (0 if there is none)`;
  return `${trust}, and "ipHeader" to the header that names the client, such as "${header}".`;
}

/** A proxy's header that tells of someone other than the peer. On Lambda and Workers it only repeats the peer. */
function unreadHeader(incoming: Incoming, peer: string | undefined): string | undefined {
  const name = PROXY_HEADERS.find((each) => readHeader(incoming, each) !== undefined);
  return name && normalizeAddress(readHeader(incoming, name)) !== peer ? name : undefined;
}

export function compileAddressReader(
  { trustProxy, ipHeader }: AnyOptions,
  warnings: Warnings,
): AddressReader {
  const isUnset = trustProxy === undefined && ipHeader === undefined;
  const name = ipHeader === undefined ? FORWARDED_FOR : checkHeaderName("ipHeader", ipHeader);
  const findClient = isUnset
    ? askFramework(warnings)
    : followProxies(name, compileTrust(trustProxy === undefined ? 1 : trustProxy));
  const hasNoProxy = trustProxy === 0 || trustProxy === false;
  const isDue = inspectionSchedule(INSPECTED_EVERY);
  return (incoming, allow) => {
    const peer = normalizeAddress(incoming.peer);
    const address = findClient(incoming, peer, allow !== undefined);
    if (address !== peer || hasNoProxy) return address;
    if (allow?.has("", peer)) {
      // A proxy on this machine need not send any header, so there the lack of a setting is enough.
      const isLocal =
        isUnset && LOOPBACK.test(peer ?? "") && incoming.adapter.proxyTrust(incoming.request) === "none";
      const header = unreadHeader(incoming, peer);
      if (header || isLocal) {
        const effect = `"allow" exempts ${peer}. If that is a proxy, none of its clients is limited.`;
        warnings.once("LOADGATE_PROXY_ALLOWED", `${effect} ${fixFor(header ?? name)}`);
      }
    } else if (isDue() && !warnings.hasSaid("LOADGATE_UNTRUSTED_PROXY")) {
      const header = unreadHeader(incoming, peer);
      if (header) {
        const effect = `"${header}" arrived but named no trusted client, so a proxy's clients share one budget.`;
        warnings.once("LOADGATE_UNTRUSTED_PROXY", `${effect} ${fixFor(header)}`);
      }
    }
    return address;
  };
}
