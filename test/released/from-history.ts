import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { createLimiter } from "@loadgate/core";
import type { databaseStore } from "@loadgate/core/store";
import type { redisStore } from "@loadgate/redis";
import { build, type Plugin } from "esbuild";
import { ROOT } from "../../scripts/workspace.js";

const RELEASE = "ac4b83a";

export interface Build {
  readonly createLimiter: typeof createLimiter;
  readonly databaseStore: typeof databaseStore;
  readonly redisStore: typeof redisStore;
}

/** False in a shallow clone or an unpacked archive. */
export const hasHistory: boolean = spawnSync("git", ["cat-file", "-e", RELEASE], { cwd: ROOT }).status === 0;

/** The release hashed long names with a library that is no longer installed. */
const hashes: Plugin = {
  name: "hashes",
  setup(esbuild) {
    esbuild.onResolve({ filter: /^@noble\/hashes/ }, ({ path }) => ({ path, namespace: "hashes" }));
    esbuild.onLoad({ filter: /./, namespace: "hashes" }, () => ({
      contents: `import { createHash } from "node:crypto";
        export const sha256 = (bytes) => createHash("sha256").update(bytes).digest();
        export const bytesToHex = (bytes) => bytes.toString("hex");`,
    }));
  },
};

/** Builds the limiter and the stores of release 0.1.0 from this repository's history. */
export async function buildRelease(): Promise<Build> {
  const folder = mkdtempSync(join(tmpdir(), "loadgate-"));
  try {
    const input = execFileSync("git", ["archive", RELEASE, "packages/core/src", "packages/redis/src"], {
      cwd: ROOT,
      maxBuffer: 2 ** 26,
    });
    execFileSync("tar", ["-x", "-C", folder], { input });
    const core = join(folder, "packages/core/src");
    const outfile = join(folder, "release.mjs");
    await build({
      stdin: {
        contents: `export { createLimiter } from "./core/src/index.ts";
          export { databaseStore } from "./core/src/store/index.ts";
          export { redisStore } from "./redis/src/index.ts";`,
        resolveDir: join(folder, "packages"),
      },
      alias: {
        "@loadgate/core": join(core, "index.ts"),
        "@loadgate/core/internal": join(core, "internal.ts"),
      },
      plugins: [hashes],
      bundle: true,
      format: "esm",
      platform: "node",
      outfile,
    });
    return await import(pathToFileURL(outfile).href);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
