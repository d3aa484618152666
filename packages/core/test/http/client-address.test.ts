import * as fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import type { Incoming } from "../../src/http/incoming.js";
import { compileAddressReader } from "../../src/http/tenant/client-address.js";
import type { Adapter, HttpOptions } from "../../src/http/types.js";
import { Warnings } from "../../src/shared/warnings.js";
import { failureOf } from "../support/failure.js";
import { SEEDED } from "../support/scenarios.js";

type FakeAdapter = Adapter<FakeRequest, unknown>;
type Options = HttpOptions<FakeRequest, unknown>;

interface FakeRequest {
  readonly socket?: string;
  readonly headers?: Record<string, string>;
  readonly trust?: ReturnType<FakeAdapter["proxyTrust"]>;
  readonly trusted?: string;
}

const adapter = {
  socketAddress: ({ socket }) => socket,
  trustedAddress: ({ trusted }) => trusted,
  proxyTrust: ({ trust }) => trust ?? "none",
  header: ({ headers }, name) => headers?.[name],
} satisfies Partial<FakeAdapter> as FakeAdapter;

const PROXY = "10.0.0.1";
const CLIENT = "203.0.113.7";
const OTHER = "198.51.100.9";

function incoming(request: FakeRequest): Incoming {
  return { adapter, request, response: undefined, peer: request.socket, route: undefined };
}

function read(options: Options, request: FakeRequest, warnings = new Warnings()): string | undefined {
  return compileAddressReader(options, warnings)(incoming(request));
}

function forwarded(list: string, socket = PROXY): FakeRequest {
  return { socket, headers: { "x-forwarded-for": list } };
}

afterEach(() => {
  vi.restoreAllMocks();
});

test.each<[Options["trustProxy"], string, string]>([
  [0, CLIENT, PROXY],
  [1, `${OTHER}, ${CLIENT}:5001`, CLIENT],
  [2, `${OTHER},${CLIENT}, 10.0.0.2`, CLIENT],
  [3, CLIENT, CLIENT],
  [1, "", PROXY],
  [2, `${OTHER}, unknown, ${CLIENT}`, CLIENT],
  [["10.0.0.0/8"], `${OTHER}, ${CLIENT}, 10.0.0.2`, CLIENT],
  [["loopback", "uniquelocal"], `${CLIENT}, ::1, 192.168.0.1`, CLIENT],
  [["192.0.2.0/24"], CLIENT, PROXY],
])("trusting %o, the client of %o is %s", (trustProxy, list, address) => {
  expect(read({ trustProxy }, forwarded(list))).toBe(address);
});

test("nothing that a client sends ahead of the trusted entries changes its address", async () => {
  await fc.assert(
    fc.property(fc.array(fc.oneof(fc.ipV4(), fc.ipV6(), fc.string())), fc.nat(4), (sent, inner) => {
      const request = forwarded([...sent, CLIENT, ...new Array<string>(inner).fill("10.0.0.2")].join(", "));
      expect(read({ trustProxy: inner + 1 }, request)).toBe(CLIENT);
      expect(read({ trustProxy: ["10.0.0.0/8"] }, request)).toBe(CLIENT);
    }),
    SEEDED,
  );
});

test("ipHeader is believed only from a trusted peer, and falls back to the socket", () => {
  const request = { socket: PROXY, headers: { "x-real-ip": CLIENT, "x-forwarded-for": OTHER } };
  expect(read({ ipHeader: "X-Real-IP" }, request)).toBe(CLIENT);
  expect(read({ ipHeader: "x-real-ip", trustProxy: ["192.0.2.1"] }, request)).toBe(PROXY);
  expect(read({ ipHeader: "cf-connecting-ip" }, request)).toBe(PROXY);
});

test("a proxy on a Unix socket is trusted by hop count", () => {
  expect(read({ trustProxy: 1 }, { headers: { "x-forwarded-for": CLIENT } })).toBe(CLIENT);
});

test.each<[FakeRequest, string, string]>([
  [forwarded(CLIENT), PROXY, "LOADGATE_UNTRUSTED_PROXY"],
  [{ socket: PROXY, trust: "all", trusted: CLIENT }, CLIENT, "LOADGATE_TRUSTS_EVERY_HOP"],
  [{ socket: PROXY, trust: "all", trusted: "junk" }, PROXY, "LOADGATE_TRUSTS_EVERY_HOP"],
])(
  "%#: the framework's setting is followed, with one warning that names the fix",
  (request, address, code) => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
    const warnings = new Warnings();
    expect([read({}, request, warnings), read({}, request, warnings)]).toEqual([address, address]);
    expect(warn.mock.calls).toEqual([[expect.stringMatching(new RegExp(`${code}.*"trustProxy"`))]]);
  },
);

test.for([500, 5000])("a proxy that appears after %i direct requests is still warned of", (direct) => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => undefined);
  const reader = compileAddressReader({}, new Warnings());
  const readAddress = (request: FakeRequest) => reader(incoming(request));
  for (let sent = 0; sent < direct; sent++) readAddress({ socket: OTHER });
  expect(warn).not.toHaveBeenCalled();
  for (let sent = 0; sent < (direct < 1000 ? 1 : 61); sent++) readAddress(forwarded(CLIENT));
  expect(warn.mock.calls).toEqual([[expect.stringContaining("LOADGATE_UNTRUSTED_PROXY")]]);
});

test.each([[true], [-1], [1.5], [["office"]], [[7]], [{}], [null]])(
  "trustProxy %o is an error",
  (trustProxy) => {
    expect(failureOf(() => read({ trustProxy } as Options, {})).message).toContain('Option "trustProxy"');
  },
);
