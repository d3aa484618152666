import { isIPv6, normalizeAddress } from "./address.js";
import { groupsOf, maskGroups } from "./ipv6.js";

const MAPPED_BITS = 96;
const ALL_ONES = new Array<number>(8).fill(0xffff);

function toInteger(ipv4: string): number {
  let value = 0;
  for (const octet of ipv4.split(".")) value = (value << 8) | Number(octet);
  return value;
}

/** A set of addresses and CIDR ranges. */
export class AddressRanges {
  readonly #exact = new Set<string>();
  readonly #ipv4: { readonly network: number; readonly mask: number }[] = [];
  readonly #ipv6: { readonly network: readonly number[]; readonly mask: readonly number[] }[] = [];

  get isEmpty(): boolean {
    return this.#exact.size + this.#ipv4.length + this.#ipv6.length === 0;
  }

  /** Returns false, and adds nothing, if the text is neither an address nor a CIDR range. */
  add(text: string): boolean {
    const match = /^([^/]+)(?:\/(\d{1,3}))?$/.exec(text.trim());
    const address = normalizeAddress(match?.[1]);
    if (!match || address === undefined) return false;
    if (match[2] === undefined) this.#exact.add(address);
    else if (isIPv6(address)) {
      if (Number(match[2]) > 128) return false;
      const bits = Number(match[2]);
      this.#ipv6.push({ network: maskGroups(groupsOf(address), bits), mask: maskGroups(ALL_ONES, bits) });
    } else {
      const bits = Number(match[2]) - (isIPv6(match[1]) ? MAPPED_BITS : 0);
      if (bits < 0 || bits > 32) return false;
      const mask = bits === 0 ? 0 : -1 << (32 - bits);
      this.#ipv4.push({ network: toInteger(address) & mask, mask });
    }
    return true;
  }

  has(normalized: string | undefined): boolean {
    if (normalized === undefined) return false;
    if (this.#exact.has(normalized)) return true;
    if (isIPv6(normalized)) {
      const groups = this.#ipv6.length > 0 ? groupsOf(normalized) : [];
      return this.#ipv6.some(({ network, mask }) =>
        groups.every((group, index) => (group & mask[index]) === network[index]),
      );
    }
    const value = this.#ipv4.length > 0 ? toInteger(normalized) : 0;
    return this.#ipv4.some(({ network, mask }) => (value & mask) === network);
  }
}
