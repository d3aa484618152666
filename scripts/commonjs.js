// Adds CommonJS to a package's build, for loaders whose `require` cannot load an ES module, such as Jest's.
// Node's own `require` and bundlers take the ES modules. As a command, it builds the package in the working folder.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ROOT, readManifest, readPackages } from "./workspace.js";

/** @import { Package, Target } from "./workspace.js" */

export const TSC = join(ROOT, "node_modules/typescript/bin/tsc");

/** Limiters, errors and a request's state are the core's, so a program must have only one copy of it. */
const SHARED = "core";

/**
 * The conditions under which an entry point is exported.
 * @param {Package} each
 * @param {Target} target
 * @param {string} [dist] Where the package's build is.
 */
export function conditionsOf({ name, manifest }, target, dist = "./dist/") {
  /** @param {string} file */
  const at = (file, folder = "") => file.replace("./dist/", dist + folder);
  const [types, esm] = [at(target.types), at(target.default)];
  if (!manifest.engines?.node) return { types, default: esm };
  const native = { "module-sync": esm, module: esm };
  const cjs = at(target.default, name === SHARED ? "cjs/once/" : "cjs/");
  return {
    require: { types: at(target.types, "cjs/"), ...native, default: cjs },
    types,
    ...(name === SHARED && { node: { ...native, default: at(target.default, "once/") } }),
    default: esm,
  };
}

/**
 * @param {string} path
 * @param {string} text
 */
function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/**
 * @param {string} from
 * @param {string} to
 */
const specifier = (from, to) => JSON.stringify(`./${posix.relative(posix.dirname(from), to)}`);

/**
 * Entry points for a loader that has both kinds of module. Whichever kind is loaded first serves both.
 * @param {string} dist
 * @param {string[]} files
 * @param {string} version
 */
async function writeSharedEntries(dist, files, version) {
  const copy = `globalThis[Symbol.for("loadgate.core@${version}")]`;
  /** @param {(file: string, index: number) => string} load */
  const register = (load) =>
    `(${copy} ??= [${files.map((file, index) => `() => ${load(file, index)}`).join(", ")}])`;
  for (const [index, file] of files.entries()) {
    const entry = `once/${file}`;
    const required = register((each) => `require(${specifier(entry, each)})`);
    write(join(dist, "cjs", entry), `module.exports = ${required}[${index}]();\n`);
    const names = Object.keys(await import(pathToFileURL(join(dist, file)).href));
    const imports = files.map((each, at) => `import * as entry${at} from ${specifier(entry, each)};\n`);
    const imported = register((_each, at) => `entry${at}`);
    write(
      join(dist, entry),
      `${imports.join("")}export const { ${names.join(", ")} } = ${imported}[${index}]();\n`,
    );
  }
}

/**
 * @param {Package} each
 * @param {string} dist Holds the ES modules already.
 */
export async function addCommonJs({ name, folder, manifest, entries }, dist) {
  if (!manifest.engines?.node) return;
  const cjs = join(dist, "cjs");
  rmSync(cjs, { recursive: true, force: true });
  const format = ["--module", "commonjs", "--moduleResolution", "bundler", "--verbatimModuleSyntax", "false"];
  const options = [...format, "--noCheck", "--declaration", "false", "--types", "node", "--outDir", cjs];
  execFileSync(process.execPath, [TSC, "-p", folder, ...options], { stdio: "inherit" });
  write(join(cjs, "package.json"), '{ "type": "commonjs" }\n');
  // That file hides the package's `imports` from the modules beside it.
  for (const [key, to] of Object.entries(manifest.imports ?? {})) {
    for (const file of readdirSync(cjs, { recursive: true, encoding: "utf8" }).filter((each) =>
      each.endsWith(".js"),
    )) {
      const target = specifier(file, to.default.replace("./dist/", ""));
      write(join(cjs, file), readFileSync(join(cjs, file), "utf8").replaceAll(`"${key}"`, target));
    }
  }

  const files = entries.map(({ target }) => target.default.replace("./dist/", ""));
  // One set of declarations serves both, so that a limiter's type is the same in each.
  for (const file of files) {
    const source = specifier(`cjs/${file}`, file);
    const hasDefault = /^export default /m.test(readFileSync(join(dist, file), "utf8"));
    const text = `export * from ${source};\n${hasDefault ? `export { default } from ${source};\n` : ""}`;
    write(join(cjs, file.replace(/js$/, "d.ts")), text);
  }
  if (name === SHARED) await writeSharedEntries(dist, files, manifest.version);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { name } = readManifest(".");
  for (const each of readPackages())
    if (each.manifest.name === name) await addCommonJs(each, join(each.folder, "dist"));
}
