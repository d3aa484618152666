import { checkObject } from "../../shared/checks.js";
import { invalidOption, LoadgateError } from "../../shared/errors.js";
import type { AnyOptions } from "../incoming.js";
import { matches, type Pattern, parsePattern, takesMethod } from "../routes/pattern.js";
import type { PatternEntry } from "../routes/pattern-table.js";
import { GUARD_OPTIONS, givesAny, SKIP_OPTIONS } from "./option-names.js";
import { OwnOptions, readOptions } from "./own-options.js";

export interface RouteEntry extends PatternEntry {
  readonly own: OwnOptions;
}

const EXPECTED = 'keyed by patterns such as "POST /export", "/users/:id" or "/files/*"';
const LENIENT_REFINEMENTS = [...SKIP_OPTIONS, "allow", "dryRun", "resize", "key", "refundWhen", "priority"];

function openEntry(parent: OwnOptions, place: string, given: AnyOptions | false): OwnOptions {
  try {
    const options = given !== false && readOptions(given);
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

function liftsSomething({ kind, options }: OwnOptions): boolean {
  if (kind === "exempts" || options.replace) return true;
  if (GUARD_OPTIONS.some((name) => options[name as keyof AnyOptions] === false)) return true;
  return kind === "refines" && givesAny(options, LENIENT_REFINEMENTS);
}

function covers(wide: Pattern, narrow: Pattern): boolean {
  const path = [...narrow.folded.map((segment) => segment ?? ":"), ...(narrow.hasRest ? ["*"] : [])];
  return takesMethod(wide, narrow.method ?? wide.method ?? "") && matches(wide, wide.folded, path);
}

/** Checks and opens the `routes` among the options. */
export function openRouteEntries(parent: OwnOptions): RouteEntry[] {
  const { routes = {}, load: appLoad = 1 } = parent.options;
  if (Symbol.iterator in checkObject("routes", routes))
    throw invalidOption("routes", "a plain object", routes);
  const entries = Object.entries(routes).flatMap(([text, given]) => {
    const pattern = parsePattern("routes", text, EXPECTED);
    return given === undefined ? [] : { pattern, own: openEntry(parent, text, given) };
  });
  const loadOf = ({ kind, options }: OwnOptions): unknown =>
    kind === "refines" ? (options.load ?? appLoad) : appLoad;
  return entries.map(({ pattern, own }) => {
    // What the request would get without this entry: the app's load, or the options of a wider pattern.
    const wider = entries.filter((other) => other.own !== own && covers(other.pattern, pattern));
    const isCheaper = [appLoad, ...wider.map((other) => loadOf(other.own))].some(
      (other) => Number(loadOf(own)) < Number(other),
    );
    const losesBudget = wider.some((other) => other.own.kind !== "refines" && other.own.kind !== "exempts");
    return { pattern, own, isLenient: liftsSomething(own) || isCheaper || losesBudget };
  });
}
