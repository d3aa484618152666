import { isLoad, LOAD_EXPECTED } from "../../algorithms/amounts.js";
import { checkBoolean, checkInteger, checkOptionalFunction } from "../../shared/checks.js";
import { toMilliseconds } from "../../shared/duration.js";
import { invalidOption } from "../../shared/errors.js";
import { FieldWriter } from "../response/field-writer.js";
import { compileStyles } from "../response/rate-limit-fields.js";
import { RefusalText } from "../response/refusal-text.js";
import { compileSkipPaths } from "../routes/paths.js";
import { AccessList } from "../tenant/access-list.js";
import { type AddressReader, compileAddressReader } from "../tenant/client-address.js";
import { compileTenantReader, type TenantReader } from "../tenant/tenant.js";
import type { Adapter, Callback, HeaderStyle, HttpOptions } from "../types.js";
import type { BudgetSource } from "./own-options.js";

export const ADDRESS_OPTIONS = ["trustProxy", "ipHeader", "ipv6Subnet"] as const;
export const SKIP_OPTIONS = ["skip", "skipPaths", "enabled"] as const;
export const PIPELINE_OPTIONS = [
  ...ADDRESS_OPTIONS,
  ...SKIP_OPTIONS,
  ...[
    "load",
    "actualLoad",
    "key",
    "allow",
    "deny",
    "refundWhen",
    "wait",
    "headers",
    "status",
    "message",
    "onRefused",
    "dryRun",
  ],
] as const;

/** Options, validated and compiled once, for any number of requests. */
export class Plan<Request, Response> {
  readonly adapter: Adapter<Request, Response>;
  readonly options: HttpOptions<Request, Response>;
  readonly budget: BudgetSource<Request, Response>;
  readonly enabled: boolean;
  readonly dryRun: boolean;
  readonly skipsUrl: ((url: string) => boolean) | undefined;
  readonly skip: Callback<Request, Response, boolean> | undefined;
  readonly readAddress: AddressReader<Request>;
  readonly readTenant: TenantReader<Request, Response>;
  readonly allow: AccessList | undefined;
  readonly deny: AccessList | undefined;
  readonly load: number | Callback<Request, Response, number>;
  readonly actualLoad: HttpOptions<Request, Response>["actualLoad"];
  readonly waitMs: number;
  readonly styles: readonly HeaderStyle[];
  readonly fieldWriters: readonly FieldWriter[];
  readonly refusalText: RefusalText;
  readonly refundWhen: HttpOptions<Request, Response>["refundWhen"];

  constructor(
    adapter: Adapter<Request, Response>,
    options: HttpOptions<Request, Response>,
    budget: BudgetSource<Request, Response>,
  ) {
    const { enabled = true, dryRun = false, load = 1, wait = 0, headers = "draft-11" } = options;
    const { skipPaths, allow, deny, status, message } = options;
    if (typeof load !== "function" && !isLoad(load))
      throw invalidOption("load", `${LOAD_EXPECTED}, or a function`, load);
    if (status !== undefined) checkInteger("status", status, 400, 599);
    if (message !== undefined && typeof message !== "string" && typeof message !== "function") {
      throw invalidOption("message", 'text or a function (use "onRefused" for a body of your own)', message);
    }
    checkOptionalFunction("onRefused", options.onRefused);
    this.adapter = adapter;
    this.options = options;
    this.budget = budget;
    this.enabled = checkBoolean("enabled", enabled);
    this.dryRun = checkBoolean("dryRun", dryRun);
    this.skipsUrl = skipPaths === undefined ? undefined : compileSkipPaths(skipPaths);
    this.skip = checkOptionalFunction("skip", options.skip);
    this.readAddress = compileAddressReader(adapter, options);
    this.readTenant = compileTenantReader(adapter, options, this.readAddress);
    const isKeyCombined = Array.isArray(options.key) && options.key.length > 1;
    this.allow = allow === undefined ? undefined : new AccessList("allow", allow, isKeyCombined);
    this.deny = deny === undefined ? undefined : new AccessList("deny", deny, isKeyCombined);
    this.load = load;
    this.actualLoad = checkOptionalFunction("actualLoad", options.actualLoad);
    this.waitMs = toMilliseconds("wait", wait);
    this.styles = compileStyles(headers);
    this.fieldWriters = this.styles.map((style) => new FieldWriter(style));
    this.refusalText = new RefusalText(status);
    this.refundWhen = checkOptionalFunction("refundWhen", options.refundWhen);
  }
}
