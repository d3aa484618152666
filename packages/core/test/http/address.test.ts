import * as fc from "fast-check";
import ipaddr from "ipaddr.js";
import { expect, test } from "vitest";
import { normalizeAddress, tenantOfAddress } from "../../src/http/tenant/address.js";
import { AddressRanges } from "../../src/http/tenant/address-ranges.js";
import { SEEDED } from "../support/scenarios.js";

/** Addresses as integers, so that the expected answers need no parser. */
const ipv4 = fc.bigInt({ min: 0n, max: 2n ** 32n - 1n });
const ipv6 = fc.bigInt({ min: 2n ** 125n, max: 2n ** 128n - 1n });
const dotted = (value: bigint): string =>
  [24n, 16n, 8n, 0n].map((shift) => (value >> shift) & 255n).join(".");
const grouped = (value: bigint): string =>
  value
    .toString(16)
    .padStart(32, "0")
    .replace(/.{4}(?!$)/g, "$&:");

test.each([
  ["203.0.113.7:5001", "203.0.113.7"],
  [" 203.0.113.7 ", "203.0.113.7"],
  ["::ffff:203.0.113.7", "203.0.113.7"],
  ["[::FFFF:cb00:7107]:443", "203.0.113.7"],
  ["64:ff9b::203.0.113.7", "203.0.113.7"],
  ["2001:DB8:0:0:0:0:0:1", "2001:db8::1"],
  ["[2001:db8::1]:443", "2001:db8::1"],
  ["fe80::1%eth0", "fe80::1"],
  ["::1", "::1"],
  ["::203.0.113.7", "203.0.113.7"],
])("%o is %s", (text, address) => {
  expect(normalizeAddress(text)).toBe(address);
});

test.each([
  undefined,
  "",
  "unknown",
  "203.0.113",
  "203.0.113.256",
  "203.0.113.07",
  "0xcb007107",
  "1::2::3",
  "[::1",
  "::1]@other.test/[",
  `::1%${"z".repeat(100)}`,
])("%o is no address", (text) => {
  expect(normalizeAddress(text)).toBeUndefined();
});

test("every way to carry an IPv4 address gives the plain one", async () => {
  await fc.assert(
    fc.property(ipv4, fc.nat(65_535), (value, port) => {
      const plain = dotted(value);
      const mapped = grouped((0xffffn << 32n) | value);
      for (const text of [plain, `${plain}:${port}`, `::ffff:${plain}`, mapped, `[${mapped}]:${port}`]) {
        expect(normalizeAddress(text)).toBe(plain);
      }
    }),
    SEEDED,
  );
});

// Stores keep tenants under these names, and the first release wrote them with ipaddr.js.
test("IPv6 addresses and subnets are spelled as ipaddr.js spells them", async () => {
  const groups = fc.array(fc.constantFrom(0, 0, 0, 1, 0xdb8, 0x2001, 0xff00), { minLength: 8, maxLength: 8 });
  await fc.assert(
    fc.property(groups, fc.integer({ min: 1, max: 127 }), (parts, bits) => {
      const address = new ipaddr.IPv6(parts);
      const normalized = normalizeAddress(address.toNormalizedString()) ?? "";
      const network = ipaddr.IPv6.networkAddressFromCIDR(`${address}/${bits}`);
      expect([normalized, tenantOfAddress(normalized, bits)]).toEqual([
        address.toRFC5952String(),
        `${network.toRFC5952String()}/${bits}`,
      ]);
    }),
    { ...SEEDED, numRuns: SEEDED.numRuns * 10 },
  );
});

test("any text gives nothing or a spelling that is already normal", async () => {
  const piece = fc.constantFrom(
    "::",
    ":",
    ".",
    "1",
    "ffff",
    "0",
    "[",
    "]",
    "%",
    " ",
    "192.0.2.1",
    "256",
    "x",
  );
  await fc.assert(
    fc.property(fc.oneof(fc.string({ unit: piece }), fc.ipV6(), fc.ipV4Extended(), fc.string()), (text) => {
      const address = normalizeAddress(text);
      expect(normalizeAddress(address)).toBe(address);
    }),
    { ...SEEDED, numRuns: SEEDED.numRuns * 10 },
  );
});

test("a tenant is an IPv4 address or an IPv6 subnet", () => {
  expect(tenantOfAddress("203.0.113.7", 56)).toBe("203.0.113.7");
  expect(tenantOfAddress("2001:db8:1:2ff::9", 56)).toBe("2001:db8:1:200::/56");
});

test("two IPv6 addresses are one tenant exactly when they differ only beyond the subnet", async () => {
  await fc.assert(
    fc.property(ipv6, fc.integer({ min: 1, max: 128 }), fc.nat(127), (value, subnet, bit) => {
      const [first, second] = [value, value ^ (1n << BigInt(127 - bit))].map(grouped);
      const tenantOf = (text: string): string => tenantOfAddress(normalizeAddress(text) ?? "", subnet);
      expect(tenantOf(first) === tenantOf(second)).toBe(bit >= subnet);
    }),
    SEEDED,
  );
});

test.each([
  ["IPv4", ipv4, 32, dotted],
  ["IPv6", ipv6, 128, grouped],
])("an %s range holds exactly the addresses that share its prefix", async (_, addresses, width, spell) => {
  await fc.assert(
    fc.property(addresses, fc.nat(width), fc.nat(width - 1), (value, prefix, bit) => {
      const ranges = new AddressRanges();
      expect(ranges.add(`${spell(value)}/${prefix}`)).toBe(true);
      expect(ranges.has(normalizeAddress(spell(value ^ (1n << BigInt(width - 1 - bit)))))).toBe(
        bit >= prefix,
      );
    }),
    SEEDED,
  );
});

test.each([
  ["203.0.113.7", "203.0.113.7", "203.0.113.8"],
  ["2001:DB8::0:1", "2001:db8::1", "2001:db8::2"],
  ["::ffff:203.0.113.0/120", "203.0.113.255", "203.0.112.255"],
  ["0.0.0.0/0", "203.0.113.7", "2001:db8::1"],
  ["::/0", "2001:db8::1", undefined],
])("%s holds %s and not %s", (range, inside, outside) => {
  const ranges = new AddressRanges();
  ranges.add(range);
  expect([ranges.isEmpty, ranges.has(inside), ranges.has(outside)]).toEqual([false, true, false]);
});

test.each(["", "office", "203.0.113.0/33", "203.0.113.0/", "203.0.113.0/-1", "2001:db8::/129", "/8"])(
  "%o is no range",
  (text) => {
    const ranges = new AddressRanges();
    expect([ranges.add(text), ranges.isEmpty]).toEqual([false, true]);
  },
);

test("one address gives each subnet size its own tenant, however often it is asked", () => {
  const tenants = [56, 64, 56, 64].map((bits) => tenantOfAddress("2001:db8:0:1ff::1", bits));
  expect(tenants).toEqual([
    "2001:db8:0:100::/56",
    "2001:db8:0:1ff::/64",
    "2001:db8:0:100::/56",
    "2001:db8:0:1ff::/64",
  ]);
});
