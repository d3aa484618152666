import { invalidOption } from "../../shared/errors.js";
import type { RegisteredRoute } from "../types.js";
import { decodePath } from "./paths.js";

/** `"POST /users/:id"` or `"/files/*"`, parsed. */
export interface Pattern {
  readonly text: string;
  readonly method: string | undefined;
  /** Without the final `*`. `undefined` stands for a `:name`. */
  readonly segments: readonly (string | undefined)[];
  /** The same, decoded and in lower case. */
  readonly folded: readonly (string | undefined)[];
  readonly hasRest: boolean;
}

const SHAPE = /^(?:([A-Z][A-Z-]*) +)?(\/[^*?#{}\s]*(?:(?<=\/)\*)?)$/;
const PARAMETER = /^:[\w-]+$/;
/** What stands for more than its own text, in the syntax of any router. */
const ROUTER_SYNTAX = /[:*?+(){}[\]|\\^$]/;

/** The segments of a path. A trailing slash leaves an empty one. */
export function segmentsOf(path: string): string[] {
  return path.slice(1).split("/");
}

export function foldSegment(segment: string): string {
  return decodePath(segment).toLowerCase();
}

export function parsePattern(option: string, text: unknown, expected: string): Pattern {
  const [, method, path] = (typeof text === "string" && SHAPE.exec(text)) || [];
  const parts = segmentsOf(path ?? "");
  if (path === undefined || parts.some((part) => part.startsWith(":") && !PARAMETER.test(part)))
    throw invalidOption(option, expected, text);
  const hasRest = parts.at(-1) === "*";
  if (hasRest || parts.at(-1) === "") parts.pop();
  const segments = parts.map((part) => (part.startsWith(":") ? undefined : part));
  return {
    text: text as string,
    method,
    segments,
    folded: segments.map((part) => part && foldSegment(part)),
    hasRest,
  };
}

/** Sorts the most specific first: from the left, text before `:name` before `*`; then a method before none. */
export function bySpecificity(first: Pattern, second: Pattern): number {
  const [a, b] = [first, second].map(({ segments, hasRest, method }) => {
    const kinds = segments.map((segment) => (segment === undefined ? "2" : "1")).join("");
    return `${kinds}${hasRest ? "3" : "0"}${method === "HEAD" ? "0" : method ? "1" : "2"}`;
  });
  return a < b ? -1 : Number(a > b);
}

/** HEAD runs the GET handler. */
export function takesMethod({ method: wanted }: Pattern, method: string): boolean {
  return wanted === undefined || wanted === method || (wanted === "GET" && method === "HEAD");
}

/** `wanted` is the pattern's `segments` or `folded`. One trailing slash makes no difference. */
export function matches({ hasRest }: Pattern, wanted: Pattern["segments"], path: readonly string[]): boolean {
  const extra = path.length - wanted.length;
  if (hasRest ? extra < 1 : extra !== 0 && !(extra === 1 && path.at(-1) === "")) return false;
  // Some routers take an empty segment for a parameter, but a trailing slash is none.
  if (extra === 0 && wanted.length > 0 && path.at(-1) === "") return false;
  return wanted.every((segment, index) => segment === undefined || segment === path[index]);
}

/** Errs towards yes wherever the router's syntax goes beyond plain text and `:name`. */
export function canMatchRoute(pattern: Pattern, { method, pattern: route }: RegisteredRoute): boolean {
  if (!route.startsWith("/")) return true;
  const takes =
    method === undefined || takesMethod(pattern, method) || (pattern.method === "HEAD" && method === "GET");
  const parts = segmentsOf(route.replace(/\/$/, "")).filter((part) => part !== "");
  for (const [index, part] of parts.entries()) {
    const wanted = pattern.folded[index];
    if (ROUTER_SYNTAX.test(part) && !PARAMETER.test(part)) return takes;
    if (index >= pattern.folded.length) return takes && pattern.hasRest;
    if (wanted !== undefined && !PARAMETER.test(part) && wanted !== foldSegment(part)) return false;
  }
  return takes && parts.length === pattern.folded.length;
}
