const COUNTERS = 4096;

/**
 * Counts the changes that this process makes to tenants, through whichever limiter or store object. Tenants share
 * counters, which bounds the memory, and costs a flood one more call when another tenant changes.
 */
let counts: Uint32Array | undefined;

function counterOf(limiter: string, key: string): number {
  const text = limiter + key;
  let hash = 0;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x9e3779b1);
  return (hash >>> 16) % COUNTERS;
}

export function noteChange(limiter: string, key: string): void {
  counts ??= new Uint32Array(COUNTERS);
  counts[counterOf(limiter, key)]++;
}

export function changesOf(limiter: string, key: string): number {
  return counts?.[counterOf(limiter, key)] ?? 0;
}
