import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig, type Plugin } from "vitest/config";
import core from "./packages/core/package.json" with { type: "json" };
import { MATRIX } from "./test/matrix.ts";
import previous from "./test/previous-majors/package.json" with { type: "json" };

const previousManifest = fileURLToPath(new URL("test/previous-majors/package.json", import.meta.url));

/** Sends imports of the frameworks, from tests and from the built adapters alike, to their previous majors. */
const previousMajors: Plugin = {
  name: "previous-majors",
  enforce: "pre",
  resolveId(source, _importer, options) {
    const isPinned = Object.keys(previous.devDependencies).some((name) =>
      `${source}/`.startsWith(`${name}/`),
    );
    return isPinned ? this.resolve(source, previousManifest, options) : null;
  },
};

/** The core's own tests run its source, whose `#` imports would otherwise lead into the build. */
const coreImports = Object.entries(core.imports).map(([find, targets]) => ({
  find,
  replacement: fileURLToPath(
    new URL(targets.default.replace(/^\.\/dist(.*)js$/, "packages/core/src$1ts"), import.meta.url),
  ),
}));

/** `npm test` sets "quick" and `npm run test:matrix` sets "matrix". Without either, every file runs. */
const part = process.env.TEST_PART;

function filesIn(folder: string): { include: string[]; exclude: string[] } {
  const include =
    part === "matrix" ? MATRIX.filter((glob) => glob.startsWith(folder)) : [`${folder}/**/*.test.ts`];
  return { include, exclude: [...defaultExclude, "test/install/**", ...(part === "quick" ? MATRIX : [])] };
}

export default defineConfig({
  resolve: { alias: coreImports },
  test: {
    // Many tests wait on servers, so two workers pay even on two cores.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 30_000,
    hookTimeout: 30_000,
    // Node loads the built core much faster than Vite does.
    server: { deps: { external: [/\/packages\/core\/dist\//] } },
    projects: [
      { extends: true, test: { name: "packages", ...filesIn("packages") } },
      { extends: true, test: { name: "suites", ...filesIn("test") } },
      {
        extends: true,
        plugins: [previousMajors],
        test: {
          name: "previous-majors",
          include: part === "quick" ? [] : ["test/conformance/*.test.ts", "test/frameworks/**/*.test.ts"],
        },
      },
    ],
  },
});
