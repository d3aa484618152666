import { checkName, checkObject } from "../shared/checks.js";
import { checkOptions } from "../shared/unknown-options.js";
import { compilePolicy } from "./compile.js";
import { DEFAULT, readTable } from "./config.js";
import { type Entry, Place } from "./place.js";
import { tidy } from "./scalars.js";
import type { PoliciesConfig } from "./types.js";

const SEPARATOR = "__";
/** As deep as a policy goes, as in `SEARCH__MAX_LOAD__FAST__LATENCY`. */
const MOST_PARTS = 4;
const LONGEST_VARIABLE = 255;

/** The field that a resource's own variable sets. Being in lower case, it comes from no other variable. */
const LINE = "limits";

class Variable extends Place {
  override at(key: string | number): Place {
    return key === LINE ? this : new Variable(this.path + SEPARATOR + key);
  }
}

interface Branch {
  [key: string]: Branch | string;
}

/** The branches have no prototype, so `__proto__` and `constructor` are keys like any other. */
function plant(root: Branch, path: readonly string[], value: string, place: Place): void {
  let branch: Branch | string = root;
  for (const key of path.slice(0, -1)) {
    if (typeof branch === "string") break;
    branch[key] ??= Object.create(null) as Branch;
    branch = branch[key];
  }
  const last = path[path.length - 1];
  if (typeof branch === "string" || last in branch) {
    throw place.error("Another variable sets the same thing. Keep one.", "LOADGATE_DUPLICATE_NAME");
  }
  branch[last] = value;
}

/**
 * Reads a configuration from variables such as `LOADGATE_POLICY_DEFAULT=100/1m`, `LOADGATE_POLICY_SEARCH=10/s` and
 * `LOADGATE_POLICY_SEARCH__STRICT=true`. Errors name the variable. An object or a list may be written as JSON, and an
 * empty variable counts as not set.
 */
export function policiesFromEnv(env: object, options: { prefix?: string } = {}): PoliciesConfig {
  checkOptions(options, ["prefix"]);
  const given = checkName("prefix", options.prefix ?? "LOADGATE_POLICY_").toUpperCase();
  const prefix = given.endsWith("_") ? given : `${given}_`;
  const root: Branch = Object.create(null);
  for (const [variable, value] of Object.entries(checkObject("env", env))) {
    const name = tidy(variable).toUpperCase();
    // Compose files and CI turn a variable that is not set into an empty one.
    if (!name.startsWith(prefix) || value === undefined || tidy(String(value)) === "") continue;
    const place = new Place(name.slice(0, LONGEST_VARIABLE));
    const path = name.slice(prefix.length).split(SEPARATOR, MOST_PARTS + 1);
    if (name.length > LONGEST_VARIABLE || path.length > MOST_PARTS || path.includes("")) {
      throw place.error(`Name it ${prefix}RESOURCE or ${prefix}RESOURCE${SEPARATOR}FIELD.`);
    }
    // A resource's own variable is its line, beside which others may set fields, unless it is a whole policy in JSON.
    const isLine = path.length === 1 && !tidy(String(value)).startsWith("{");
    plant(root, isLine ? [path[0], LINE] : path, String(value), place);
  }
  const entries = Object.entries(root).map(([key, value]): [string, Entry] => [
    key,
    { place: new Variable(prefix + key), value },
  ]);
  const defaultEntry = entries.find(([key]) => key === DEFAULT.toUpperCase())?.[1];
  if (!defaultEntry)
    throw new Place(`${prefix}DEFAULT`).error('It is not set. Give limits such as "100/1m", or "off".');
  const resources = entries.filter(([, entry]) => entry !== defaultEntry);
  for (const [name, policy] of readTable(defaultEntry, resources)) compilePolicy(policy, name);
  const values = resources.map(([key, { value }]) => [key, value]);
  return { default: defaultEntry.value, resources: Object.fromEntries(values) } as PoliciesConfig;
}
