import type { Duration, Store } from "@loadgate/core";
import { checkOptions, invalidOption, readDuration, sharedStore } from "@loadgate/core/internal";
import { type Namespace, OpenObjectStore } from "./open-object-store.js";

/** The first call to an object has to create or wake it, which can take several hundred milliseconds. */
const DEFAULT_TIMEOUT_MS = 1000;

export interface DurableObjectStoreOptions {
  /**
   * The binding of `LoadgateObject`, or a function that gives it at each call. At global scope, import `env`
   * from `cloudflare:workers`.
   */
  namespace: Namespace | (() => Namespace);
  /** How long a call may take before `onStoreError` applies. Default 1 s. */
  timeout?: Duration;
}

function checkNamespace(value: Namespace): Namespace {
  if (typeof value?.idFromName === "function") return value;
  throw invalidOption("namespace", "a Durable Object binding of the class LoadgateObject", value);
}

function readNamespace(option: DurableObjectStoreOptions["namespace"]): () => Namespace {
  if (typeof option === "function") return () => checkNamespace(option());
  checkNamespace(option);
  return () => option;
}

/** A store with one Durable Object for each tenant of each limiter. Making it does no I/O. */
export function durableObjectStore(options: DurableObjectStoreOptions): Store {
  checkOptions(options, ["namespace", "timeout"]);
  const namespace = readNamespace(options.namespace);
  return sharedStore({
    kind: "Durable Object",
    timeoutMs: readDuration("timeout", options.timeout ?? DEFAULT_TIMEOUT_MS),
    connection: options.namespace,
    place: "",
    open: (opening, onClose) => new OpenObjectStore(namespace, opening, onClose),
  });
}
