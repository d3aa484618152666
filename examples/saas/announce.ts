import type { AddressInfo } from "node:net";
import { host } from "../listen.ts";

/** Prints where the example listens, and a command that runs into its limit. */
export function announce(address: AddressInfo | string | null): void {
  const origin = `http://${host}:${(address as AddressInfo).port}`;
  console.log(`Listening on ${origin}
The free plan allows 20 units a month, and a report costs 5. The fifth has to wait for next month:

  curl -s --rate 1/s -X POST -H 'x-api-key: ada-key' -w '\\n' '${origin}/v1/reports?n=[1-5]'
`);
}
