import * as fc from "fast-check";
import { expect, test } from "vitest";
import { compileAddressReader } from "../../src/http/tenant/client-address.js";
import type { Adapter } from "../../src/http/types.js";
import { Warnings } from "../../src/shared/warnings.js";
import { SEEDED } from "../support/scenarios.js";

const PROXY = "10.0.0.1";
const CLIENT = "203.0.113.7";

function clientOf(forwarded: string, trustProxy: number | string = 1): string | undefined {
  const header = (_request: object, name: string) => (name === "forwarded" ? forwarded : undefined);
  const adapter = { header } as Adapter<object, unknown>;
  const read = compileAddressReader({ ipHeader: "Forwarded", trustProxy }, new Warnings({ warn() {} }));
  return read({ adapter, request: {}, response: undefined, peer: PROXY, route: undefined });
}

test.each([
  [`for=${CLIENT}`, CLIENT],
  [`For="${CLIENT}:4711"`, CLIENT],
  [`for="${CLIENT}:_port"`, CLIENT],
  ['for="[2001:DB8:cafe::17]:4711"', "2001:db8:cafe::17"],
  [`proto=https;for=${CLIENT};by=_edge`, CLIENT],
  [`for=${CLIENT}; proto=https;;`, CLIENT],
  [`for=192.0.2.1, for=${CLIENT} , ,`, CLIENT],
  [`for=${CLIENT};host="a,for=192.0.2.1;\\",\\\\"`, CLIENT],
  ['for="203.0.113.\\7"', CLIENT],
  [`for="192.0.2.1, for=${CLIENT}`, CLIENT],
  [`${"x".repeat(100_000)}, for=${CLIENT}`, CLIENT],
])("%#: the last element names the client", (header, client) => {
  expect(clientOf(header)).toBe(client);
});

test.each([
  "",
  CLIENT,
  "for=unknown",
  "for=_hidden",
  "proto=https",
  `for=${CLIENT};FOR=192.0.2.1`,
  `for=${CLIENT}:80`,
  `for="${CLIENT}`,
  `for=${CLIENT}"`,
  `for = ${CLIENT}`,
  `for=${CLIENT} by=a`,
  `for=${CLIENT};secret`,
  `for="[${CLIENT}]"`,
  "for=[2001:db8::1]",
  'for="2001:db8::1"',
  "for=203.0.113.256",
  `for=${CLIENT};host=${"a".repeat(1024)}`,
])("%#: a hidden or malformed client counts against the nearest trusted hop", (element) => {
  expect(clientOf(element)).toBe(PROXY);
  if (element) expect(clientOf(`for=192.0.2.9, ${element}, for=10.0.0.2`, "uniquelocal")).toBe("10.0.0.2");
});

test("nothing that a client sends ahead of the trusted elements changes its address", async () => {
  const junk = fc.array(fc.oneof(fc.constantFrom(...'",;=\\ ', "for=", "192.0.2.1"), fc.string()));
  await fc.assert(
    fc.property(junk, fc.nat(3), (sent, inner) => {
      const hops = new Array<string>(inner).fill('for="10.0.0.2:80";host="a,b"');
      const header = [sent.join(""), `for="${CLIENT}"`, ...hops].join(", ");
      expect([clientOf(header, inner + 1), clientOf(header, "10.0.0.0/8")]).toEqual([CLIENT, CLIENT]);
    }),
    SEEDED,
  );
});
