// SHA-256 as FIPS 180-4 defines it. Web Crypto has no synchronous digest, and a library would take 2 KB of a Worker.

const PRIMES: number[] = [];
for (let candidate = 2; PRIMES.length < 64; candidate++)
  if (PRIMES.every((prime) => candidate % prime !== 0)) PRIMES.push(candidate);

const fractionBits = (root: number): number => (root % 1) * 2 ** 32;
const INITIAL_HASH = Int32Array.from(PRIMES.slice(0, 8), (prime) => fractionBits(Math.sqrt(prime)));
const ROUND_CONSTANTS = Int32Array.from(PRIMES, (prime) => fractionBits(Math.cbrt(prime)));
const schedule = new Int32Array(64);

const rotate = (word: number, bits: number): number => (word >>> bits) | (word << (32 - bits));

/** Mixes the block that is in the first 16 words of `schedule` into `hash`. */
function compress(hash: Int32Array): void {
  let [a, b, c, d, e, f, g, h] = hash;
  for (let round = 0; round < 64; round++) {
    if (round >= 16) {
      const far = schedule[round - 15];
      const near = schedule[round - 2];
      schedule[round] =
        schedule[round - 16] +
        (rotate(far, 7) ^ rotate(far, 18) ^ (far >>> 3)) +
        schedule[round - 7] +
        (rotate(near, 17) ^ rotate(near, 19) ^ (near >>> 10));
    }
    const choice = (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + ((e & f) ^ (~e & g));
    const first = (h + choice + ROUND_CONSTANTS[round] + schedule[round]) | 0;
    const second = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c));
    h = g;
    g = f;
    f = e;
    e = (d + first) | 0;
    d = c;
    c = b;
    b = a;
    a = (first + second) | 0;
  }
  for (const [index, word] of [a, b, c, d, e, f, g, h].entries()) hash[index] += word;
}

/** The digest's eight words. */
export function sha256(bytes: Uint8Array): Int32Array {
  const hash = INITIAL_HASH.slice();
  // The message, a set bit, zeros, and the length in bits as the last two words.
  const words = Math.ceil((bytes.length + 9) / 64) * 16;
  for (let start = 0; start < words * 4; start += 64) {
    schedule.fill(0, 0, 16);
    for (let at = start; at < start + 64 && at <= bytes.length; at++)
      schedule[(at >> 2) & 15] |= (at < bytes.length ? bytes[at] : 0x80) << (24 - 8 * (at & 3));
    if (start + 64 === words * 4) {
      schedule[14] = bytes.length / 2 ** 29;
      schedule[15] = bytes.length * 8;
    }
    compress(hash);
  }
  return hash;
}
