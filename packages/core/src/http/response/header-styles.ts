import { checkChoice } from "../../shared/checks.js";
import { LoadgateError } from "../../shared/errors.js";
import type { HeaderStyle } from "../types.js";

/** The fields of each style. Where two share a field, the later one here is written last and wins. */
export const FIELDS: Readonly<Record<HeaderStyle, readonly string[]>> = {
  legacy: ["X-RateLimit-Limit", "X-RateLimit-Remaining", "X-RateLimit-Reset"],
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
  const [first, second] = styles.filter((style) => FIELDS[style].includes("RateLimit"));
  if (second === undefined) return styles;
  const message = `Option "headers" lists "${first}" and "${second}", which both write the RateLimit field. Keep one.`;
  throw new LoadgateError("LOADGATE_CONFLICTING_OPTIONS", message);
}
