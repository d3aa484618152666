import type { Quota } from "../pacing/feedback.js";
import { type Item, nameOf, parseItems, splitPair } from "./items.js";
import { readAmount, readSeconds, readWait } from "./values.js";

/** Header values by lower-case name. */
export type Fields = ReadonlyMap<string, string>;

type Reading = Omit<Quota, "remaining"> & { readonly remaining: number | undefined };

const UNNAMED = "default";
/** Shopify's buckets, whatever their size, drain in this time. */
const SHOPIFY_DRAIN_MS = 20_000;
const COUNTER_FIELD = /^((?:x-)?rate-?limit-)(?:remaining|used)(-.+)?$/;

/** Drafts 8 to 12: `"minute";r=17;t=23` or `"minute";a=17;w=23;c=5`. */
function readNamed(items: readonly Item[], policies: readonly Item[]): Reading[] {
  const policyByName = new Map(policies.map((policy) => [nameOf(policy).toLowerCase(), policy.parameters]));
  return items.map((item) => {
    const name = nameOf(item).toLowerCase();
    const { parameters } = item;
    const policy = policyByName.get(name);
    return {
      name,
      limit: readAmount(policy?.get("q")),
      remaining: readAmount(parameters.get("r") ?? parameters.get("a")),
      resetInMs: readSeconds(parameters.get("t") ?? parameters.get("w") ?? policy?.get("w")),
      cost: readAmount(parameters.get("c")),
    };
  });
}

/** Draft 7: `limit=120, remaining=17, reset=23`. */
function readDictionary(items: readonly Item[], serverTime: number): Reading {
  const members = new Map(items.map(({ value }) => splitPair(value)));
  return {
    name: UNNAMED,
    limit: readAmount(members.get("limit")),
    remaining: readAmount(members.get("remaining")),
    resetInMs: readWait(members.get("reset"), serverTime),
  };
}

/** A field that two limiters have both written holds a list. A date has a comma of its own. */
function valuesOf(field: string | undefined): string[] {
  if (field === undefined) return [];
  return /^[a-z]+,/i.test(field) ? [field] : parseItems(field).map(({ value }) => value);
}

/** Draft 6 and the `X-RateLimit-*` family, where a suffix such as `-tokens` names a further quota. */
function readFamily(fields: Fields, prefix: string, suffix: string, serverTime: number): Reading[] {
  const [limits, remainders, uses, resets, delays] = [
    "limit",
    "remaining",
    "used",
    "reset",
    "reset-after",
  ].map((part) => valuesOf(fields.get(prefix + part + suffix)));
  const name = suffix.slice(1) || fields.get(`${prefix}bucket`) || fields.get(`${prefix}resource`) || UNNAMED;
  return (remainders.length > 0 ? remainders : uses).map((_, index) => {
    const limit = readAmount(limits[index]);
    const used = readAmount(uses[index]);
    const unused = limit === undefined || used === undefined ? undefined : Math.max(0, limit - used);
    return {
      name,
      limit,
      remaining: readAmount(remainders[index]) ?? unused,
      resetInMs: readSeconds(delays[index]) ?? readWait(resets[index], serverTime),
    };
  });
}

function readFamilies(fields: Fields, serverTime: number): Reading[] {
  // Sorted, draft 6 comes before the legacy fields, whose epoch reset is less exact.
  return [...fields.keys()].sort().flatMap((field) => {
    const [, prefix, suffix = ""] = COUNTER_FIELD.exec(field) ?? [];
    return prefix ? readFamily(fields, prefix, suffix, serverTime) : [];
  });
}

/** `32/40` is the used part of a leaky bucket. */
function readShopify(field = ""): Reading[] {
  const [used, limit] = field.split("/", 2).map((part) => readAmount(part.trim()));
  if (used === undefined || !limit) return [];
  const remaining = Math.max(0, limit - used);
  // A full bucket has room again after one call has leaked out.
  const resetInMs = Math.ceil(((remaining < 1 ? 1 : used) * SHOPIFY_DRAIN_MS) / limit);
  return [{ name: UNNAMED, limit, remaining, resetInMs }];
}

export function readQuotas(fields: Fields, serverTime: number): Quota[] {
  const items = parseItems(fields.get("ratelimit"));
  const policies = parseItems(fields.get("ratelimit-policy"));
  const windowByLimit = new Map(policies.map(({ value, parameters }) => [value, parameters.get("w")]));
  const readings = [
    ...readNamed(items, policies),
    readDictionary(items, serverTime),
    ...readFamilies(fields, serverTime),
    ...readShopify(fields.get("x-shopify-shop-api-call-limit")),
  ];
  const quotas = new Map<string, Quota>();
  const remainders = new Set<number>();
  for (const { remaining, ...reading } of readings) {
    if (remaining === undefined) continue;
    const { name = UNNAMED, limit, resetInMs = readSeconds(windowByLimit.get(String(limit))) } = reading;
    // Servers send one quota in several styles.
    if (name === UNNAMED && remainders.has(remaining)) continue;
    remainders.add(remaining);
    if (remaining < (quotas.get(name)?.remaining ?? Infinity)) {
      quotas.set(name, { ...reading, remaining, resetInMs });
    }
  }
  return [...quotas.values()];
}
