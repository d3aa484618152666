// One server under test, in a process of its own: server.ts FRAMEWORK SETUP_AS_JSON
import { type Profiler, Session } from "node:inspector/promises";
import type { AddressInfo } from "node:net";
import { useCheckout } from "../use-checkout.ts";
import { APPS, type Framework, type Setup } from "./apps.ts";

const SAMPLE_EVERY_MICROSECONDS = 250;
const session = new Session();

const ORDERS = {
  cpuSeconds(): number {
    const { user, system } = process.cpuUsage();
    return (user + system) / 1e6;
  },
  async startProfile(): Promise<true> {
    session.connect();
    await session.post("Profiler.enable");
    await session.post("Profiler.setSamplingInterval", { interval: SAMPLE_EVERY_MICROSECONDS });
    await session.post("Profiler.start");
    return true;
  },
  stopProfile: async (): Promise<Profiler.Profile> => (await session.post("Profiler.stop")).profile,
};
export type Order = keyof typeof ORDERS;

const [framework, json] = process.argv.slice(2);
const setup: Setup = JSON.parse(json);
if (setup.checkout) useCheckout(setup.checkout);
const server = await APPS[framework as Framework](setup);
process.on("message", async (order: Order) => process.send?.(await ORDERS[order]()));
process.on("disconnect", () => process.exit());
process.send?.((server.address() as AddressInfo).port);
