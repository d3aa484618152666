import { toLoad } from "../../algorithms/amounts.js";
import type { Rule } from "../../algorithms/rules.js";
import type { Terms } from "../../limiter/decision.js";
import type { Allowance } from "../../stores/store.js";

/** The constant header text of one limit. */
export interface QuotaText {
  /** As a structured-field string. */
  readonly name: string;
  readonly quota: string;
  readonly windowSeconds: number;
}

export interface TermsText {
  readonly allowance: Allowance;
  /** By limit name. A limit of `Infinity` has nothing to announce and is left out. */
  readonly quotas: ReadonlyMap<string, QuotaText>;
  readonly namedPolicy: string;
  readonly numberedPolicy: string;
}

const encoder = new TextEncoder();

/** Structured-field strings hold only printable ASCII, so the rest is percent-encoded. */
function toFieldString(text: string): string {
  const printable = text.replace(/[^\x20-\x7e]+/g, (run) =>
    Array.from(encoder.encode(run), (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`).join(
      "",
    ),
  );
  return `"${printable.replace(/["\\]/g, "\\$&")}"`;
}

/** Structured-field integers have at most 15 digits. */
export const LARGEST_INTEGER = 999_999_999_999_999;

function build({ rules, maxima, rates }: Terms, rename: (name: string) => string): TermsText {
  const quotas = new Map<string, QuotaText>();
  for (const [index, { name, windowMs }] of rules.entries()) {
    if (maxima[index] === Infinity) continue;
    const rate = (rates ?? maxima)[index];
    // What remains must not pass the quota, so a burst above the rate is given with the time that it takes to refill.
    const most = Math.max(rate, maxima[index]);
    const spanMs = most > rate ? (windowMs * most) / rate : windowMs;
    quotas.set(name, {
      name: toFieldString(rename(name)),
      quota: String(Math.floor(toLoad(most))),
      windowSeconds: Math.min(Math.ceil(spanMs / 1000), LARGEST_INTEGER),
    });
  }
  const listed = [...quotas.values()];
  return {
    allowance: { maxima, rates },
    quotas,
    namedPolicy: listed
      .map(({ name, quota, windowSeconds }) => `${name};q=${quota};w=${windowSeconds}`)
      .join(", "),
    numberedPolicy: listed.map(({ quota, windowSeconds }) => `${quota};w=${windowSeconds}`).join(", "),
  };
}

function areSame(a: readonly number[] | undefined, b: readonly number[] | undefined): boolean {
  return a === b || (a?.every((amount, index) => amount === b?.[index]) ?? false);
}

const built = new WeakMap<readonly Rule[], TermsText>();

export function textOf(terms: Terms): TermsText {
  const known = built.get(terms.rules);
  if (known && areSame(known.allowance.maxima, terms.maxima) && areSame(known.allowance.rates, terms.rates)) {
    return known;
  }
  const text = build(terms, (name) => name);
  built.set(terms.rules, text);
  return text;
}

/** The text of several budgets in one header. A name that is taken gets a number: `default-2`. */
export function textOfEach(budgets: readonly Terms[]): TermsText[] {
  const taken = new Set<string>();
  const claim = (name: string): string => {
    let free = name;
    for (let number = 2; taken.has(free.toLowerCase()); number++) free = `${name}-${number}`;
    taken.add(free.toLowerCase());
    return free;
  };
  return budgets.map((terms) => {
    if (terms.rules.some(({ name }) => taken.has(name.toLowerCase()))) return build(terms, claim);
    for (const { name } of terms.rules) claim(name);
    return textOf(terms);
  });
}
