import { watchEarlyKey } from "#core-host";
import type { Warnings } from "../../shared/warnings.js";
import type { Incoming } from "../incoming.js";
import { normalizeAddress } from "../tenant/address.js";
import { inspectionSchedule } from "./inspection-schedule.js";

const INSPECTED_EVERY = 997;

export function warnOfAddressAsKey(warnings: Warnings): void {
  warnings.once(
    "LOADGATE_ADDRESS_AS_KEY",
    '"key" gives a raw address, so each IPv6 address gets a budget. Return nothing to count by address, or use "ip" and "ipHeader".',
  );
}

/** Looks now and then at what one part of a key gives. `source` is the text of its function, or its header's name. */
export function watchKey(
  source: string,
  ipv6Subnet: number,
  warnings: Warnings,
): (result: unknown, incoming: Incoming) => void {
  const isDue = inspectionSchedule(INSPECTED_EVERY);
  const noteResult = watchEarlyKey?.(source, warnings);
  return (result, incoming) => {
    if (!isDue()) return;
    const { adapter, request, peer } = incoming;
    const text = `${result ?? ""}`;
    const trusted = adapter.proxyTrust(request) === "none" ? undefined : adapter.trustedAddress(request);
    const address = [normalizeAddress(text) && text, peer, trusted].find(
      (each) => each && text.includes(each),
    );
    // A plain IPv4 address is also what `tenantOf` gives.
    if (address?.includes(":") && ipv6Subnet < 128) warnOfAddressAsKey(warnings);
    noteResult?.(address ? "" : text, incoming);
  };
}
