/**
 * Writes a whole number below 2^53 for Lua's `struct.unpack`, which is quicker than decoding JSON. Clients send text
 * as UTF-8, so no byte may have its top bit set. The first `I7` therefore has the number without those bits, and the
 * second has them moved down by seven: the number is the first plus 128 times the second.
 */
export function packNumber(number: number): string {
  const low = number >>> 0;
  const high = (number - low) / 2 ** 32;
  // biome-ignore format: one row for each integer
  return String.fromCharCode(
    low & 127, (low >> 8) & 127, (low >> 16) & 127, (low >> 24) & 127, high & 127, (high >> 8) & 127, high >> 16,
    (low >> 7) & 1, (low >> 15) & 1, (low >> 23) & 1, low >>> 31, (high >> 7) & 1, (high >> 15) & 1, 0,
  );
}
