import { expect, test } from "vitest";
import { type TenantSource, tenantOf } from "../../src/index.js";
import { failureOf } from "../support/failure.js";

test.for<[unknown, string]>([
  [{ ip: "localhost" }, '"ip" must be an IPv4 or IPv6 address'],
  [{ ip: undefined }, '"ip" must be'],
  [{}, '"ip" must be'],
  [{ header: " " }, '"header" must be'],
  [{ header: ["a"], ip: "::1" }, '"header" must be'],
  [{ ip: "::1", ipv6Subnet: 0 }, "from 1 to 128"],
  [{ headers: "a" }, 'Did you mean "header"?'],
  ["", "{ ip }, { header }"],
  [Number.NaN, "received NaN"],
  [[], "an empty list"],
  [["a", undefined], "received undefined"],
])("%j names no tenant", ([source, cause]) => {
  expect(failureOf(() => tenantOf(source as TenantSource)).message).toContain(cause);
});
