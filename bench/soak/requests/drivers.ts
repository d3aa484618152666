import { readFileSync } from "node:fs";
import * as modules from "node:module";
import type { Driver } from "../../../test/conformance/driver.ts";

const FOLDER = new URL("../../../test/conformance/drivers/", import.meta.url);

/** The conformance suite's drivers, as a file and its export. */
export const FRAMEWORKS: Readonly<Record<string, readonly [file: string, name: string]>> = {
  express: ["express.ts", "expressDriver"],
  fastify: ["fastify.ts", "fastifyDriver"],
  koa: ["koa.ts", "koaDriver"],
  hono: ["hono.ts", "hono"],
  "nest-express": ["nestjs.ts", "nestOnExpress"],
  "nest-fastify": ["nestjs.ts", "nestOnFastify"],
};

type Load = (url: string, context: unknown, next: (url: string, context: unknown) => unknown) => unknown;

/** Node strips types, but cannot run the decorators in Nest's driver. */
async function compileOnImport(target: URL): Promise<void> {
  const { transform, stop } = await import("esbuild");
  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true, verbatimModuleSyntax: true } };
  const { code } = await transform(readFileSync(target), { loader: "ts", tsconfigRaw });
  await stop();
  const { registerHooks } = modules as unknown as { registerHooks(hooks: { load: Load }): void };
  registerHooks({
    load: (url, context, next) =>
      url === target.href ? { format: "module", source: code, shortCircuit: true } : next(url, context),
  });
}

export async function loadDriver(framework: string): Promise<Driver> {
  const [file, name] = FRAMEWORKS[framework];
  const url = new URL(file, FOLDER);
  if (file === "nestjs.ts") await compileOnImport(url);
  return (await import(url.href))[name];
}
