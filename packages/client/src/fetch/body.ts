type Body = RequestInit["body"];

/** Known by their tags, because other libraries and realms have classes of their own. */
const STORED_KINDS = /^\[object (?:ArrayBuffer|Blob|File|FormData|URLSearchParams)\]$/;

/** Any body that is not known to be stored is taken for a stream, which sending uses up. */
export function isStored(body: Body): boolean {
  if (typeof body !== "object" || body === null || ArrayBuffer.isView(body)) return true;
  // The package "form-data" is a stream that has the tag of a form.
  return STORED_KINDS.test(Object.prototype.toString.call(body)) && !("pipe" in body);
}

/** `fetch` takes a body as it is at the call, so callers are free to change theirs while the request waits. */
export function copyBody(body: Body): Body {
  if (body instanceof URLSearchParams) return new URLSearchParams(body);
  if (body instanceof ArrayBuffer) return body.slice(0);
  if (ArrayBuffer.isView(body)) return new Uint8Array(body.buffer, body.byteOffset, body.byteLength).slice();
  if (!(body instanceof FormData)) return body;
  const copy = new FormData();
  for (const [name, value] of body) copy.append(name, value);
  return copy;
}

/**
 * The only way to tell whether the body of a `Request` came from a stream: the Fetch standard then forbids
 * "no-cors".
 */
function takesNoCors(request: Request): boolean {
  try {
    discard(new Request(request, { method: "POST", mode: "no-cors" }));
    return true;
  } catch {
    discard(request);
    return false;
  }
}

let canTellStreams: boolean | undefined;

/** False for a stream, and for runtimes and libraries that cannot tell: a copy would have to buffer all of a stream. */
export function hasStoredBody(request: Request): boolean {
  if (!(request instanceof Request)) return false;
  // Browsers without `body` cannot send streams at all.
  if (request.body === undefined) return true;
  canTellStreams ??= !takesNoCors(
    new Request(request.url, { method: "POST", body: new ReadableStream(), duplex: "half" }),
  );
  return canTellStreams && takesNoCors(request.clone());
}

/** Frees the connection or buffer behind a body that nobody will read. */
export function discard(message: Request | Response | undefined): void {
  // It fails only if the body is already being read or is broken.
  message?.body?.cancel?.().catch(() => undefined);
}
