// Express has no public way to read its routes. These are the shapes of Express 4 and 5. Any other makes this
// file throw, and its callers then do without the router.

export interface Route {
  readonly path: unknown;
  readonly methods: Readonly<Record<string, boolean | undefined>>;
  readonly stack: readonly { readonly method?: string; readonly handle: Handler }[];
}

export interface Handler {
  readonly name: string;
  readonly length: number;
}

interface Match {
  readonly path: string;
  readonly params: Readonly<Record<string, unknown>>;
}

type Matcher = (path: string) => Match | false;

export interface Layer {
  readonly handle: Handler;
  readonly route?: Route;
  /** Express 5. Only from 5.3 on does a layer keep its `rawPath`. */
  readonly rawPath?: unknown;
  readonly slash?: boolean;
  readonly matchers?: readonly Matcher[];
  /** Express 4. */
  readonly regexp?: RegExp & { readonly fast_slash?: boolean };
  readonly keys?: readonly { readonly name: string | number }[];
}

export interface Router {
  readonly stack: readonly Layer[];
}

/** The router behind an app, or behind a router that is used as middleware. */
export function routerOf(handle: object): Router | undefined {
  const app = handle as {
    stack?: unknown;
    set?: unknown;
    lazyrouter?: unknown;
    _router?: Router;
    router?: Router;
  };
  if (Array.isArray(app.stack)) return app as Router;
  if (typeof app.set !== "function") return undefined;
  // Express 4 throws when `router` is read.
  return app.lazyrouter ? app._router : app.router;
}

/** `app.use(otherApp)` hides the other app inside this function. */
export function isMountedApp({ handle }: Layer): boolean {
  return handle.name === "mounted_app";
}

/** The part of the path that the layer takes, if it matches. Unlike `layer.match`, it writes nothing to the layer. */
export function matchLayer({ slash, matchers, regexp }: Layer, path: string): string | undefined {
  if (slash || regexp?.fast_slash) return "";
  if (regexp) return regexp.exec(path)?.[0];
  for (const matcher of matchers as readonly Matcher[]) {
    const match = matcher(path);
    if (match) return match.path;
  }
  return undefined;
}

const SOURCE_ENDS = /^\^|\\\/\?\(\?=\\\/\|\$\)$/g;
/** A parameter takes anything but a slash, or inside a segment anything up to the text before it. */
const SOURCE_PARAMETER = /\(\?:(\\\/)?\((?:\[\^\\?\/\]|\(\?:\(\?![^)]*\)\.\))\+\?\)\)/g;

function patternOfSource({ source }: RegExp, keys: Layer["keys"]): string {
  let index = 0;
  return source
    .replace(SOURCE_ENDS, "")
    .replace(SOURCE_PARAMETER, (_whole, slash) => `${slash ? "/" : ""}:${keys?.[index++]?.name}`)
    .replace(/\\([/.-])/g, "$1");
}

const MARK = "0loadgate0";
const MOST_TRIES = 8;

/** Finds where each parameter stands in a path that matched, by putting a mark in its place and matching again. */
function patternOfMatch(matcher: Matcher, { path, params }: Match): string {
  // Whatever a regular expression has matched is the client's choice.
  if (matcher.name === "regexpMatcher") return "/*";
  const segments = path.replace(/\/$/, "").split("/", MOST_TRIES + 1);
  const pattern: string[] = [];
  for (const [index, segment] of segments.entries()) {
    const marked = index > 0 && matcher(segments.with(index, MARK).join("/"));
    const [name, value] =
      Object.entries(marked ? marked.params : {}).find(([, each]) => String(each).includes(MARK)) ?? [];
    if (Array.isArray(value)) return [...pattern, `*${name}`].join("/");
    const inside = Object.entries(params).find(
      ([, each]) => each !== segment && segment.endsWith(String(each)),
    );
    const text = inside ? `${segment.slice(0, -String(inside[1]).length)}:${inside[0]}` : segment;
    pattern.push(name === undefined ? text.toLowerCase() : `:${name}`);
  }
  return pattern.join("/");
}

const mountPatterns = new WeakMap<object, string>();

/** The pattern that middleware or a router is mounted at. Express 5.0 to 5.2 show it only for a `path` that matches. */
export function mountOf(layer: Layer, path = ""): string | undefined {
  const { rawPath, slash, regexp, matchers = [] } = layer;
  if (slash || regexp?.fast_slash) return "";
  if (rawPath !== undefined)
    return typeof rawPath === "string" && rawPath.endsWith("/") ? rawPath.slice(0, -1) : String(rawPath);
  const owner = regexp ?? matchers.find((matcher) => matcher(path));
  if (owner === undefined) return undefined;
  const pattern =
    mountPatterns.get(owner) ??
    (owner instanceof RegExp
      ? patternOfSource(owner, layer.keys)
      : patternOfMatch(owner, owner(path) as Match));
  mountPatterns.set(owner, pattern);
  return pattern;
}

export function patternOf(mount: string, { path }: Route): string {
  return path === "/" && mount !== "" ? mount : mount + String(path);
}

/** `all()` sets a flag on a router, and every method on an app. */
export function takesEveryMethod({ methods }: Route): boolean {
  return methods._all === true || (methods.trace === true && methods.get === true);
}
