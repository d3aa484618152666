/** Part of the stored format, like everything in this file: a change would strand every key. */
const TAGS = 1024;
export const TAG_TEXTS: readonly string[] = Array.from(
  { length: TAGS },
  (_, tag) => `{${tag.toString(16).padStart(3, "0")}}`,
);

/** UTF-8 would turn every lone surrogate into the same character. */
const UNSAFE_IN_TENANT = /[%\p{Surrogate}]/gu;
const UNSAFE_IN_NAME = /[%:\p{Surrogate}]/gu;
const UNSAFE_IN_PREFIX = /[%{}\p{Surrogate}]/gu;
const MAY_BE_UNSAFE = /[%\ud800-\udfff]/;

function escapeUnit(unit: string): string {
  const code = unit.charCodeAt(0).toString(16).toUpperCase();
  return code.length > 2 ? `%u${code}` : `%${code}`;
}

/** Which hash tag a tenant's keys carry: 32-bit FNV-1a over UTF-16 units, folded to 10 bits. */
export function tagOf(tenant: string): number {
  let hash = 0x811c9dc5;
  for (let index = 0; index < tenant.length; index++) {
    hash = Math.imul(hash ^ tenant.charCodeAt(index), 0x01000193);
  }
  return (hash ^ (hash >>> 10) ^ (hash >>> 20)) & (TAGS - 1);
}

/**
 * Names keys `<prefix>{<tag>}<kind>:<name>:<tenant>`. Redis hashes only the first pair of braces, so those
 * in a name or a tenant do no harm, and a tenant's keys of every kind share a slot.
 */
export class KeySpace {
  readonly #prefix: string;
  readonly #infix: string;

  /** `kind` is one letter, such as `b` for budgets and `r` for receipts. */
  constructor(prefix: string, kind: string, name: string) {
    this.#prefix = prefix.replace(UNSAFE_IN_PREFIX, escapeUnit);
    this.#infix = `${kind}:${name.replace(UNSAFE_IN_NAME, escapeUnit)}:`;
  }

  keyOf(tenant: string, tag: number = tagOf(tenant)): string {
    const safe = MAY_BE_UNSAFE.test(tenant) ? tenant.replace(UNSAFE_IN_TENANT, escapeUnit) : tenant;
    return this.#prefix + TAG_TEXTS[tag] + this.#infix + safe;
  }
}
