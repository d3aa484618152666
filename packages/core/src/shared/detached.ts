// From this length on, V8 may represent a string as a view of a longer one, or as a tree of parts.
const SHORTEST_VIEW = 13;

/** A copy that holds only its own characters, so that a key cut from a header does not pin the header. */
export function detached(key: string): string {
  return key.length < SHORTEST_VIEW ? key : [key.slice(0, 1), key.slice(1)].join("");
}
