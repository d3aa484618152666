import assert from "node:assert/strict";
import { isIP } from "node:net";
import type { Decision } from "@loadgate/core";
import { type Adapter, createGate, type Gate, type HttpOptions } from "@loadgate/core/http";
import type { Target } from "../target.ts";

/** Only data: nothing here opens a socket. Node's own parser would turn much of this input away. */
interface Request {
  readonly url?: string;
  readonly forwarded?: string;
  decision?: Decision;
}

const PEER = "10.0.0.1";
const ignore = (): undefined => undefined;
const adapter: Adapter<Request> = {
  method: () => "GET",
  url: ({ url }) => url ?? "/",
  route: ignore,
  header: ({ forwarded }, name) => (name.includes("forwarded") ? forwarded : undefined),
  socketAddress: () => PEER,
  proxyTrust: () => "none",
  trustedAddress: ignore,
  setHeader: ignore,
  removeHeader: ignore,
  expose: (request, decision) => void Object.assign(request, { decision }),
  onEnd: ignore,
};

function open(options: HttpOptions<Request>): Gate<Request> {
  return createGate(adapter, { maxLoad: Infinity, maxTenants: 100, logger: { warn: ignore }, ...options });
}

/** `undefined` for a request that passed uncounted. */
function tenantOf(gate: Gate<Request>, request: Request): string | undefined {
  gate.check(request, undefined);
  return request.decision?.tenant;
}

const ADDRESS_TOKENS = [...",:.[]%/ *0f", "::", "::ffff:", "64:ff9b::", "1.1", "10.0.0.2,", ":80", "unknown"];
const byAddress = [
  open({ trustProxy: 2, ipv6Subnet: 128 }),
  open({ trustProxy: ["uniquelocal"], deny: ["2001:db8:dead::/48", "192.0.2.128/25"] }),
];

export const forwardedAddresses: Target = {
  name: "forwarded addresses",
  samples: [
    "203.0.113.7",
    "198.51.100.1, 203.0.113.7:4711, 10.0.0.2",
    "[2001:db8::1]:443, fd00::2",
    "2001:DB8:0:0:1:0:0:1%eth0",
    "::ffff:203.0.113.7,64:ff9b::a00:2",
  ],
  tokens: ADDRESS_TOKENS,
  pumps: [["", "fd00::2, ", "10.0.0.2"]],
  codes: [],
  feed(forwarded) {
    const tenants = byAddress.map((gate) => tenantOf(gate, { forwarded }) ?? "");
    for (const tenant of tenants) assert(isIP(tenant.replace(/\/56$/, "")), `No address: ${tenant}`);
    assert.equal(tenantOf(byAddress[0], { forwarded: tenants[0] }), tenants[0], "It has two spellings.");
    return tenants[0] !== PEER;
  },
};

const byElement = open({ ipHeader: "forwarded", trustProxy: ["uniquelocal"], ipv6Subnet: 128 });
const allowingProxy = open({ ipHeader: "forwarded", allow: [PEER] });

export const forwardedElements: Target = {
  name: "Forwarded elements",
  samples: [
    "for=203.0.113.7",
    'for=198.51.100.1;proto=https, For="203.0.113.7:4711";by=_edge, for=10.0.0.2',
    'host="a,\\"b";for="[2001:db8::1]:_p", for="[fd00::2]"',
  ],
  tokens: [...ADDRESS_TOKENS, ...'";=\\_\t', "for=", ";for=", '""'],
  pumps: [
    ["", "for=10.0.0.2, ", "for=10.0.0.2"],
    ["for=203.0.113.7", (index) => `;a${index}=b`, ""],
    ['for="', '\\"', '"'],
    ["for=203.0.113.7", " ,", ""],
  ],
  codes: [],
  feed(forwarded) {
    const tenant = tenantOf(byElement, { forwarded }) ?? "";
    assert(isIP(tenant), `No address: ${tenant}`);
    const behind = tenantOf(byElement, { forwarded: `${forwarded}, for="192.0.2.9:80"` });
    assert.equal(behind, "192.0.2.9", "It hides the proxy's element.");
    const isExempt = tenantOf(allowingProxy, { forwarded }) === undefined;
    assert(!isExempt || /10\.0\.0\.1|a00:1/i.test(forwarded.replaceAll("\\", "")), "It is exempt.");
    return tenant !== PEER;
  },
};

export const addressLists: Target = {
  name: "address lists",
  samples: ["10.0.0.0/8", "loopback, 192.0.2.1", "2001:db8::/32", "::ffff:10.0.0.0/104", "[::1]:80"],
  tokens: ADDRESS_TOKENS,
  pumps: [["::1", ",10.0.0.0/8", ""]],
  codes: ["LOADGATE_INVALID_OPTION"],
  feed(text) {
    tenantOf(open({ allow: text.split(","), trustProxy: 1 }), { forwarded: "2001:db8::1" });
    const tenant = tenantOf(open({ trustProxy: text }), { forwarded: "203.0.113.7" });
    assert(tenant === PEER || tenant === "203.0.113.7", `No such client: ${tenant}`);
    return true;
  },
};

const byPath = open({ key: "path" });
const skipping = open({
  skipPaths: ["/health", "/assets/*"],
  routes: { "GET /users/:id/report": { load: 5 }, "/assets/:a/:b/*": { load: 2 }, "/*": { load: 1 } },
});

export const paths: Target = {
  name: "paths",
  samples: ["/a/b?c=d", "/health/", "/assets/app.js", "/assets/%2e%2e/a;v=1", "http://a.test/caf%C3%A9#top"],
  tokens: [..."/\\.%?#;a", "..", "/../", "%2e", "%2f", "%5c", "%25", "%ff", "%c3", "%00", "://"],
  pumps: [
    ["/assets/", "a/../", ""],
    ["/assets/", "%c3%a9", "%ff"],
    ["/assets/", "%ffa", ""],
    ["/users/", "A/", "report"],
  ],
  codes: [],
  feed(url) {
    assert(tenantOf(byPath, { url }), "It has no tenant.");
    const isExempt = tenantOf(skipping, { url }) === undefined;
    // The URL standard drops white space, which no request line can hold.
    if (isExempt && /^\/[!-~]*$/.test(url)) {
      assert.match(new URL(url, "http://a.test").pathname, /^\/health\/?$|^\/assets\//);
    }
    return true;
  },
};
