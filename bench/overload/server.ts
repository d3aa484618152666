// One server under test, in a process of its own: server.ts FRAMEWORK SERVICE PROTECTION [CHECKOUT]
import type { AddressInfo } from "node:net";
import { useCheckout } from "../use-checkout.ts";
import { FRAMEWORKS, type Framework, type Protection } from "./frameworks.ts";
import { createService } from "./services.ts";

const [framework, service, protection, checkout] = process.argv.slice(2) as [
  Framework,
  string,
  Protection,
  string?,
];
if (checkout) useCheckout(checkout);
const { createShedder } = await import("@loadgate/core");

// TRACE=1 shows what the shedder thinks, for work on the control laws.
const shed = process.env.TRACE ? createShedder() : true;
if (shed !== true) {
  const round = (_key: string, value: unknown): unknown =>
    typeof value === "number" ? +value.toFixed(2) : value;
  setInterval(() => console.error(JSON.stringify(Object.values(shed.stats()), round)), 250);
}

const server = await FRAMEWORKS[framework]({ service: createService(service), protection, shed });
// An idle connection that closes just as the load reuses it would count as unanswered.
server.keepAliveTimeout = 0;
process.on("message", () => {
  globalThis.gc?.();
  process.send?.(process.memoryUsage().heapUsed);
});
process.on("disconnect", () => process.exit());
process.send?.((server.address() as AddressInfo).port);
