// Every runtime's URL parser reads IPv6 and writes it as RFC 5952 says, so no parser needs to be bundled.

const CHARACTERS = /^[\da-f.]*:[\da-f:.]+$/i;
const GROUPS = 8;

/** The shortest spelling of an IPv6 address, with any dotted part in hex, or `undefined` for other text. */
export function shortestIPv6(text: string): string | undefined {
  const url = `http://[${text}]`;
  // Asking first spares an exception for each piece of junk that a client sends.
  return CHARACTERS.test(text) && URL.canParse(url) ? new URL(url).hostname.slice(1, -1) : undefined;
}

/** The eight 16-bit groups of what `shortestIPv6` gave. */
export function groupsOf(shortest: string): number[] {
  const [head, tail = []] = shortest.split("::").map((half) => (half === "" ? [] : half.split(":")));
  const zeros = new Array<string>(GROUPS - head.length - tail.length).fill("0");
  return [...head, ...zeros, ...tail].map((group) => Number.parseInt(group, 16));
}

/** Keeps the first `bits` of an address. */
export function maskGroups(groups: readonly number[], bits: number): number[] {
  return groups.map((group, index) => group & ~(0xffff >> Math.max(0, Math.min(16, bits - index * 16))));
}
