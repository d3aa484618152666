import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";
import { entryIn } from "./checkout.ts";
import { parse, stringify } from "./json.ts";
import type { Orders } from "./worker.ts";

export interface Workerd {
  ask<Order extends keyof Orders>(
    order: Order,
    ...parameters: Parameters<Orders[Order]>
  ): Promise<Awaited<ReturnType<Orders[Order]>>>;
  stop(): Promise<void>;
}

async function bundle(checkout: string): Promise<string> {
  const fromCheckout: Plugin = {
    name: "checkout",
    setup: ({ onResolve }) =>
      onResolve({ filter: /^@loadgate\// }, ({ path }) => ({ path: entryIn(checkout, path) })),
  };
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, "worker.ts")],
    bundle: true,
    format: "esm",
    platform: "browser",
    external: ["cloudflare:workers"],
    plugins: [fromCheckout],
    write: false,
  });
  return outputFiles[0].text;
}

/** Starts worker.ts on the packages of a built checkout. */
export async function startWorkerd(checkout: string): Promise<Workerd> {
  const workerd = new Miniflare(
    convertV4MiniflareOptions({
      script: await bundle(checkout),
      modules: true,
      compatibilityDate: "2025-09-01",
      durableObjects: { LOADGATE: { className: "OpenObject", useSQLite: true } },
      host: "127.0.0.1",
      port: 0,
      cf: false,
      telemetry: { enabled: false },
    }),
  );
  const url = await workerd.ready;
  return {
    async ask(...order) {
      const response = await fetch(url, { method: "POST", body: stringify(order) });
      const text = await response.text();
      if (!response.ok) throw new Error(`The Worker failed to ${order[0]}: ${text}`);
      return parse<{ result: never }>(text).result;
    },
    stop: () => workerd.dispose(),
  };
}
