import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defaultExclude, defineConfig, type Plugin } from "vitest/config";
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

export default defineConfig({
  test: {
    // Many tests wait on servers, so two workers pay even on two cores.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 30_000,
    hookTimeout: 30_000,
    projects: [
      { extends: true, test: { name: "packages", include: ["packages/*/test/**/*.test.ts"] } },
      {
        extends: true,
        test: {
          name: "suites",
          include: ["test/**/*.test.ts"],
          exclude: [...defaultExclude, "test/install/**"],
        },
      },
      {
        extends: true,
        plugins: [previousMajors],
        test: {
          name: "previous-majors",
          include: ["test/conformance/*.test.ts", "test/frameworks/**/*.test.ts"],
        },
      },
    ],
  },
});
