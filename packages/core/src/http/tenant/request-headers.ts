import { invalidOption } from "../../shared/errors.js";
import type { Incoming } from "../incoming.js";

export function checkHeaderName(option: string, name: unknown): string {
  if (typeof name === "string" && /^[\w!#$%&'*+.^`|~-]+$/.test(name)) return name.toLowerCase();
  throw invalidOption(option, "the name of a header", name);
}

export function readHeader({ adapter, request }: Incoming, name: string): string | undefined {
  const value = adapter.header(request, name);
  if (typeof value === "string") return value;
  return Array.isArray(value) ? value.join(", ") : undefined;
}
