import type { Decision } from "@loadgate/core";
import { type Ending, EndWatch, forgetRequest, hangUpSignal, withFields } from "@loadgate/core/http";
import type { Platform } from "./platform.js";

const CALL: unique symbol = Symbol.for("loadgate.fetch.call");
type Called = Request & { [CALL]?: Call };

/** The status of a request whose answer is not seen. Guards learn nothing from it, as from an upgrade. */
const UNSEEN = 101;

export function callOf(request: Request): Call | undefined {
  return (request as Called)[CALL];
}

/** One request, from the outermost limit that it meets until that gives its response. */
export class Call {
  readonly args: readonly unknown[];
  readonly platform: Platform;
  /** The headers for a response that does not exist yet. */
  readonly fields: Record<string, string> = {};
  decision: Decision | undefined;
  /** The handler is running, so a limit that meets the request now is inside it. Otherwise it has been sent again. */
  isInHandler = false;
  readonly #handlerListeners: (() => void)[] = [];
  #watch: EndWatch | undefined;
  /** Set once the handler has ended. */
  #status: number | undefined;

  constructor(args: readonly unknown[], platform: Platform) {
    this.args = args;
    this.platform = platform;
    if (callOf(platform.request)) forgetRequest(platform.request);
    (platform.request as Called)[CALL] = this;
  }

  onEnd(listener: (ending: Ending) => void): void {
    // A stream may ask for its meter after the response has left, when it is too late to follow that.
    if (this.#status !== undefined) listener({ status: this.#status, aborted: false });
    else this.#openWatch().listen(listener);
  }

  onAnswer(listener: (ending: Ending) => void): void {
    this.#openWatch().listenForAnswer(listener);
  }

  onHandlerEnd(listener: () => void): void {
    if (this.#status === undefined) this.#handlerListeners.push(listener);
    else listener();
  }

  /** Gives the response to send. Without one, `status` says how the handler ended. */
  async finish(
    response: Response | undefined,
    status = response?.status ?? UNSEEN,
  ): Promise<Response | undefined> {
    this.#status = status;
    this.isInHandler = false;
    for (const listener of this.#handlerListeners.splice(0)) listener();
    const complete = response && withFields(response, this.fields);
    return (await this.#watch?.follow(this.platform.request.method, status, complete)) ?? complete;
  }

  #openWatch(): EndWatch {
    const { platform } = this;
    this.#watch ??= new EndWatch(hangUpSignal(platform.request, platform.server), (work) =>
      platform.keepAlive(work),
    );
    return this.#watch;
  }
}
