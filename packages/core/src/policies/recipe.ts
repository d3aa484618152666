import type { Logger } from "../shared/warnings.js";
import { isRecord } from "./fields.js";
import { foldName } from "./names.js";
import type { Entry } from "./place.js";
import { readText } from "./scalars.js";

/** What only code can give to a configuration. */
export interface Supplies {
  readonly parts?: Readonly<Record<string, object>>;
  readonly now?: () => number;
  readonly logger?: Logger;
}

/** Data that stands for a law, a callback or a part. Reloads compare the data, and make only what has changed. */
export class Recipe {
  readonly data: unknown;
  readonly make: (supplies: Supplies) => unknown;

  constructor(data: unknown, make: Recipe["make"]) {
    this.data = data;
    this.make = make;
  }

  toJSON(): unknown {
    return this.data;
  }
}

/** A copy of the data in which each recipe has been made. */
export function build(data: unknown, supplies: Supplies): unknown {
  if (data instanceof Recipe) return data.make(supplies);
  if (Array.isArray(data)) return data.map((item) => build(item, supplies));
  if (!isRecord(data)) return data;
  return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, build(value, supplies)]));
}

/** The name of one of the `parts` that the code gives. `otherwise` says what else could have stood here. */
export function readPart(entry: Entry, otherwise = ""): Recipe {
  const name = foldName(readText(entry, `${otherwise}the name of one of the "parts"`));
  return new Recipe(name, ({ parts = {} }) => {
    const found = Object.keys(parts).find((key) => foldName(key) === name);
    if (found !== undefined) return parts[found];
    const known = Object.keys(parts).join(", ") || "there are none";
    throw entry.place.expected(`${otherwise}one of the "parts" of createPolicies() (${known})`, entry.value);
  });
}
