// The size that the Hono adapter and the core add to a Worker. It fails above the limit. `--files` lists what is in it.
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const MOST_GZIPPED_BYTES = 55_000;

const { files: listsFiles } = parseArgs({ options: { files: { type: "boolean" } } }).values;

// The browser platform makes any import of a Node built-in fail the build.
const { outputFiles, metafile } = await build({
  stdin: { contents: 'export { limit } from "@loadgate/hono";', resolveDir: import.meta.dirname },
  bundle: true,
  minify: true,
  format: "esm",
  platform: "browser",
  conditions: ["workerd", "worker"],
  external: ["hono"],
  metafile: true,
  write: false,
});

const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} KB`;
const parts = new Map<string, number>();
for (const [file, { bytesInOutput }] of Object.entries(Object.values(metafile.outputs)[0].inputs)) {
  const path = file.replace(/^.*(node_modules|packages)\//, "").replace("/dist", "");
  const part = listsFiles ? path : path.replace(/\/[^/]*$/, "");
  if (bytesInOutput > 0) parts.set(part, (parts.get(part) ?? 0) + bytesInOutput);
}
for (const [part, bytes] of [...parts].sort((a, b) => b[1] - a[1])) {
  console.log(kilobytes(bytes).padStart(8), part);
}

const [{ contents }] = outputFiles;
const gzipped = gzipSync(contents).length;
console.log(`\n${kilobytes(contents.length)} minified, ${kilobytes(gzipped)} gzipped, without Hono`);
if (gzipped > MOST_GZIPPED_BYTES) {
  console.error(
    `Too large: a Worker that uses only limit() may take ${kilobytes(MOST_GZIPPED_BYTES)} gzipped, and this is ` +
      `${gzipped - MOST_GZIPPED_BYTES} bytes more. "npm run size -- --files" shows what is in it.`,
  );
  process.exitCode = 1;
}
