import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { build, type Plugin } from "esbuild";
import { convertV4MiniflareOptions, Miniflare } from "miniflare";

export type Runtime = "workerd" | "bun" | "deno";
export type HonoMajor = 4 | 5;

export interface Served {
  port: number;
  close(): Promise<void>;
}

const TEST_ROOT = join(import.meta.dirname, "..");
const ARGUMENTS = {
  bun: ["--no-install"],
  deno: ["run", "--no-config", "--no-lock", "--no-remote", "--no-prompt", "--allow-net=127.0.0.1"],
};

/** Gives the app and the adapter the same copy of Hono. */
function useHono(major: HonoMajor): Plugin {
  const resolveDir = major === 4 ? join(TEST_ROOT, "previous-majors") : TEST_ROOT;
  return {
    name: "hono-major",
    setup(bundler): void {
      bundler.onResolve({ filter: /^hono(\/|$)/ }, ({ path, kind, pluginData }) =>
        pluginData ? undefined : bundler.resolve(path, { kind, resolveDir, pluginData: true }),
      );
    },
  };
}

/** The browser platform makes any import of a Node built-in fail the build. */
async function bundle(runtime: Runtime, major: HonoMajor): Promise<string> {
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, "entries", `${runtime}.js`)],
    bundle: true,
    format: "esm",
    platform: "browser",
    write: false,
    // Wrangler sets this condition and other bundlers may not, so each way is tried with one major.
    conditions: runtime === "workerd" && major === 5 ? ["workerd"] : undefined,
    plugins: [useHono(major)],
  });
  const [{ text }] = outputFiles;
  if (!text.includes(`/hono@${major}.`)) throw new Error(`The bundle does not hold Hono ${major}.`);
  return text;
}

export async function serveOnWorkerd(script: string): Promise<Served> {
  const miniflare = new Miniflare(
    convertV4MiniflareOptions({
      script,
      modules: true,
      // Later dates turn Node compatibility on by themselves.
      compatibilityDate: "2025-09-01",
      compatibilityFlags: ["enable_request_signal"],
      host: "127.0.0.1",
      port: 0,
      cf: false,
      telemetry: { enabled: false },
    }),
  );
  return { port: Number((await miniflare.ready).port), close: () => miniflare.dispose() };
}

export async function serveInProcess(runtime: "bun" | "deno", script: string): Promise<Served> {
  const folder = await mkdtemp(join(tmpdir(), "loadgate-"));
  await writeFile(join(folder, "app.mjs"), script);
  const child = spawn(join(TEST_ROOT, "node_modules", ".bin", runtime), [...ARGUMENTS[runtime], "app.mjs"], {
    cwd: folder,
    env: {
      ...process.env,
      DO_NOT_TRACK: "1",
      BUN_RUNTIME_TRANSPILER_CACHE_PATH: "0",
      DENO_NO_UPDATE_CHECK: "1",
      DENO_DIR: folder,
    },
    stdio: ["ignore", "pipe", "inherit"],
    // Its own process group, since the command may be a launcher that starts the real binary.
    detached: true,
  });
  const exited = once(child, "close");
  const [line] = await Promise.race([
    once(child.stdout, "data"),
    exited.then(([code]) => Promise.reject(new Error(`${runtime} exited with ${code}.`))),
  ]);
  return {
    port: Number(String(line)),
    async close(): Promise<void> {
      if (child.pid && child.exitCode === null) process.kill(-child.pid);
      await exited;
      await rm(folder, { recursive: true });
    },
  };
}

/** Serves `app.ts` on a free port of 127.0.0.1. */
export async function launch(runtime: Runtime, major: HonoMajor): Promise<Served> {
  const script = await bundle(runtime, major);
  return runtime === "workerd" ? serveOnWorkerd(script) : serveInProcess(runtime, script);
}
