import type { LimitSizes } from "../algorithms/charge.js";

function areEqual(a: readonly number[] = [], b: readonly number[] = []): boolean {
  return a === b || (a.length === b.length && a.every((value, index) => value === b[index]));
}

/** Whether two charges allow a tenant the same. They do not after a change of plan, say. */
export function areSameSizes(a: LimitSizes, b: LimitSizes): boolean {
  return areEqual(a.maxima, b.maxima) && areEqual(a.rates, b.rates) && areEqual(a.parameters, b.parameters);
}
