import { toLoad } from "../budget/amounts.js";
import type { Rule } from "../budget/rules.js";
import type { Terms } from "../budget/verdict.js";

/** The constant header text of one limit. */
export interface QuotaText {
  /** As a structured-field string. */
  readonly name: string;
  readonly quota: string;
  readonly windowSeconds: number;
}

export interface TermsText {
  readonly maxima: readonly number[];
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

function build({ rules, maxima }: Terms, rename: (name: string) => string): TermsText {
  const quotas = new Map<string, QuotaText>();
  for (const [index, { name, windowMs }] of rules.entries()) {
    if (maxima[index] === Infinity) continue;
    const quota = String(Math.floor(toLoad(maxima[index])));
    quotas.set(name, { name: toFieldString(rename(name)), quota, windowSeconds: Math.ceil(windowMs / 1000) });
  }
  const listed = [...quotas.values()];
  return {
    maxima,
    quotas,
    namedPolicy: listed
      .map(({ name, quota, windowSeconds }) => `${name};q=${quota};w=${windowSeconds}`)
      .join(", "),
    numberedPolicy: listed.map(({ quota, windowSeconds }) => `${quota};w=${windowSeconds}`).join(", "),
  };
}

const built = new WeakMap<readonly Rule[], TermsText>();

export function textOf(terms: Terms): TermsText {
  const known = built.get(terms.rules);
  if (
    known?.maxima === terms.maxima ||
    known?.maxima.every((maximum, index) => maximum === terms.maxima[index])
  ) {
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
