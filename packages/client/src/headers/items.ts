/** One member of a list such as `"minute";r=17;t=23, "day";r=900`. */
export interface Item {
  readonly value: string;
  readonly parameters: ReadonlyMap<string, string>;
}

/** Every character starts exactly one alternative and none can fail, so matching never backtracks. */
const TOKEN = /"(?:[^"\\]|\\.?)*"?|[,;]|[^",;]+/gs;

export function splitPair(text: string): [name: string, value: string] {
  const at = text.indexOf("=");
  return at < 0 ? [text, ""] : [text.slice(0, at).trim().toLowerCase(), text.slice(at + 1).trim()];
}

/** Looser than RFC 9651, since real servers stray from it, and one bad member should not hide the rest. */
export function parseItems(field = ""): Item[] {
  const members: string[][] = [[""]];
  for (const [token] of field.matchAll(TOKEN)) {
    const parts = members[members.length - 1];
    if (token === ",") members.push([""]);
    else if (token === ";") parts.push("");
    else parts[parts.length - 1] += token;
  }
  return members.map(([value, ...parameters]) => ({
    value: value.trim(),
    parameters: new Map(parameters.map(splitPair)),
  }));
}

export function nameOf({ value }: Item): string {
  return /^".*"$/s.test(value) ? value.slice(1, -1).replace(/\\(.)/gs, "$1") : value;
}
