import { afterThisTick } from "../../shared/timers.js";
import type { Ending } from "../types.js";

/** The status that nginx logs for a client that left before its answer. */
export const CLIENT_GONE = 499;
export const SWITCHING_PROTOCOLS = 101;

interface Closable {
  readonly destroyed?: boolean;
  on(event: "close", listener: () => void): unknown;
}

/** The part of Node's HTTP/1 and HTTP/2 responses that tells how a request ended. */
export interface NodeResponse {
  readonly statusCode: number;
  readonly headersSent: boolean;
  readonly writableEnded: boolean;
  readonly writableFinished: boolean;
  readonly destroyed?: boolean;
  readonly socket?: (Closable & { readonly writableLength?: number }) | null;
  readonly stream?: Closable & { readonly headRequest?: boolean };
  readonly req?: { readonly socket?: Closable | null; readonly upgrade?: boolean };
  writeHead(status: number): unknown;
  end?(): unknown;
  on(event: "finish" | "close", listener: () => void): unknown;
}

const pipelined = new WeakMap<Closable, Set<() => void>>();

/** A pipelined response that still waits for its socket is not told when that closes. */
function watchSocket(socket: Closable, listener: () => void): Set<() => void> {
  const known = pipelined.get(socket);
  if (known) return known.add(listener);
  const listeners = new Set([listener]);
  pipelined.set(socket, listeners);
  socket.on("close", callEach.bind(undefined, listeners));
  return listeners;
}

function callEach(listeners: Set<() => void>): void {
  for (const listener of listeners) listener();
}

interface ListenerBound {
  getMaxListeners?(): number;
  setMaxListeners?(count: number): unknown;
}

/** Several features on a streamed response would pass the ten listeners at which Node warns of a leak. */
function allowAnotherListener(response: NodeResponse & ListenerBound): void {
  const most = response.getMaxListeners?.();
  if (most) response.setMaxListeners?.(most + 1);
}

/** Whether the whole answer is out. The stand-in sockets of Lambda wrappers hold nothing back, and do not say so. */
function isFinished({ writableEnded, writableFinished, socket }: NodeResponse): boolean {
  return writableEnded && (writableFinished || (!!socket && socket.writableLength === undefined));
}

/** The one place that tells "finished" from "aborted". `hasFinished` says that the response claims the former. */
function endingOf(response: NodeResponse, hasFinished: boolean): Ending {
  const { stream } = response;
  // HTTP/2 emits "finish" for a reset stream too, and its answer to HEAD is whole with the headers.
  const aborted = stream
    ? !(stream.headRequest ? response.headersSent : hasFinished && response.writableEnded)
    : !hasFinished;
  if (!aborted || response.headersSent) return { status: response.statusCode, aborted };
  // A WebSocket library answers on the socket itself, which the response does not see.
  return { status: response.req?.upgrade ? SWITCHING_PROTOCOLS : CLIENT_GONE, aborted };
}

/** `Adapter.isGone` for frameworks on Node's HTTP servers. It takes Node's own request. */
export function isClientGone(request: {
  readonly socket?: Closable | null;
  readonly stream?: Closable;
}): boolean {
  return (request.stream ?? request.socket)?.destroyed === true;
}

/** `Adapter.onEnd` for frameworks on Node's HTTP servers. */
export function watchResponse(response: NodeResponse, listener: (ending: Ending) => void): void {
  let isOver = false;
  let socketListeners: Set<() => void> | undefined;
  const end = (hasFinished: boolean): void => {
    if (isOver) return;
    isOver = true;
    socketListeners?.delete(onClose);
    listener(endingOf(response, hasFinished));
  };
  const onClose = (): void => end(false);
  const onFinish = (): void => end(true);
  const socket = response.stream ?? response.req?.socket;
  if (isFinished(response)) onFinish();
  else if (response.destroyed || socket?.destroyed) onClose();
  else {
    allowAnotherListener(response);
    response.on("finish", onFinish);
    // Over HTTP/2, the response to HEAD is not told of a reset.
    (response.stream?.headRequest ? response.stream : response).on("close", onClose);
    if (response.socket === null && socket) socketListeners = watchSocket(socket, onClose);
  }
}

/** `Adapter.onAnswer` for frameworks on Node's HTTP servers. */
export function watchAnswer(response: NodeResponse, listener: (ending: Ending) => void): void {
  // Node sets this only when it hands the socket over, so a client cannot just claim an upgrade.
  const isUpgrade = response.req?.upgrade === true;
  // A response that has already begun leaves nothing to time either.
  if (isUpgrade || response.headersSent) {
    listener({ status: SWITCHING_PROTOCOLS, aborted: false });
    return;
  }
  let isTold = false;
  const tell = (ending: Ending): void => {
    if (isTold) return;
    isTold = true;
    listener(ending);
  };
  // There is no event for the start of a response, but every one goes through `writeHead`. Replacing that changes the
  // response's hidden class, which slows Node's own code, so a handler first gets this tick to answer.
  afterThisTick(() => {
    if (response.headersSent) return tell({ status: response.statusCode, aborted: false });
    const { writeHead } = response;
    response.writeHead = (...args: [status: number]): unknown => {
      const result = writeHead.apply(response, args);
      tell({ status: response.statusCode, aborted: false });
      return result;
    };
  });
  // Nearly always this is HTTP/1 on an open socket, where only a hang-up can come before the head.
  if (response.stream === undefined && response.socket?.destroyed === false && !response.destroyed) {
    allowAnotherListener(response);
    response.on("close", () => isTold || tell(endingOf(response, response.writableEnded)));
  } else watchResponse(response, tell);
}

/** `Adapter.onHandlerEnd` for frameworks that end a response even after its client has left. No event tells of that. */
export function watchHandlerEnd(response: NodeResponse, listener: () => void): void {
  const { end } = response;
  if (end === undefined || response.writableEnded) {
    listener();
    return;
  }
  response.end = (...args: []): unknown => {
    response.end = end;
    try {
      return end.apply(response, args);
    } finally {
      listener();
    }
  };
}
