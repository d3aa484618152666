import type { Warnings } from "../../shared/warnings.js";
import type { Incoming } from "../incoming.js";
import { canMatchRoute, type Pattern } from "./pattern.js";

/** A mistyped pattern would leave its route at the app's load without a word. */
export function warnOfUnmatched(
  patterns: readonly Pattern[],
  { adapter, request }: Incoming,
  warnings: Warnings,
): void {
  const routes = [...(adapter.listRoutes?.(request) ?? [])];
  // An app that registers no routes does its own routing.
  if (routes.length === 0) return;
  const unmatched = patterns.filter((pattern) => !routes.some((route) => canMatchRoute(pattern, route)));
  if (unmatched.length === 0) return;
  const list = unmatched.map(({ text }) => JSON.stringify(text)).join(", ");
  warnings.once(
    "LOADGATE_UNMATCHED_PATTERN",
    `No registered route matches ${list} in "routes" or "skipPaths". Check the method, and give the whole path with its mounts. If middleware answers there, all is well.`,
  );
}
