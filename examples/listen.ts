import type { AddressInfo } from "node:net";

export const host = "127.0.0.1";
export const port: number = Number(process.env.PORT || 3000);

if (!Number.isInteger(port) || port < 0 || port > 65_535) {
  throw new RangeError(`PORT must be a whole number from 0 to 65535; received "${process.env.PORT}".`);
}

/** Prints where the example listens, and a command that runs into its limit. */
export function announce(address: AddressInfo | string | null): void {
  const origin = `http://${host}:${(address as AddressInfo).port}`;
  console.log(`Listening on ${origin}
Four exports fit the budget. The fifth earns a 429 that says when to come back:

  curl -s -w '\\nHTTP %{http_code}  Retry-After: %header{retry-after}\\n' '${origin}/export?n=[1-5]'
`);
}
