import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { compile } from "../tsc.ts";
import { type Block, blocksOf, type Page } from "./pages.ts";

type Context = Record<string, string>;

/** The names that a snippet may use without declaring them, and their types, by the adapter that it is about. */
const FRAMEWORKS: Record<string, Context> = {
  express: { app: 'import("express").Express', handler: 'import("express").RequestHandler' },
  fastify: { app: 'import("fastify").FastifyInstance', handler: 'import("fastify").RouteHandlerMethod' },
  koa: { app: 'import("koa")', handler: 'import("koa").Middleware' },
  hono: { app: 'import("hono").Hono', handler: 'import("hono").Handler' },
};
const EVERYWHERE: Context = { signal: "AbortSignal" };

function frameworkOf(text: string): Context | undefined {
  const adapters = [...text.matchAll(/from "@?loadgate\/(\w+)"/g)].map(([, name]) => FRAMEWORKS[name]);
  return adapters.find((context) => context !== undefined);
}

/** The code stays on its lines of the page, so the compiler's positions need no translation. */
function toModule(page: Page, { code, line }: Block): string {
  const context = Object.entries({ ...EVERYWHERE, ...(frameworkOf(code) ?? frameworkOf(page.text)) })
    .filter(([name]) => !new RegExp(`\\b(const|let|function) ${name}\\b`).test(code))
    .map(([name, type]) => `declare const ${name}: ${type};\n`);
  return `${"\n".repeat(line - 1)}${code}${context.join("")}export {};\n`;
}

/** Gives the compiler's complaints about the pages' TypeScript blocks, each starting with `page:line`. */
export function checkSnippets(pages: Page[]): string[] {
  // Inside test/, where the packages and frameworks resolve.
  const folder = mkdtempSync(join(import.meta.dirname, ".snippets-"));
  try {
    const files: Record<string, string[]> = { node: [], workers: [] };
    for (const page of pages) {
      for (const block of blocksOf(page).filter(({ language }) => /^(ts|typescript)$/.test(language))) {
        const file = join(folder, page.path, `${block.line}.ts`);
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, toModule(page, block));
        // The globals of Workers clash with those of Node, so they cannot share a program.
        files[block.code.includes('"cloudflare:workers"') ? "workers" : "node"].push(file);
      }
    }
    return Object.entries(files).flatMap(([runtime, include]) => check(folder, runtime, include));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

function check(folder: string, runtime: string, include: string[]): string[] {
  const project = join(folder, `${runtime}.json`);
  writeFileSync(project, JSON.stringify({ extends: `../tsconfig.${runtime}.json`, include }));
  const { status, output } = compile(project);
  if (status !== 0 && output.trim() === "") throw new Error(`tsc ended with ${status} and said nothing.`);
  return output
    .replace(/^\S*\.snippets-\w+\/(\S+\.md)\/\d+\.ts\((\d+),\d+\)/gm, "$1:$2")
    .split(/\n(?! )/)
    .filter((complaint) => complaint !== "");
}
