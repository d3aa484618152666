import { checkInteger } from "../../shared/checks.js";
import { digest } from "../../shared/digest.js";
import { invalidArgument, invalidOption } from "../../shared/errors.js";
import { andThen, isPromise, type MaybePromise } from "../../shared/maybe-promise.js";
import { isTooLong, LARGEST_TENANT_BYTES } from "../../shared/tenant-key.js";
import { rejectUnknownOptions } from "../../shared/unknown-options.js";
import type { Warnings } from "../../shared/warnings.js";
import { type AnyOptions, type Incoming, type Reader, routeOf } from "../incoming.js";
import { warnOfAddressAsKey, watchKey } from "../mistakes/keys.js";
import { canonicalPath } from "../routes/paths.js";
import type { KeyPart } from "../types.js";
import { tenantOfAddress } from "./address.js";
import type { AddressReader } from "./client-address.js";
import { checkHeaderName, readHeader } from "./request-headers.js";

// Tenants that begin with "~" are made here. A user's value that begins with one gets a second, so
// nothing a client sends can name another key space. Shared stores keep these names: do not change them.
const NO_ADDRESS = "~no-address";
export const FALLBACK_PREFIX = "~ip:";
const SECRET_PREFIX = "~key:";

export const DEFAULT_SUBNET = 56;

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

export function joinParts(parts: readonly string[]): string {
  return parts.map((part) => part.replace(/[|\\]/g, "\\$&")).join("|");
}

/** The parts of a combined tenant that stand for the value of a header. */
export function secretPartsOf(combined: string): string[] {
  return (combined.match(/(?:[^|\\]|\\.)+/gs) ?? []).filter((part) => part.startsWith(SECRET_PREFIX));
}

const KEY_EXPECTED = '"ip", "path", "route", "method", "global", { header }, a function, or a list of these';

export function partsOfKey({ key = "ip" }: AnyOptions): readonly KeyPart<object, unknown>[] {
  return Array.isArray(key) ? key : [key as KeyPart<object, unknown>];
}

/** The request headers from which these options read a tenant. */
export function headersOfKey(options: AnyOptions): string[] {
  const { trustProxy, ipHeader = trustProxy ? "x-forwarded-for" : undefined } = options;
  const names = partsOfKey(options).map((part) => (typeof part === "object" ? part?.header : undefined));
  return [...names, ipHeader].filter((name) => typeof name === "string").map((name) => name.toLowerCase());
}

export function compileTenantReader(
  options: AnyOptions,
  readAddress: AddressReader,
  warnings: Warnings,
): Reader<string> {
  const { ipv6Subnet = DEFAULT_SUBNET } = options;
  checkInteger("ipv6Subnet", ipv6Subnet, 1, 128);

  const byAddress = (incoming: Incoming): string => {
    const address = readAddress(incoming);
    if (address !== undefined) return tenantOfAddress(address, ipv6Subnet);
    // A socket that has closed has no address, and its request is about to be dropped.
    if (incoming.adapter.isGone?.(incoming.request, incoming.response)) return NO_ADDRESS;
    const fix = 'Set "ipHeader" or "trustProxy" if a proxy knows it, or choose another "key".';
    warnings.once(
      "LOADGATE_NO_ADDRESS",
      `A request has no client address. All such share one budget. ${fix}`,
    );
    return NO_ADDRESS;
  };

  const byValue = (value: unknown, incoming: Incoming): string => {
    if (value === undefined || value === null || value === "") return FALLBACK_PREFIX + byAddress(incoming);
    if (value === "undefined") {
      const fix = 'Read the body or the user before the limit (in Fastify, with a later "hook").';
      warnings.once(
        "LOADGATE_UNDEFINED_KEY",
        `"key" gave the text "undefined", so all such requests share one budget. ${fix}`,
      );
    }
    if (typeof value === "string") return tenantOfValue(value);
    if (typeof value === "bigint" || Number.isFinite(value)) return String(value);
    throw invalidArgument('The result of "key"', "a string, a number or nothing", value);
  };

  const compilePart = (part: KeyPart<object, unknown>): Reader<string> => {
    if (part === "ip") return byAddress;
    if (part === "path") return ({ adapter, request }) => canonicalPath(adapter.url(request));
    if (part === "route") return (incoming) => byValue(routeOf(incoming), incoming);
    // HEAD runs the GET handler, so it must not double the budget.
    if (part === "method")
      return ({ adapter, request }) => (adapter.method(request) === "HEAD" ? "GET" : adapter.method(request));
    if (part === "global") return () => "global";
    if (typeof part === "function") {
      const watch = watchKey(`${part}`, ipv6Subnet, warnings);
      return (incoming) =>
        andThen(part(incoming.request, incoming.response), (value) => {
          const tenant = byValue(value, incoming);
          watch(value, incoming);
          return tenant;
        });
    }
    if (typeof part !== "object" || part === null || Array.isArray(part))
      throw invalidOption("key", KEY_EXPECTED, part);
    rejectUnknownOptions(part, ["header"], "key.");
    const name = checkHeaderName("key.header", part.header);
    if (/forwarded|-ip$/.test(name)) warnOfAddressAsKey(warnings);
    const watch = watchKey(name, ipv6Subnet, warnings);
    return (incoming) => {
      const secret = readHeader(incoming, name);
      watch(secret && true, incoming);
      return secret ? tenantOfSecret(secret) : byValue(undefined, incoming);
    };
  };

  const readers = partsOfKey(options).map(compilePart);
  if (readers.length === 0) throw invalidOption("key", KEY_EXPECTED, options.key);
  if (readers.length === 1) return readers[0];

  // One after another, so that a failing part leaves no promise of another unhandled.
  const readOn = (values: string[], incoming: Incoming): MaybePromise<string> => {
    while (values.length < readers.length) {
      const value = readers[values.length](incoming);
      if (isPromise(value)) return andThen(value, (late) => readOn([...values, late], incoming));
      values.push(value);
    }
    return joinParts(values);
  };
  return (incoming) => readOn([], incoming);
}
