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

export interface PatternEntry {
  readonly pattern: Pattern;
  /** It may make a request cheaper, so it must not match a spelling that leads to another route. */
  readonly isLenient: boolean;
}

/** Anything that one router or another folds away: case, escapes, empty and dot segments, parameters. */
const RESPELLED = /[A-Z%;\\]|\/[/.]/;

/**
 * Finds the most specific entry for a request, in time linear in its path. Routers differ in which spellings
 * they take for one path, and a client must gain nothing by choosing one. So a strict entry matches them all,
 * and a lenient one only its own spelling, or another that the router is known to send to the same route.
 */
export function compilePatternTable<Entry extends PatternEntry>(
  given: readonly Entry[],
): (incoming: Incoming) => Entry | undefined {
  const entries = given.toSorted((a, b) => bySpecificity(a.pattern, b.pattern));
  return (incoming) => {
    const { adapter, request } = incoming;
    const method = adapter.method(request);
    const path = pathOf(adapter.url(request));
    const raw = segmentsOf(path);
    const isPlain = !RESPELLED.test(path);
    const folded = isPlain ? raw : raw.map(foldSegment);
    const canonical = isPlain ? undefined : segmentsOf(canonicalPath(path));
    const mayEscape = !isPlain && hasDotSegment(path);
    let route: string | null | undefined;
    let lastResort: Entry | undefined;
    for (const entry of entries) {
      const { pattern, isLenient } = entry;
      if (!takesMethod(pattern, method) || (isLenient && mayEscape)) continue;
      const isSpelled = matches(pattern, pattern.folded, folded);
      if (isSpelled && !isLenient) return entry;
      const isAsWritten = isSpelled && matches(pattern, pattern.segments, raw);
      if (isAsWritten && (pattern.hasRest || path.endsWith("/") === pattern.text.endsWith("/"))) return entry;
      if (!isSpelled && !(canonical && matches(pattern, pattern.folded, canonical))) continue;
      if (route === undefined) route = routeOf(incoming) ?? null;
      // Where no route is known, only a trailing slash is let through.
      if (route === null ? isAsWritten : matches(pattern, pattern.segments, segmentsOf(route))) return entry;
      // Few routers resolve a path this far, so an entry that matches it as it stands comes first.
      if (!isLenient) lastResort ??= entry;
    }
    return lastResort;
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
    patternsOfSkipPaths(entries).map((pattern) => ({ pattern, isLenient: true })),
  );
  // The global and sticky flags would make a match depend on the one before.
  const expressions = entries.flatMap((entry) =>
    entry instanceof RegExp ? new RegExp(entry.source, entry.flags.replace(/[gy]/g, "")) : [],
  );
  return (incoming) => {
    if (find(incoming)) return true;
    if (expressions.length === 0) return false;
    const path = pathOf(incoming.adapter.url(incoming.request));
    return expressions.some((expression) => expression.test(path)) && !hasDotSegment(path);
  };
}
