interface Branch<Value> {
  readonly children: Map<string, Branch<Value>>;
  /** For every segment that no pattern spells out. */
  other: Branch<Value> | undefined;
  readonly byMethod: Map<string, Value>;
}

/** Whole segments of text, a parameter or a wildcard, in any router's syntax. */
const PLAIN_PATTERN = /^(?:\/(?:[\w.~-]+|:\w+|\*\w*|\{\*\w+\})|\{\/[:*]\w+\})*\/?$/;
/** An escape may fail to decode, and a dot may make a file name, so such segments do not count as alike. */
const PLAIN_VALUE = /^[\w~-]+$/;
const MOST_BRANCHES = 4096;
const LONGEST_PATH = 256;

const newBranch = <Value>(): Branch<Value> => ({
  children: new Map(),
  other: undefined,
  byMethod: new Map(),
});

/**
 * Paths that differ only in segments which no pattern spells out, such as ids, take the same way through a router,
 * so what was found for one can be kept for all.
 */
export class PathShapes<Value> {
  /** Absent if a pattern can tell such segments apart, as a regular expression can. */
  readonly #words: ReadonlySet<string> | undefined;
  #root = newBranch<Value>();
  #branches = 0;

  constructor(patterns: readonly unknown[]) {
    const isPlain = patterns.every((pattern) => typeof pattern === "string" && PLAIN_PATTERN.test(pattern));
    this.#words = isPlain ? new Set(["", ...patterns.join("/").toLowerCase().split(/[/{]/)]) : undefined;
  }

  /** What is kept for the paths like this one, by method, or `undefined` if nothing can be. */
  find(path: string): Map<string, Value> | undefined {
    const words = this.#words;
    if (words === undefined || path.length > LONGEST_PATH || !path.startsWith("/")) return undefined;
    if (this.#branches >= MOST_BRANCHES) [this.#root, this.#branches] = [newBranch(), 0];
    let branch = this.#root;
    for (let start = 1; start <= path.length; ) {
      const slash = path.indexOf("/", start);
      const end = slash < 0 ? path.length : slash;
      const segment = path.slice(start, end);
      let child = branch.children.get(segment);
      if (child === undefined) {
        const isWord = words.has(segment.toLowerCase());
        if (!isWord && !PLAIN_VALUE.test(segment)) return undefined;
        child = isWord ? undefined : branch.other;
        if (child === undefined) {
          child = newBranch();
          this.#branches++;
          // A slice would keep the whole URL alive.
          if (isWord) branch.children.set([...segment].join(""), child);
          else branch.other = child;
        }
      }
      branch = child;
      start = end + 1;
    }
    return branch.byMethod;
  }
}
