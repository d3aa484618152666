import { subset } from "semver";
import { isInternal } from "../declarations.ts";
import type { Terms } from "./surface.ts";

/** What a package's manifest has taken back. */
export function brokenTerms(name: string, released: Terms, current: Terms | undefined): string[] {
  if (current === undefined) return [`${name}: the package was removed`];
  const entries = Object.keys(released.exports)
    .filter((path) => !isInternal(path) && !(path in current.exports))
    .map((path) => `${name}${path.slice(1)}: the entry point was removed`);
  const needs = Object.entries(current.needs).flatMap(([peer, { range, optional }]) => {
    const before = released.needs[peer];
    if (!optional && (before?.optional ?? true)) return `${name}: ${peer} is now required`;
    if (before && !subset(before.range, range))
      return `${name}: ${peer} was narrowed from ${before.range} to ${range}`;
    return [];
  });
  return [...entries, ...needs];
}
