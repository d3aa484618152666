import { waitUntil } from "cloudflare:workers";
import { LoadgateError } from "@loadgate/core";
import type {
  Charge,
  ChargeChange,
  ChargeId,
  Limit,
  LimitUsage,
  OpenStore,
  OpenStoreOptions,
  StoreDecision,
  StoreSettings,
  TenantChange,
  TenantSizes,
} from "@loadgate/core/internal";
import type { LoadgateObject } from "./object.js";
import type { Answer, Call, Operation } from "./protocol.js";

export type Namespace = DurableObjectNamespace<LoadgateObject>;

const LONGEST_HISTORY = 4;

function namesOf(limits: readonly Limit[]): string {
  return JSON.stringify(limits.map(({ name }) => name));
}

/** Sends each of a limiter's calls to the tenant's object. */
export class OpenObjectStore implements OpenStore {
  readonly #namespace: () => Namespace;
  readonly #name: string;
  readonly #now: (() => number) | undefined;
  #history: Call["history"] = [];
  readonly close: () => void;

  constructor(namespace: () => Namespace, options: OpenStoreOptions, onClose: () => void) {
    this.#namespace = namespace;
    this.#name = options.name;
    this.#now = options.now;
    this.close = onClose;
    this.configure(options);
  }

  decide(charge: Charge): Promise<StoreDecision> {
    return this.#send(charge.key, { method: "decide", claim: charge }) as Promise<StoreDecision>;
  }

  correct(correction: ChargeChange): Promise<ChargeId | undefined> {
    return this.#send(correction.key, { method: "correct", correction }) as Promise<ChargeId | undefined>;
  }

  read(query: TenantSizes): Promise<LimitUsage[]> {
    return this.#send(query.key, { method: "read", query }) as Promise<LimitUsage[]>;
  }

  async block(key: string, durationMs: number): Promise<void> {
    await this.#send(key, { method: "block", durationMs });
  }

  async reset(key: string): Promise<void> {
    await this.#send(key, { method: "reset" });
  }

  async change(key: string, change: TenantChange): Promise<void> {
    if (await this.#send(key, { method: "change", change })) return;
    const message =
      "The Durable Object still runs an earlier release, and has ignored the change. Try again after the deploy.";
    throw new LoadgateError("LOADGATE_UNSUPPORTED", message);
  }

  configure({ limits }: StoreSettings): void {
    // A function cannot be sent, and each charge carries its sizes anyway.
    const plain = limits.map(
      (limit): Limit => ({
        ...limit,
        maximum: Infinity,
        burst: undefined,
        parameter: typeof limit.parameter === "number" ? limit.parameter : undefined,
      }),
    );
    const isRenamed = namesOf(limits) !== namesOf(this.#history.at(-1) ?? []);
    this.#history = [...(isRenamed ? this.#history : this.#history.slice(0, -1)), plain].slice(
      -LONGEST_HISTORY,
    );
  }

  /** A stub belongs to the request that made it, so none is kept. A failed call may have run, so none is repeated. */
  #send(key: string, operation: Operation): Promise<Answer> {
    const namespace = this.#namespace();
    const stub = namespace.get(namespace.idFromName(JSON.stringify([this.#name, key])));
    const answer = Promise.resolve(stub.run({ operation, history: this.#history, now: this.#now?.() }));
    // A refund, or a reply past its deadline, is still out when the response ends, which would cancel it.
    waitUntil(answer.catch(() => undefined));
    return answer as Promise<Answer>;
  }
}
