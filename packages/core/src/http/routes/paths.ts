import { invalidOption } from "../../shared/errors.js";

const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i;
const DOT_SEGMENT = /(?:^|\/|\\|%2f|%5c)(?:\.|%2e){1,2}(?:$|\/|\\|%2f|%5c|;)/i;
/** Well-formed UTF-8 only. Catching the error for each broken escape would cost microseconds apiece. */
const ESCAPED_CHARACTER =
  /%[0-7][\da-f]|%(?:c[2-9a-f]|d[\da-f]|(?:e0%[ab]|ed%[89]|(?:e[1-9a-cef]|(?:f0%[9ab]|f[1-3]%[89ab]|f4%8)[\da-f])%[89ab])[\da-f])%[89ab][\da-f]/gi;

/** The path of a request target, which may be in absolute form. */
function pathOf(url: string): string {
  const target = url.startsWith("/") ? url : url.replace(ORIGIN, "");
  const end = target.search(/[?#]/);
  return (end < 0 ? target : target.slice(0, end)) || "/";
}

/** A broken escape stays as it is, and does not shield the others. */
function decode(path: string): string {
  return path.includes("%") ? path.replace(ESCAPED_CHARACTER, decodeURIComponent) : path;
}

/** Folds together every spelling that a router might take for the same path. */
export function canonicalPath(url: string): string {
  const segments: string[] = [];
  for (const segment of decode(pathOf(url)).toLowerCase().split(/[/\\]/)) {
    const name = segment.includes(";") ? segment.slice(0, segment.indexOf(";")) : segment;
    if (name === "..") segments.pop();
    else if (name !== "" && name !== ".") segments.push(name);
  }
  return `/${segments.join("/")}`;
}

function withoutTrailingSlash(path: string): string {
  return path.length > 1 && path.endsWith("/") ? path.slice(0, -1) : path;
}

/** Unlike a key, an exemption matches narrowly: a spelling that might reach another route is counted. */
export function compileSkipPaths(entries: readonly (string | RegExp)[]): (url: string) => boolean {
  const expected = 'a list of paths such as "/health" or "/assets/*", or regular expressions';
  if (!Array.isArray(entries)) throw invalidOption("skipPaths", expected, entries);
  const exact = new Set<string>();
  const prefixes: string[] = [];
  const patterns: RegExp[] = [];
  for (const entry of entries) {
    // The global and sticky flags would make a match depend on the one before.
    if (entry instanceof RegExp) patterns.push(new RegExp(entry.source, entry.flags.replace(/[gy]/g, "")));
    else if (typeof entry !== "string" || !/^\/[^*?#]*(?:(?<=\/)\*)?$/.test(entry)) {
      throw invalidOption("skipPaths", expected, entry);
    } else if (entry.endsWith("*")) prefixes.push(entry.slice(0, -1));
    else exact.add(withoutTrailingSlash(entry));
  }
  return (url) => {
    const path = pathOf(url);
    if (exact.has(withoutTrailingSlash(path))) return true;
    const matches =
      prefixes.some((prefix) => path.startsWith(prefix)) || patterns.some((pattern) => pattern.test(path));
    return matches && !DOT_SEGMENT.test(path);
  };
}
