// Writes the value of each numeric constant where it is used, as tsc does for a `const enum`. Bundlers keep such
// constants as variables, which makes a Worker 1% larger. As a command, it works on dist/ in the working folder.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const DECLARATION = /^(?:export )?const ([A-Z][A-Z\d_]+) = (\d[\d_.]*(?:e\d+)?);$/gm;
const IMPORT = /^import \{([^}]*)\} from "(\.[^"]*)";$/gm;
/** Lines that name a constant without using its value. */
const NO_USE = /^(?:import |export \{|\s*(?:\/\/|\/?\*))/;
/** Quoted text, or a name that is neither a property, a key, a declaration, nor the object of a call. */
const TEXT_OR_USE = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|(?<![\w$.#]|const )[A-Z][A-Z\d_]+(?![\w$.:])/g;

/** @param {string} code */
const constantsOf = (code) =>
  new Map(Array.from(code.matchAll(DECLARATION), ([, name, value]) => [name, value]));

/**
 * The declarations and imports stay, so a use that this misses is still right.
 * @param {string} code A module as tsc emits it.
 * @param {(specifier: string) => string} readImported
 */
export function withConstantsInlined(code, readImported) {
  const values = constantsOf(code);
  for (const [, names, specifier] of code.matchAll(IMPORT))
    for (const [name, value] of constantsOf(readImported(specifier)))
      if (names.split(",").some((each) => each.trim() === name)) values.set(name, value);
  /** @param {string} found */
  const inline = (found) => (values.has(found) ? `${values.get(found)} /* ${found} */` : found);
  const isDone = (/** @type {string} */ line) => NO_USE.test(line) || line.includes("/*");
  return code.replace(/^.+$/gm, (line) => (isDone(line) ? line : line.replace(TEXT_OR_USE, inline)));
}

/** @param {string} dist */
export function inlineConstants(dist) {
  for (const file of readdirSync(dist, { recursive: true, encoding: "utf8" })) {
    if (!file.endsWith(".js") || /^(cjs|once)\b/.test(file)) continue;
    const path = join(dist, file);
    /** @param {string} specifier */
    const readImported = (specifier) => readFileSync(join(dirname(path), specifier), "utf8");
    writeFileSync(path, withConstantsInlined(readFileSync(path, "utf8"), readImported));
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) inlineConstants("dist");
