import type { Ending } from "../types.js";
import { CLIENT_GONE } from "./watch-response.js";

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

function followBody(body: ReadableStream, end: (aborted: boolean) => void): ReadableStream {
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

/** `Adapter.onEnd` and `onAnswer` for the Fetch API, where there is no Node response to listen to. */
export class EndWatch {
  readonly #signal: AbortSignal | undefined;
  readonly #listeners: ((ending: Ending) => void)[] = [];
  readonly #answerListeners: ((ending: Ending) => void)[] = [];
  #followsBody = false;
  readonly #onAbort = (): void => this.#end(true);
  #status = CLIENT_GONE;
  #ending: Ending | undefined;

  /** `signal` aborts when the client leaves. `keepAlive` gets a promise of the request's end. */
  constructor(signal: AbortSignal | undefined, keepAlive: (work: Promise<unknown>) => void) {
    this.#signal = signal;
    keepAlive(new Promise((resolve) => this.#listeners.push(resolve)));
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

  /** Call it once the handlers have run. It may give a response to send instead, whose body it follows. */
  async follow(method: string, status: number, response?: Response): Promise<Response | undefined> {
    if (this.#ending) return undefined;
    this.#status = status;
    for (const listener of this.#answerListeners.splice(0))
      listener({ status: this.#status, aborted: false });
    try {
      // The body of an answer to HEAD is dropped, and an upgrade has none.
      const hasBody = response && method !== "HEAD" && status >= 200;
      if (this.#followsBody && hasBody && !(await isComplete(response)) && response.body) {
        const body = followBody(response.body, (aborted) => this.#end(aborted));
        return new Response(body, response);
      }
    } catch {
      // The body is already being read, so there is nothing left to follow.
    }
    this.#end(false);
    return undefined;
  }

  #end(aborted: boolean): void {
    if (this.#ending) return;
    this.#ending = { status: this.#status, aborted };
    this.#signal?.removeEventListener("abort", this.#onAbort);
    for (const listener of [...this.#answerListeners.splice(0), ...this.#listeners.splice(0)])
      listener(this.#ending);
  }
}
