import type { Warnings } from "../shared/warnings.js";

/** An IPv6 address, or an IPv4 address in the form that a dual-stack server reports. */
const RAW_ADDRESS =
  /^(?:(?:[\da-f]{1,4}:){7}|(?:[\da-f]{1,4}(?::[\da-f]{1,4})*)?::(?:[\da-f]{1,4}:)*)[\da-f.]*(?:%\w+)?$/i;

/** How the addresses in use begin, which tells them from joined numbers such as "12::345". */
const ADDRESS_START = /^(?:::|[23f]\w{3}:)/i;

const LONGEST_ADDRESS = 64;

/** Tells when a limiter's method is given a name under which its gates count nobody. */
export class TenantNames {
  readonly #warnings: Warnings;
  /** What the gates' keys give: digests of a header, lists of parts, or anything else. */
  readonly #kinds = new Set<"header" | "list" | "other">();
  #hasWholeAddresses = false;
  #hasCallback = false;

  constructor(warnings: Warnings) {
    this.#warnings = warnings;
  }

  noteKey(parts: readonly unknown[], ipv6Subnet: number | undefined): void {
    this.#kinds.add(parts.length > 1 ? "list" : typeof parts[0] === "object" ? "header" : "other");
    this.#hasWholeAddresses ||= ipv6Subnet === 128;
    this.#hasCallback ||= parts.some((part) => typeof part === "function");
  }

  /** A program may charge tenants of its own beside a gate's. A gate tells of its own callback's addresses. */
  checkCharged(tenant: string): void {
    if (!this.#hasCallback && this.#isRawAddress(tenant)) this.#warn("a raw address", "{ ip }");
    else if (this.#kinds.size > 0 && !this.#fitsKey(tenant)) this.#kinds.add("other");
  }

  /** For a method that reads or changes a tenant. */
  check(tenant: string): void {
    if (this.#isRawAddress(tenant)) this.#warn("a raw address", "{ ip }");
    else if (this.#kinds.size === 0 || this.#fitsKey(tenant)) return;
    else if (this.#kinds.has("header")) this.#warn("a header's raw value", "{ header }");
    else this.#warn("one part of a key", "[each, part]");
  }

  #isRawAddress(tenant: string): boolean {
    if (typeof tenant !== "string" || tenant.length > LONGEST_ADDRESS || !tenant.includes(":")) return false;
    return (
      ADDRESS_START.test(tenant) &&
      RAW_ADDRESS.test(tenant) &&
      (!this.#hasWholeAddresses || tenant.includes("."))
    );
  }

  #fitsKey(tenant: string): boolean {
    const kinds = this.#kinds;
    if (kinds.has("other") || typeof tenant !== "string") return true;
    return (kinds.has("header") && tenant.startsWith("~")) || (kinds.has("list") && tenant.includes("|"));
  }

  #warn(given: string, source: string): void {
    this.#warnings.once(
      "LOADGATE_RAW_TENANT",
      `A limiter was given ${given}, but limit() counts that client under another name. Pass tenantOf(${source}), or the "tenant" of a decision.`,
    );
  }
}
