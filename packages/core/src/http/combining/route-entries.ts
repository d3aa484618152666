import { isLoad } from "../../limiter/loads.js";
import { checkObject } from "../../shared/checks.js";
import { invalidOption, LoadgateError } from "../../shared/errors.js";
import { andThen } from "../../shared/maybe-promise.js";
import type { AnyOptions, Incoming } from "../incoming.js";
import { type Pattern, parsePattern } from "../routes/pattern.js";
import { compilePatternTable } from "../routes/pattern-table.js";
import { GUARD_OPTIONS, SKIP_OPTIONS } from "./option-names.js";
import { OwnOptions, readOptions } from "./own-options.js";

export interface RouteEntry {
  readonly pattern: Pattern;
  readonly own: OwnOptions;
}

const EXPECTED = 'keyed by patterns such as "POST /export", "/users/:id" or "/files/*"';
/** In a refinement, these may let a request off more lightly than the app's options would. */
const LENIENT_OPTIONS = [
  ...SKIP_OPTIONS,
  "allow",
  "dryRun",
  "key",
  "refundWhen",
  "resetWhen",
  "plan",
  "load",
];

function openEntry(parent: OwnOptions, place: string, given: AnyOptions | false): OwnOptions {
  try {
    const options = given !== false && readOptions(given, [], parent.logger);
    if (options !== false && options.routes)
      throw invalidOption("routes", "absent inside another", options.routes);
    return new OwnOptions(options, parent, { place });
  } catch (error) {
    if (!(error instanceof LoadgateError)) throw error;
    throw new LoadgateError(error.code, `In routes[${JSON.stringify(place)}]: ${error.message}`, {
      cause: error,
    });
  }
}

/** Checks and opens the `routes` among the options. */
export function openRouteEntries(parent: OwnOptions): RouteEntry[] {
  const { routes = {} } = parent.options;
  if (Symbol.iterator in checkObject("routes", routes))
    throw invalidOption("routes", "a plain object", routes);
  return Object.entries(routes).flatMap(([text, given]) => {
    const pattern = parsePattern("routes", text, EXPECTED);
    return given === undefined ? [] : { pattern, own: openEntry(parent, text, given) };
  });
}

function atLeast(load: AnyOptions["load"], least: number): AnyOptions["load"] {
  if (typeof load !== "function") return load !== undefined && load > least ? load : undefined;
  return (request, response) =>
    andThen(load(request, response), (result) => (isLoad(result) ? Math.max(result, least) : result));
}

/** The same budgets, caps and lists, without anything that makes a request cheaper. */
function strictPartOf(own: OwnOptions, appLoad: number): OwnOptions | undefined {
  const { kind, options } = own;
  if (kind === "exempts" || (kind === "refines" && options.dryRun)) return undefined;
  const kept = Object.entries(options).filter(
    ([name, value]) =>
      !(kind === "refines" && LENIENT_OPTIONS.includes(name)) &&
      !(value === false && GUARD_OPTIONS.includes(name)),
  );
  const load = kind === "refines" ? atLeast(options.load, appLoad) : options.load;
  // With an empty `resize` the resized limits are still added, and the app's are not left out.
  const strict = {
    ...Object.fromEntries(kept),
    ...(load !== undefined && { load }),
    replace: false,
    resize: options.resize && {},
  };
  return Object.create(own, { options: { value: strict }, priority: { value: undefined } });
}

/** Refinements come first, so that they reach the app's budget, and the highest load is the one that stands. */
function rankOf({ kind, options: { load = 0 } }: OwnOptions): number {
  return kind !== "refines" ? Infinity : typeof load === "number" ? load : Number.MAX_VALUE;
}

/** Gives a request's entry, or for a spelling that leaves doubt the strict part of each entry that it may be. */
export function compileRouteEntries(
  entries: readonly RouteEntry[],
  { load }: AnyOptions,
): (incoming: Incoming) => OwnOptions[] {
  const appLoad = typeof load === "number" ? load : 1;
  const find = compilePatternTable(
    entries.map((entry) => ({ ...entry, strict: strictPartOf(entry.own, appLoad) })),
    true,
  );
  return (incoming) => {
    const { certain, doubtful } = find(incoming);
    return certain
      ? [certain.own]
      : doubtful.flatMap(({ strict }) => strict ?? []).sort((a, b) => rankOf(a) - rankOf(b) || 0);
  };
}
