import { CLIENT_GONE, type Ending } from "@loadgate/core/http";
import type { Context } from "hono";
import { replaceResponse } from "./response.js";
import { hangUpSignal, keepAlive } from "./runtime.js";

/** A body that nobody has begun to read by then was dropped by an outer middleware. */
const UNREAD_MS = 1000;
const MOST_CHUNKS_AT_HAND = 64;

/**
 * Whether the whole body is at hand, so that it can go out untouched, with its length and implied type.
 * A response does not say, so a clone is read for one tick.
 */
async function isComplete(response: Response): Promise<boolean> {
  const reader = response.clone().body?.getReader();
  if (!reader) return true;
  const drain = async (): Promise<boolean> => {
    for (let count = 0; count < MOST_CHUNKS_AT_HAND; count++) if ((await reader.read()).done) return true;
    return false;
  };
  let timer: ReturnType<typeof setTimeout> | undefined;
  const isDone = await new Promise<boolean>((resolve) => {
    timer = setTimeout(resolve, 0, false);
    drain().then(resolve, () => resolve(false));
  });
  clearTimeout(timer);
  reader.cancel().catch(() => {});
  return isDone;
}

function watchBody(body: ReadableStream, end: (aborted: boolean) => void): ReadableStream {
  const reader = body.getReader();
  const unread = setTimeout(end, UNREAD_MS, false);
  reader.closed.catch(() => end(true));
  const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
    clearTimeout(unread);
    const { done, value } = await reader.read();
    if (!done) return controller.enqueue(value);
    end(false);
    controller.close();
  };
  const cancel = (reason: unknown): Promise<void> => {
    clearTimeout(unread);
    end(true);
    return reader.cancel(reason);
  };
  return new ReadableStream({ pull, cancel }, { highWaterMark: 0 });
}

/** Tells when a request is over where there is no Node response to listen to. */
export class EndWatch {
  readonly #context: Context;
  readonly #signal: AbortSignal | undefined;
  readonly #listeners: ((ending: Ending) => void)[] = [];
  readonly #answerListeners: ((ending: Ending) => void)[] = [];
  #followsBody = false;
  readonly #onAbort = (): void => this.#end(true);
  #status = CLIENT_GONE;
  #ending: Ending | undefined;

  constructor(c: Context) {
    this.#context = c;
    this.#signal = hangUpSignal(c);
    keepAlive(c, new Promise((resolve) => this.#listeners.push(resolve)));
    if (this.#signal?.aborted) this.#end(true);
    else this.#signal?.addEventListener("abort", this.#onAbort);
  }

  listen(listener: (ending: Ending) => void): void {
    if (this.#ending) listener(this.#ending);
    else this.#listeners.push(listener);
    this.#followsBody = true;
  }

  listenForAnswer(listener: (ending: Ending) => void): void {
    if (this.#ending) listener(this.#ending);
    else this.#answerListeners.push(listener);
  }

  /** Called once the handlers have run. Without a response the request has failed. */
  async follow(): Promise<void> {
    if (this.#ending) return;
    const c = this.#context;
    this.#status = c.finalized ? c.res.status : 500;
    for (const listener of this.#answerListeners.splice(0))
      listener({ status: this.#status, aborted: false });
    try {
      // Hono drops the body of an answer to HEAD, and an upgrade has none.
      const hasBody = c.finalized && c.req.method !== "HEAD" && this.#status >= 200;
      if (this.#followsBody && hasBody && !(await isComplete(c.res)) && c.res.body) {
        const body = watchBody(c.res.body, (aborted) => this.#end(aborted));
        return replaceResponse(c, new Response(body, c.res));
      }
    } catch {
      // The body is already being read, so there is nothing left to follow.
    }
    this.#end(false);
  }

  #end(aborted: boolean): void {
    if (this.#ending) return;
    this.#ending = { status: this.#status, aborted };
    this.#signal?.removeEventListener("abort", this.#onAbort);
    for (const listener of [...this.#answerListeners.splice(0), ...this.#listeners.splice(0)])
      listener(this.#ending);
  }
}
