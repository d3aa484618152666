import { describeValue } from "../shared/errors.js";
import type { Entry, Place } from "./place.js";
import { tidy } from "./scalars.js";

/** Notepad and PowerShell write UTF-16, which shows in its mark or in the zero half of the first character. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || first === 0) return "utf-16be";
  return (first === 0xff && second === 0xfe) || second === 0 ? "utf-16le" : "utf-8";
}

function decodeBytes(place: Place, bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw place.error(`The text is not valid ${encoding.toUpperCase()}. Save it as UTF-8.`);
  }
}

/** `JSON.parse` lets the last of two equal keys win without a word. The text is known to be valid. */
function rejectRepeatedKeys(place: Place, json: string): void {
  const open: Set<string>[] = [];
  let lastString = "";
  for (let index = 0; index < json.length; index++) {
    const character = json[index];
    if (character === "{") open.push(new Set());
    else if (character === "}") open.pop();
    else if (character === '"') {
      const start = index++;
      while (json[index] !== '"') index += json[index] === "\\" ? 2 : 1;
      lastString = json.slice(start, index + 1);
    } else if (character === ":") {
      const [keys, key] = [open[open.length - 1], JSON.parse(lastString) as string];
      if (keys.has(key)) {
        const line = json.slice(0, index).split("\n").length;
        throw place.error(
          `Line ${line} repeats the key ${describeValue(key)}. Keep one.`,
          "LOADGATE_DUPLICATE_NAME",
        );
      }
      keys.add(key);
    }
  }
}

function parseJson(place: Place, json: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(json);
  } catch (error) {
    throw place.error(`The text is not valid JSON. ${(error as Error).message}`);
  }
  rejectRepeatedKeys(place, json);
  return value;
}

/** Turns JSON, as text or bytes, into its value. Other text is a line, and anything else stays as it is. */
export function decodeSource({ place, value }: Entry): unknown {
  const text = value instanceof Uint8Array ? decodeBytes(place, value) : value;
  if (typeof text !== "string") return text;
  if (text.includes("\0"))
    throw place.error("The text looks like UTF-16 read as UTF-8. Pass the bytes instead.");
  const start = text.trimStart();
  if (start.startsWith("{")) return parseJson(place, text.replace(/^\ufeff+/, ""));
  if (/^(?:#|\/\/|\/\*|---|```|(?:default|resources) ?:)/i.test(start)) {
    throw place.error(
      "Text must be plain JSON or one line of limits. Parse YAML or JSON with comments first.",
    );
  }
  return text;
}

/** A variable holds only text, so a field's object or list may be written as JSON. */
export function decodeNested(entry: Entry): Entry {
  const { place, value } = entry;
  const text = typeof value === "string" ? tidy(value) : "";
  return /^[{[]/.test(text) ? { place, value: parseJson(place, text) } : entry;
}
