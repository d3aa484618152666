const ORIGIN = /^[a-z][a-z\d+.-]*:\/\/[^/?#]*/i;
const DOT_SEGMENT = /(?:^|\/|\\|%2f|%5c)(?:\.|%2e){1,2}(?:$|\/|\\|%2f|%5c|;)/i;
/** Well-formed UTF-8 only. Catching the error for each broken escape would cost microseconds apiece. */
const ESCAPED_CHARACTER =
  /%[0-7][\da-f]|%(?:c[2-9a-f]|d[\da-f]|(?:e0%[ab]|ed%[89]|(?:e[1-9a-cef]|(?:f0%[9ab]|f[1-3]%[89ab]|f4%8)[\da-f])%[89ab])[\da-f])%[89ab][\da-f]/gi;

/** The path of a request target, which may be in absolute form. */
export function pathOf(url: string): string {
  const target = url.startsWith("/") ? url : url.replace(ORIGIN, "");
  const end = target.search(/[?#]/);
  return (end < 0 ? target : target.slice(0, end)) || "/";
}

/** A broken escape stays as it is, and does not shield the others. */
export function decodePath(path: string): string {
  return path.includes("%") ? path.replace(ESCAPED_CHARACTER, decodeURIComponent) : path;
}

/** Folds together every spelling that a router might take for the same path. */
export function canonicalPath(url: string): string {
  const segments: string[] = [];
  for (const segment of decodePath(pathOf(url)).toLowerCase().split(/[/\\]/)) {
    const name = segment.includes(";") ? segment.slice(0, segment.indexOf(";")) : segment;
    if (name === "..") segments.pop();
    else if (name !== "" && name !== ".") segments.push(name);
  }
  return `/${segments.join("/")}`;
}

/** Whether a server further on might resolve the path to one outside the folder that it begins with. */
export function hasDotSegment(path: string): boolean {
  return DOT_SEGMENT.test(path);
}
