// Requests whose tenants a store keeps. If a name changes, its client gets a fresh budget and loses its block.
import type * as Http from "@loadgate/core/http";
import type * as Stores from "@loadgate/core/store";
import { compareAndSetOn, type Rows } from "./database.ts";

interface Request {
  readonly address?: string;
  readonly method?: string;
  readonly url?: string;
  readonly route?: string;
  readonly headers?: Readonly<Record<string, string | string[]>>;
}

type Visit = readonly [options: Http.HttpOptions<Request>, request: Request];

const address = "203.0.113.7";
const IPV6 = "2001:DB8:1:2ff:0:0:3:4";
const API_KEY = { header: "X-API-Key" };

export const VISITS: Readonly<Record<string, Visit>> = {
  IPv4: [{}, { address }],
  "mapped IPv4": [{}, { address: "::ffff:203.0.113.7" }],
  "IPv4 behind NAT64": [{}, { address: "64:ff9b::cb00:7107" }],
  IPv6: [{}, { address: IPV6 }],
  "IPv6 in a /64": [{ ipv6Subnet: 64 }, { address: IPV6 }],
  "whole IPv6 with a zone": [{ ipv6Subnet: 128 }, { address: "fe80::0:1%eth0" }],
  "no address": [{}, {}],
  "forwarded address": [
    { trustProxy: 1 },
    { address, headers: { "x-forwarded-for": "192.0.2.1, 198.51.100.2:443" } },
  ],
  "address from a header": [
    { ipHeader: "x-real-ip" },
    { address, headers: { "x-real-ip": `[${IPV6}]:443` } },
  ],
  header: [{ key: API_KEY }, { address, headers: { "x-api-key": "sesame" } }],
  "header beyond ASCII": [{ key: API_KEY }, { address, headers: { "x-api-key": "sésame" } }],
  "repeated header": [{ key: API_KEY }, { address, headers: { "x-api-key": ["one", "two"] } }],
  "missing header": [{ key: API_KEY }, { address: IPV6 }],
  path: [{ key: "path" }, { address, url: "/Users//%41nn/?page=2" }],
  route: [{ key: "route" }, { address, url: "/users/7", route: "/users/:id" }],
  "no route": [{ key: "route" }, { address }],
  HEAD: [{ key: "method" }, { address, method: "HEAD" }],
  global: [{ key: "global" }, { address }],
  text: [{ key: () => "Ann" }, { address }],
  "text with a tilde": [{ key: () => "~ip:203.0.113.7" }, { address }],
  "long text": [{ key: () => "x".repeat(65) }, { address }],
  number: [{ key: () => 1.5 }, { address }],
  bigint: [{ key: () => 2n ** 64n }, { address }],
  "empty text": [{ key: () => "" }, { address }],
  "list of one": [{ key: [() => "a|b"] }, { address }],
  list: [{ key: ["ip", "method", API_KEY] }, { address, method: "POST", headers: { "x-api-key": "sesame" } }],
  "list with separators": [{ key: [() => "a|b\\c", async () => "~d", () => null] }, { address }],
  "named limiter": [{ name: "login" }, { address }],
};

/** Sends one request through a gate. Gives its tenant, and the key of the row that it wrote. */
export async function tenantOf(
  { createGate, databaseStore }: Pick<typeof Http & typeof Stores, "createGate" | "databaseStore">,
  [options, request]: Visit,
): Promise<{ tenant: string; key: string }> {
  let tenant = "";
  const ignore = (): undefined => undefined;
  const adapter: Http.Adapter<Request> = {
    method: ({ method = "GET" }) => method,
    url: ({ url = "/" }) => url,
    route: ({ route }) => route,
    header: ({ headers }, name) => headers?.[name],
    socketAddress: ({ address }) => address,
    proxyTrust: () => "none",
    trustedAddress: ignore,
    setHeader: ignore,
    removeHeader: ignore,
    expose(_request, decision) {
      tenant = decision?.tenant ?? tenant;
    },
    onEnd: ignore,
  };
  const rows: Rows = new Map();
  const store = databaseStore({ database: compareAndSetOn(rows), timeout: "20s" });
  const gate = createGate(adapter, { maxLoad: 1, window: "1m", store, logger: { warn: ignore }, ...options });
  await gate.check({ ...request }, undefined);
  await gate.close();
  return { tenant, key: [...rows.keys()].join() };
}
