// One server under test, in a process of its own: server.ts FRAMEWORK SETUP_AS_JSON
import type { AddressInfo } from "node:net";
import { APPS, type Framework } from "./apps.ts";

const [framework, setup] = process.argv.slice(2);
const server = await APPS[framework as Framework](JSON.parse(setup));
process.on("message", () => {
  const { user, system } = process.cpuUsage();
  process.send?.((user + system) / 1e6);
});
process.on("disconnect", () => process.exit());
process.send?.((server.address() as AddressInfo).port);
