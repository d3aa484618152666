import type { LimitPolicy } from "../../limiter/limit-policies.js";

/** The constant header text of one limit. */
export interface LimitText {
  /** Its name among all the limits on the request. */
  readonly name: string;
  /** The same as a structured-field string. */
  readonly quotedName: string;
  readonly quota: string;
  /** The parts of the latest item in the RateLimit field. */
  latest?: ItemParts;
}

/** An item of draft 11 without the last three digits of what remains, and the whole of it for when nothing does. */
interface ItemParts {
  readonly thousands: number;
  readonly reset: number;
  readonly start: string;
  readonly end: string;
  readonly spent: string;
}

/** The constant header text of one budget. */
export interface PolicyText {
  /** By the limiter's own name for each limit. A limit of `Infinity` has nothing to announce and is left out. */
  readonly limits: ReadonlyMap<string, LimitText>;
  readonly named: string;
  readonly numbered: string;
}

/** Structured-field strings hold only printable ASCII, so the rest is percent-encoded. */
function toFieldString(text: string): string {
  // Half a surrogate pair cannot be encoded, so it becomes the replacement character.
  const printable = text.replace(/\p{Cs}/gu, "\ufffd").replace(/[^ -~]+/g, encodeURIComponent);
  return `"${printable.replace(/["\\]/g, "\\$&")}"`;
}

/** Structured-field integers have at most 15 digits. */
export const LARGEST_INTEGER = 999_999_999_999_999;

function build(policies: readonly LimitPolicy[], names: readonly string[]): PolicyText {
  const limits = policies.map(({ quota, windowMs }, index) => ({
    name: names[index],
    quotedName: toFieldString(names[index]),
    quota: String(Math.floor(quota)),
    seconds: Math.min(Math.ceil(windowMs / 1000), LARGEST_INTEGER),
  }));
  return {
    limits: new Map(policies.map(({ name }, index) => [name, limits[index]])),
    named: limits.map(({ quotedName, quota, seconds }) => `${quotedName};q=${quota};w=${seconds}`).join(", "),
    numbered: limits.map(({ quota, seconds }) => `${quota};w=${seconds}`).join(", "),
  };
}

const built = new WeakMap<readonly LimitPolicy[], PolicyText>();

export function textOf(policies: readonly LimitPolicy[]): PolicyText {
  let text = built.get(policies);
  if (text === undefined) {
    text = build(
      policies,
      policies.map(({ name }) => name),
    );
    built.set(policies, text);
  }
  return text;
}

/** The text of several budgets in one header. A name that is taken gets a number: `default-2`. */
export function textOfEach(budgets: readonly (readonly LimitPolicy[])[]): PolicyText[] {
  const taken = new Set<string>();
  return budgets.map((policies) => {
    const names = policies.map(({ name }) => {
      let free = name;
      for (let number = 2; taken.has(free.toLowerCase()); number++) free = `${name}-${number}`;
      taken.add(free.toLowerCase());
      return free;
    });
    return names.every((name, index) => name === policies[index].name)
      ? textOf(policies)
      : build(policies, names);
  });
}
