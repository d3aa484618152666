import { sha256 } from "./sha256.js";

const encoder = new TextEncoder();

/** 128 bits of SHA-256 in hex. */
export function digest(text: string): string {
  // UTF-8 maps every lone surrogate to one character; JSON escapes keep them apart.
  const isPlain = !/[\ud800-\udfff"]/.test(text);
  const words = sha256(encoder.encode(isPlain ? text : JSON.stringify(text)));
  let hex = "";
  for (let index = 0; index < 4; index++) hex += (words[index] >>> 0).toString(16).padStart(8, "0");
  return hex;
}
