import { checkInteger } from "../../shared/checks.js";
import { digest } from "../../shared/digest.js";
import { invalidArgument, invalidOption } from "../../shared/errors.js";
import { andThen, isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import { isTooLong, LARGEST_TENANT_BYTES } from "../../shared/tenant-key.js";
import { rejectUnknownOptions } from "../../shared/unknown-options.js";
import type { Warnings } from "../../shared/warnings.js";
import { canonicalPath } from "../routes/paths.js";
import type { Adapter, HttpOptions, KeyPart } from "../types.js";
import { tenantOfAddress } from "./address.js";
import type { AddressReader } from "./client-address.js";
import { checkHeaderName, readHeader } from "./request-headers.js";

// Tenants that begin with "~" are made here. A user's value that begins with one gets a second, so
// nothing a client sends can name another key space. Shared stores keep these names: do not change them.
const NO_ADDRESS = "~no-address";
const FALLBACK_PREFIX = "~ip:";
const SECRET_PREFIX = "~key:";

/** Whether the text is a tenant's name with a part made here, rather than the value of a key. */
export function isMadeTenant(text: string): boolean {
  return /(?:^|\|)~(?:~|no-address|ip:|key:)/.test(text);
}

export function tenantOfValue(value: string): string {
  return value.startsWith("~") ? `~${value}` : value;
}

export function tenantOfSecret(secret: string): string {
  // The stand-in is refused for its length just the same, and gives nothing away in events.
  return SECRET_PREFIX + (isTooLong(secret) ? "?".repeat(LARGEST_TENANT_BYTES) : digest(secret));
}

function combine(parts: readonly string[]): string {
  return parts.map((part) => part.replace(/[|\\]/g, "\\$&")).join("|");
}

/** The parts of a combined tenant that stand for the value of a header. */
export function secretPartsOf(combined: string): string[] {
  return (combined.match(/(?:[^|\\]|\\.)+/gs) ?? []).filter((part) => part.startsWith(SECRET_PREFIX));
}

export type TenantReader<Request, Response> = (
  request: Request,
  response: Response,
  warnings: Warnings,
) => MaybePromise<string>;

const KEY_EXPECTED = '"ip", "path", "route", "method", "global", { header }, a function, or a list of these';

export function compileTenantReader<Request, Response>(
  adapter: Adapter<Request, Response>,
  { key = "ip", ipv6Subnet = 56 }: HttpOptions<Request, Response>,
  readAddress: AddressReader<Request>,
): TenantReader<Request, Response> {
  checkInteger("ipv6Subnet", ipv6Subnet, 1, 128);

  const byAddress = (request: Request, warnings: Warnings): string => {
    const address = readAddress(request, warnings);
    if (address !== undefined) return tenantOfAddress(address, ipv6Subnet);
    const fix = 'Set "ipHeader" or "trustProxy" if a proxy knows it, or choose another "key".';
    warnings.once(
      "LOADGATE_NO_ADDRESS",
      `A request has no client address, or its client has already gone. All such share one budget. ${fix}`,
    );
    return NO_ADDRESS;
  };

  const byValue = (value: unknown, request: Request, warnings: Warnings): string => {
    if (value === undefined || value === null || value === "")
      return FALLBACK_PREFIX + byAddress(request, warnings);
    if (typeof value === "string") return tenantOfValue(value);
    if (typeof value === "bigint" || Number.isFinite(value)) return String(value);
    throw invalidArgument('The result of "key"', "a string, a number or nothing", value);
  };

  const compilePart = (part: KeyPart<Request, Response>): TenantReader<Request, Response> => {
    if (part === "ip") return (request, _response, warnings) => byAddress(request, warnings);
    if (part === "path") return (request) => canonicalPath(adapter.url(request));
    if (part === "route")
      return (request, _response, warnings) => byValue(adapter.route(request), request, warnings);
    // HEAD runs the GET handler, so it must not double the budget.
    if (part === "method")
      return (request) => (adapter.method(request) === "HEAD" ? "GET" : adapter.method(request));
    if (part === "global") return () => "global";
    if (typeof part === "function") {
      return (request, response, warnings) =>
        andThen(part(request, response), (value) => byValue(value, request, warnings));
    }
    if (typeof part !== "object" || part === null || Array.isArray(part))
      throw invalidOption("key", KEY_EXPECTED, part);
    rejectUnknownOptions(part, ["header"], "key.");
    const name = checkHeaderName("key.header", part.header);
    return (request, _response, warnings) => {
      const secret = readHeader(adapter, request, name);
      return secret ? tenantOfSecret(secret) : byValue(undefined, request, warnings);
    };
  };

  const parts: readonly KeyPart<Request, Response>[] = Array.isArray(key) ? key : [key];
  if (parts.length === 0) throw invalidOption("key", KEY_EXPECTED, key);
  const readers = parts.map(compilePart);
  if (readers.length === 1) return readers[0];

  // One after another, so that a failing part leaves no promise of another unhandled.
  const readOn = (
    values: string[],
    request: Request,
    response: Response,
    warnings: Warnings,
  ): MaybePromise<string> => {
    while (values.length < readers.length) {
      const value = readers[values.length](request, response, warnings);
      if (isPromise(value))
        return andThen(value, (late) => readOn([...values, late], request, response, warnings));
      values.push(value);
    }
    return combine(values);
  };
  return (request, response, warnings) => readOn([], request, response, warnings);
}
