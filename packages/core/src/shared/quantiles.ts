/** For each share, the value that has this share of the values before it. Empty without any values. */
export function quantiles(values: readonly number[], ...shares: number[]): number[] {
  const sorted = new Float64Array(values).sort();
  const placeOf = (share: number): number => Math.min(sorted.length - 1, Math.floor(share * sorted.length));
  return sorted.length > 0 ? shares.map((share) => sorted[placeOf(share)]) : [];
}
