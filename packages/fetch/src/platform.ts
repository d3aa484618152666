import { LoadgateError } from "@loadgate/core";
import { type FetchServer, fetchPeer } from "@loadgate/core/http";

interface Waiter {
  waitUntil?(work: Promise<unknown>): void;
}

/** Whatever a platform may pass to a handler beside the request, or around it. */
interface Argument extends FetchServer, Waiter {
  readonly request?: Request;
  /** SvelteKit's `handle` hook gets its event inside another object. */
  readonly event?: Argument;
  readonly getClientAddress?: () => string;
  readonly platform?: { readonly ctx?: Waiter; readonly context?: Waiter };
}

/** Next.js and Vercel keep the `waitUntil` of the present request under these names. */
const REQUEST_CONTEXTS = ["@next/request-context", "@vercel/request-context"].map((name) => Symbol.for(name));

type Globals = Record<symbol, { get?(): Waiter | undefined } | undefined> & {
  readonly navigator?: { readonly userAgent?: string };
};

const globals = globalThis as unknown as Globals;

export const isOnWorkers: boolean = globals.navigator?.userAgent === "Cloudflare-Workers";

function isRequest(value: unknown): value is Request {
  // Frameworks and servers replace the global class, so `instanceof` would miss some.
  return typeof (value as Request | undefined)?.headers?.get === "function";
}

/** What the arguments of one call to a handler say about its request. */
export class Platform {
  readonly request: Request;
  readonly server: FetchServer | undefined;
  readonly #event: Argument | undefined;
  readonly #waiter: Waiter | undefined;

  constructor(args: readonly unknown[]) {
    const [first, second, third] = args as readonly (Argument | undefined)[];
    const event = isRequest(first) ? undefined : (first?.event ?? first);
    const request = event ? event.request : first;
    if (!isRequest(request)) {
      const message =
        "The first argument must be a Request, or an event that has one. For Node's, use @loadgate/http.";
      throw new LoadgateError("LOADGATE_INVALID_ARGUMENT", message);
    }
    this.request = request;
    this.#event = event;
    // On Workers the second argument holds the app's bindings, and a binding seems to have every method.
    this.server = isOnWorkers ? undefined : second;
    // Looked up now, because the present request is no longer known when a late write comes.
    this.#waiter = [
      third,
      second,
      event,
      event?.platform?.ctx ?? event?.platform?.context,
      ...REQUEST_CONTEXTS.map((name) => globals[name]?.get?.()),
    ].find((each) => typeof each?.waitUntil === "function");
  }

  get address(): string | undefined {
    // Cloudflare sets this header. Anywhere else the client could.
    if (isOnWorkers) return this.request.headers.get("cf-connecting-ip") ?? undefined;
    try {
      return this.#event?.getClientAddress?.() ?? fetchPeer(this.request, this.server);
    } catch {
      // SvelteKit throws when it has no address.
      return undefined;
    }
  }

  keepAlive(work: Promise<unknown>): void {
    try {
      this.#waiter?.waitUntil?.(work);
    } catch {
      // It is too late to ask, and the work goes on for as long as the platform lets it.
    }
  }
}
