import { invalidOption } from "../../shared/errors.js";
import { type Incoming, routeOf } from "../incoming.js";
import { canonicalPath, hasDotSegment, pathOf } from "./paths.js";
import {
  bySpecificity,
  foldSegment,
  matches,
  type Pattern,
  parsePattern,
  segmentsOf,
  takesMethod,
} from "./pattern.js";

export interface PatternMatch<Entry> {
  /** The entry for the request, when there is no doubt about it. */
  readonly certain: Entry | undefined;
  /** Otherwise, those that one router or another would take it for. */
  readonly doubtful: readonly Entry[];
}

/** Anything that one router or another folds away: case, escapes, empty and dot segments, parameters. */
const RESPELLED = /[A-Z%;\\]|\/[/.]/;
const NO_MATCH = { certain: undefined, doubtful: [] };

function isAsWritten({ segments, hasRest, text }: Pattern, path: string, raw: readonly string[]): boolean {
  return (
    (hasRest || path.endsWith("/") === text.endsWith("/")) &&
    segments.every((segment, index) => (segment ?? (raw[index] || undefined)) === raw[index])
  );
}

/**
 * Finds the most specific entry for a request, in time linear in its path. Routers differ in which spellings they
 * take for one path, and a client must gain nothing by choosing one. So a match is certain only for the pattern's
 * own spelling, or for another that the router is known to send to such a route. `followsRewrites` also doubts a
 * path whose route has another entry.
 */
export function compilePatternTable<Entry extends { readonly pattern: Pattern }>(
  given: readonly Entry[],
  followsRewrites: boolean,
): (incoming: Incoming) => PatternMatch<Entry> {
  const entries = given.toSorted((a, b) => bySpecificity(a.pattern, b.pattern));
  return (incoming) => {
    const { adapter, request } = incoming;
    const method = adapter.method(request);
    const best = (segments: readonly string[]): Entry | undefined =>
      entries.find(
        ({ pattern }) => takesMethod(pattern, method) && matches(pattern, pattern.folded, segments),
      );
    const path = pathOf(adapter.url(request));
    const raw = segmentsOf(path);
    const isPlain = !RESPELLED.test(path);
    const spelled = best(isPlain ? raw : raw.map(foldSegment));
    const resolved = isPlain ? spelled : best(segmentsOf(canonicalPath(path)));
    const isExact = spelled !== undefined && isAsWritten(spelled.pattern, path, raw);
    const needsRoute =
      followsRewrites || ((spelled ?? resolved) !== undefined && !(isExact && resolved === spelled));
    const route = needsRoute ? routeOf(incoming) : undefined;
    const routed =
      followsRewrites && route !== undefined && !route.includes("*")
        ? best(segmentsOf(route).map(foldSegment))
        : undefined;
    const first = entries.find((entry) => entry === spelled || entry === resolved || entry === routed);
    if (first === undefined) return NO_MATCH;

    const { pattern } = first;
    const isRouted =
      route !== undefined &&
      (first === spelled || first === resolved) &&
      matches(pattern, pattern.segments, segmentsOf(route));
    // Where no route is known, a trailing slash is taken on trust.
    const isWritten =
      first === spelled && (isExact || (route === undefined && isAsWritten(pattern, pattern.text, raw)));
    const isUndisputed = isRouted || (isWritten && (resolved ?? first) === first);
    if (isUndisputed && (isPlain || !hasDotSegment(path))) return { certain: first, doubtful: [] };
    const written = entries.find(
      (entry) => takesMethod(entry.pattern, method) && matches(entry.pattern, entry.pattern.segments, raw),
    );
    return {
      certain: undefined,
      doubtful: entries.filter((entry) => [spelled, resolved, routed, written].includes(entry)),
    };
  };
}

const SKIP_EXPECTED =
  'a list of paths such as "/health", "/files/:id" or "/assets/*", or regular expressions';

export function patternsOfSkipPaths(entries: readonly (string | RegExp)[] = []): Pattern[] {
  if (!Array.isArray(entries)) throw invalidOption("skipPaths", SKIP_EXPECTED, entries);
  return entries.flatMap((entry) =>
    entry instanceof RegExp ? [] : parsePattern("skipPaths", entry, SKIP_EXPECTED),
  );
}

export function compileSkipPaths(entries: readonly (string | RegExp)[]): (incoming: Incoming) => boolean {
  const find = compilePatternTable(
    patternsOfSkipPaths(entries).map((pattern) => ({ pattern })),
    false,
  );
  // The global and sticky flags would make a match depend on the one before.
  const expressions = entries.flatMap((entry) =>
    entry instanceof RegExp ? new RegExp(entry.source, entry.flags.replace(/[gy]/g, "")) : [],
  );
  return (incoming) => {
    if (find(incoming).certain) return true;
    if (expressions.length === 0) return false;
    const path = pathOf(incoming.adapter.url(incoming.request));
    return expressions.some((expression) => expression.test(path)) && !hasDotSegment(path);
  };
}
