interface Branch<Item> {
  /** The items whose prefix ends here or above, in their first order. */
  readonly items: Item[];
  readonly children: Map<string, Branch<Item>>;
}

/** The leading segments of a router's pattern that are plain text, whatever its syntax. */
const PLAIN_PREFIX = /^(?:\/[\w.~-]+(?=$|\/(?![?+{])))*/;

function addBelow<Item>({ items, children }: Branch<Item>, item: Item): void {
  items.push(item);
  for (const child of children.values()) addBelow(child, item);
}

/**
 * For adapters that read a router's list of routes. It gives the few that can match a path, judged by the plain
 * text that their patterns begin with, so that looking ahead costs far less than the router's own search.
 */
export function indexByPrefix<Item>(
  items: readonly Item[],
  patternOf: (item: Item) => unknown,
): (path: string) => readonly Item[] {
  const root: Branch<Item> = { items: [], children: new Map() };
  for (const item of items) {
    const pattern = patternOf(item);
    const prefix =
      typeof pattern === "string" && !pattern.includes("|") ? PLAIN_PREFIX.exec(pattern)?.[0] : "";
    let branch = root;
    for (const segment of (prefix ?? "").toLowerCase().split("/").slice(1)) {
      const child = branch.children.get(segment) ?? { items: [...branch.items], children: new Map() };
      branch.children.set(segment, child);
      branch = child;
    }
    addBelow(branch, item);
  }
  return (path) => {
    let branch = root;
    for (let start = 1; branch.children.size > 0 && start < path.length; ) {
      const slash = path.indexOf("/", start);
      const end = slash < 0 ? path.length : slash;
      const child = branch.children.get(path.slice(start, end).toLowerCase());
      if (child === undefined) break;
      branch = child;
      start = end + 1;
    }
    return branch.items;
  };
}
