// The app under test, in a process of its own: server.ts FRAMEWORK APP_AS_JSON
import type { AddressInfo } from "node:net";
import pg from "pg";
import { useCheckout } from "../../use-checkout.ts";
import type { App } from "./app.ts";
import { FRAMEWORKS } from "./frameworks.ts";
import { createRoutes, takeCpuMs } from "./routes.ts";

process.on("disconnect", () => process.exit());
process.on("message", (route: string) => process.send?.(takeCpuMs(route)));
const app: App = JSON.parse(process.argv[3]);
if (app.checkout) useCheckout(app.checkout);

const pool = new pg.Pool({ ...app.database, max: app.sizes.poolSize, idleTimeoutMillis: 0 });
// Connecting hashes a password in the thread pool, which some rows fill.
const clients = await Promise.all(Array.from({ length: app.sizes.poolSize }, () => pool.connect()));
for (const client of clients) client.release();

const server = await FRAMEWORKS[app.framework](createRoutes(pool, app.sizes), app);
// An idle connection that closes just as the load reuses it would count as unanswered.
server.keepAliveTimeout = 0;
process.send?.((server.address() as AddressInfo).port);
