import type { Adapter } from "../../src/http/index.js";

export const nothing = (): undefined => undefined;

/** Sees every request as a plain GET from one address, and writes nothing. */
export const blankAdapter = {
  method: () => "GET",
  url: () => "/",
  route: nothing,
  header: nothing,
  socketAddress: () => "127.0.0.1",
  proxyTrust: () => "none",
  trustedAddress: nothing,
  setHeader: nothing,
  removeHeader: nothing,
  expose: nothing,
  onEnd: nothing,
} satisfies Adapter<object>;
