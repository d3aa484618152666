/** The part of Node's HTTP/1 and HTTP/2 requests that tells when the body has arrived. */
export interface NodeRequest {
  readonly complete?: boolean;
  readonly headers?: Readonly<Record<string, unknown>>;
  push?(chunk: unknown, encoding?: never): boolean;
}

/** `Adapter.onBody` for frameworks on Node's HTTP servers. It takes Node's own request. */
export function watchBody(request: NodeRequest | undefined, listener: () => void): boolean {
  const headers = request?.headers;
  const hasBody = Number(headers?.["content-length"]) > 0 || headers?.["transfer-encoding"] !== undefined;
  if (!hasBody || request?.complete !== false || request.push === undefined) return false;
  // The "end" event waits for a reader, and so would hide whatever the handler does before it reads.
  const { push } = request;
  request.push = (chunk, encoding): boolean => {
    if (chunk === null) {
      request.push = push;
      listener();
    }
    return push.call(request, chunk, encoding);
  };
  return true;
}
