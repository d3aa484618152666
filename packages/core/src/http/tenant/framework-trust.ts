import type { ProxyTrust } from "../types.js";

// `Adapter.proxyTrust` for the two servers that other frameworks are built on.

interface ExpressRequest {
  readonly app?: { get(setting: string): unknown };
}

export function expressProxyTrust({ app }: ExpressRequest): ProxyTrust {
  const setting = app?.get("trust proxy");
  if (!setting) return "none";
  return setting === true ? "all" : "some";
}

interface FastifyRequest {
  readonly headers: Readonly<Record<string, unknown>>;
  readonly server: object;
  /** Exists only under `trustProxy`, and holds just the peer unless that is believed. */
  readonly ips?: readonly string[];
}

const STRANGER = "192.0.2.1";
const LONG_CHAIN = 64;
const trustByServer = new WeakMap<object, ProxyTrust>();

/** Fastify does not show its `trustProxy` setting, so it is asked about a made-up chain of strangers. */
function trustsEveryHop(request: FastifyRequest): boolean {
  const headers = { "x-forwarded-for": Array(LONG_CHAIN).fill(STRANGER).join() };
  const raw = { headers, socket: { remoteAddress: STRANGER } };
  const { ips = [] }: FastifyRequest = Object.create(request, { raw: { value: raw } });
  return ips.length > LONG_CHAIN;
}

/** Each read of `ips` parses the header, so it is read only until the server has believed a proxy. */
export function fastifyProxyTrust(request: FastifyRequest): ProxyTrust {
  if (request.headers["x-forwarded-for"] === undefined) return "ips" in request ? "some" : "none";
  const known = trustByServer.get(request.server);
  if (known !== undefined) return known;
  if ((request.ips?.length ?? 0) < 2) return "none";
  const trust = trustsEveryHop(request) ? "all" : "some";
  trustByServer.set(request.server, trust);
  return trust;
}
