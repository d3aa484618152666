import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";

const encoder = new TextEncoder();

/** 128 bits of SHA-256 in hex. Synchronous, which Web Crypto is not. */
export function digest(text: string): string {
  // UTF-8 maps every lone surrogate to one character; JSON escapes keep them apart.
  const isPlain = !/[\ud800-\udfff"]/.test(text);
  return bytesToHex(sha256(encoder.encode(isPlain ? text : JSON.stringify(text))).subarray(0, 16));
}
