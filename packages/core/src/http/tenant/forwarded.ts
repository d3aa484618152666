// The `Forwarded` header of RFC 7239. It is read from the right, so that nothing a client has put before the
// elements of trusted proxies, such as a quote that it never closes, can change how those are read.

/** One element is read no further than this. */
const LONGEST_ELEMENT = 1024;
/** A parameter whose value is a token or a quoted string, or no parameter, and then a semicolon or the end. */
const PAIR = /[ \t]*(?:([\w!#$%&'*+.^`|~-]+)=(?:([\w!#$%&'*+.^`|~-]+)|"((?:[^"\\]|\\.)*)")[ \t]*)?(?:;|$)/y;
/** An address with an optional port, which may be obfuscated. */
const NODE = /^([\d.]+|\[[\da-f.]*:[\da-f:.]*\])(?::(?:\d{1,5}|_[\w.-]+))?$/i;

/** The address in an element's `for`, unless that is missing, hidden or repeated, or the element is malformed. */
function addressIn(element: string): string | undefined {
  const values = new Map<string, string>();
  for (PAIR.lastIndex = 0; PAIR.lastIndex < element.length; ) {
    const pair = PAIR.exec(element);
    const name = pair?.[1]?.toLowerCase();
    if (!pair || (name && values.has(name))) return undefined;
    if (name) values.set(name, pair[2] ?? pair[3].replace(/\\(.)/g, "$1"));
  }
  return NODE.exec(values.get("for") ?? "")?.[1];
}

/** The address that the last element before `end` gives, and the index of the comma before that element, or -1. */
export function lastForwarded(header: string, end: number): [address: string | undefined, comma: number] {
  let element = "";
  let isQuoted = false;
  for (let at = end - 1; at >= end - LONGEST_ELEMENT; at--) {
    const character = header[at];
    // A list may have empty elements, which are passed over.
    if (at < 0 || (character === "," && !isQuoted && element.trim())) return [addressIn(element), at];
    // Seen from the right, a quote inside a string is one that a backslash precedes.
    if (character === '"') isQuoted = !isQuoted || header[at - 1] === "\\";
    element = character === "," && !element.trim() ? "" : character + element;
  }
  return [undefined, -1];
}
