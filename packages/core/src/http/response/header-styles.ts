import { checkChoice } from "../../shared/checks.js";
import { LoadgateError } from "../../shared/errors.js";
import type { HeaderStyle } from "../types.js";

const LEGACY_FIELDS = ["X-RateLimit-Limit", "X-RateLimit-Remaining", "X-RateLimit-Reset"];

/** The fields of each style. Where two share a field, the later one here is written last and wins. */
export const FIELDS: Readonly<Record<HeaderStyle, readonly string[]>> = {
  legacy: LEGACY_FIELDS,
  "legacy-seconds": LEGACY_FIELDS,
  "draft-6": ["RateLimit-Limit", "RateLimit-Remaining", "RateLimit-Reset", "RateLimit-Policy"],
  "draft-7": ["RateLimit", "RateLimit-Policy"],
  "draft-11": ["RateLimit", "RateLimit-Policy"],
  "draft-12": ["RateLimit", "RateLimit-Policy"],
};
export const STYLES = Object.keys(FIELDS) as readonly HeaderStyle[];

export function compileStyles(headers: HeaderStyle | readonly HeaderStyle[] | false): HeaderStyle[] {
  if (headers === false) return [];
  const wanted = [headers].flat().map((style) => checkChoice("headers", style, STYLES));
  const styles = STYLES.filter((style) => wanted.includes(style));
  for (const style of styles) {
    const [field] = FIELDS[style];
    const first = styles.find((each) => FIELDS[each][0] === field);
    const message = `Option "headers" lists "${first}" and "${style}", which both write the ${field} field. Keep one.`;
    if (first !== style) throw new LoadgateError("LOADGATE_CONFLICTING_OPTIONS", message);
  }
  return styles;
}
