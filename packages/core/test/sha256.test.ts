import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { digest } from "../src/shared/digest.js";
import { sha256 } from "../src/shared/sha256.js";

const toHex = (words: Int32Array) => Buffer.from(words.buffer).swap32().toString("hex");

test("agrees with Node's SHA-256 at every length around the padding, and on a long message", () => {
  for (const length of [...Array(300).keys(), 100_000]) {
    const bytes = Uint8Array.from({ length }, (_, index) => index * 151 + length);
    expect(toHex(sha256(bytes)), `${length} bytes`).toBe(createHash("sha256").update(bytes).digest("hex"));
  }
});

test("a digest is the first 128 bits, with leading zeros kept", () => {
  for (let number = 0; number < 200; number++) {
    const text = `clé ${number}`;
    expect(digest(text)).toBe(createHash("sha256").update(text).digest("hex").slice(0, 32));
  }
});
