import type { Decision } from "@loadgate/core";
import { CLIENT_GONE, type Ending } from "@loadgate/core/http";
import type { ExecutionContext } from "@nestjs/common";
import { type Connection, watchConnection } from "./connection.js";
import type { AnyRequest, PlatformResponse } from "./platform.js";

export const CALL = Symbol("loadgate.call");

export interface CallRequest extends AnyRequest {
  /** Absent on a plain HTTP request. */
  readonly [CALL]?: Call;
}

/** What a transport knows about where a call comes from. */
export interface Origin {
  /** The HTTP request or handshake that carries the call. */
  readonly request?: Partial<AnyRequest>;
  readonly response?: PlatformResponse;
  readonly address?: string;
  readonly connection?: Connection;
  /** Where the handler finds the decision. */
  readonly state?: { rateLimit?: Decision };
}

export const SUCCEEDED: Ending = { status: 200, aborted: false };

/** One resolver call or message. */
export class Call {
  readonly origin: Origin;
  readonly route: string;
  readonly request: CallRequest;
  #listeners: ((ending: Ending) => void)[] = [];
  #answerListeners: ((ending: Ending) => void)[] = [];
  /** Absent once the handler has ended, which may be long after its client left. */
  #handlerListeners: (() => void)[] | undefined = [];
  #hasAnswered = false;
  #ending: Ending | undefined;
  #unwatch: (() => void) | undefined;

  constructor(context: ExecutionContext, origin: Origin) {
    const carrier = origin.request ?? {};
    this.origin = origin;
    this.route = `${context.getClass().name}.${context.getHandler().name}`;
    // The gate charges one object once, so calls that share an HTTP request or a socket each need their own.
    this.request = Object.create(carrier, {
      method: { value: carrier.method ?? "POST" },
      // Not "/", or skipping the home page would exempt every message.
      url: { value: carrier.url ?? `/${this.route}` },
      headers: { value: carrier.headers ?? {} },
      executionContext: { value: context },
      [CALL]: { value: this },
    });
  }

  get isWatched(): boolean {
    return this.#listeners.length + this.#answerListeners.length > 0;
  }

  onEnd(listener: (ending: Ending) => void): void {
    this.#listen(this.#listeners, listener);
  }

  /** Calls the listener at a stream's first value, or else at the end. */
  onAnswer(listener: (ending: Ending) => void): void {
    this.#listen(this.#answerListeners, listener);
  }

  onHandlerEnd(listener: () => void): void {
    if (this.#handlerListeners) this.#handlerListeners.push(listener);
    else listener();
  }

  answer(): void {
    if (this.#hasAnswered) return;
    this.#hasAnswered = true;
    for (const listener of this.#answerListeners.splice(0)) listener(SUCCEEDED);
  }

  /** Nest is done with the call. Without an ending, its stream was cut short. */
  end(ending: Ending = this.#abortion): void {
    const listeners = this.#handlerListeners;
    this.#handlerListeners = undefined;
    this.#tell(ending);
    for (const listener of listeners ?? []) listener();
  }

  get #abortion(): Ending {
    return { status: this.#hasAnswered ? SUCCEEDED.status : CLIENT_GONE, aborted: true };
  }

  /** Only the first ending counts. */
  #tell(ending: Ending): void {
    if (this.#ending) return;
    this.#ending = ending;
    this.#unwatch?.();
    for (const listener of [...this.#answerListeners.splice(0), ...this.#listeners.splice(0)])
      listener(ending);
  }

  #listen(listeners: ((ending: Ending) => void)[], listener: (ending: Ending) => void): void {
    const { connection } = this.origin;
    if (connection?.isClosed()) this.#tell(this.#abortion);
    if (this.#ending) listener(this.#ending);
    else {
      listeners.push(listener);
      if (connection) this.#unwatch ??= watchConnection(connection, () => this.#tell(this.#abortion));
    }
  }
}
