import { checkInteger } from "../../shared/checks.js";
import { invalidOption } from "../../shared/errors.js";
import type { Warnings } from "../../shared/warnings.js";
import type { AnyOptions, Incoming } from "../incoming.js";
import { normalizeAddress } from "./address.js";
import { AddressRanges } from "./address-ranges.js";
import { checkHeaderName, readHeader } from "./request-headers.js";

export type AddressReader = (incoming: Incoming) => string | undefined;

/** Whether the peer `hop` steps away from us may name the next one. */
type Trust = (address: string | undefined, hop: number) => boolean;

const FORWARDED_FOR = "x-forwarded-for";
const MOST_HOPS = 32;
// A forgotten proxy shows in every request, so after the first ones it is enough to look now and then.
const ALWAYS_INSPECTED = 1000;
const INSPECTED_EVERY = 61;
const NAMED_RANGES = new Map([
  ["loopback", ["127.0.0.0/8", "::1"]],
  ["linklocal", ["169.254.0.0/16", "fe80::/10"]],
  ["uniquelocal", ["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "fc00::/7"]],
]);
const TRUST_EXPECTED = "the number of proxies in front of the server, or a list of their addresses and CIDRs";
const FIX = `Set Loadgate's own "trustProxy" option to ${TRUST_EXPECTED}, or set "ipHeader".`;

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

/** Walks the list from the right. Junk stops it at the last real address, so junk mints no new tenants. */
function followProxies(peer: string | undefined, forwarded: string, trusts: Trust): string | undefined {
  let address = peer;
  let end = forwarded.length;
  for (let hop = 0; end > 0 && trusts(address, hop); hop++) {
    const comma = forwarded.lastIndexOf(",", end - 1);
    const next = normalizeAddress(forwarded.slice(comma + 1, end).trim());
    if (next === undefined) break;
    address = next;
    end = comma;
  }
  return address;
}

function askFramework(warnings: Warnings): AddressReader {
  let direct = 0;
  return ({ adapter, request, peer }) => {
    const trust = adapter.proxyTrust(request);
    if (trust === "all") {
      const danger =
        "The framework trusts every proxy hop, so a client can pick its address and dodge the limit.";
      warnings.once("LOADGATE_TRUSTS_EVERY_HOP", `${danger} ${FIX}`);
    }
    if (trust !== "none") {
      return normalizeAddress(adapter.trustedAddress(request)) ?? normalizeAddress(peer);
    }
    if (
      (++direct < ALWAYS_INSPECTED || direct % INSPECTED_EVERY === 0) &&
      !warnings.hasSaid("LOADGATE_UNTRUSTED_PROXY") &&
      adapter.header(request, FORWARDED_FOR) !== undefined
    ) {
      const effect =
        "X-Forwarded-For arrived but no proxy is trusted, so a proxy's clients share one budget.";
      warnings.once("LOADGATE_UNTRUSTED_PROXY", `${effect} ${FIX} Without a proxy, set "trustProxy" to 0.`);
    }
    return normalizeAddress(peer);
  };
}

export function compileAddressReader(
  { trustProxy, ipHeader }: AnyOptions,
  warnings: Warnings,
): AddressReader {
  if (trustProxy === undefined && ipHeader === undefined) return askFramework(warnings);
  const name = ipHeader === undefined ? FORWARDED_FOR : checkHeaderName("ipHeader", ipHeader);
  const trusts = compileTrust(trustProxy === undefined ? 1 : trustProxy);
  return (incoming) =>
    followProxies(normalizeAddress(incoming.peer), readHeader(incoming, name) ?? "", trusts);
}
