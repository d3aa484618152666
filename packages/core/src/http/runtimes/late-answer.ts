import { STATE, type WithState } from "../request/state.js";

export interface RawResponse {
  statusCode?: number;
  readonly headersSent: boolean;
  readonly writableEnded?: boolean;
  end(): unknown;
  once(event: "pipe", listener: () => void): unknown;
}

const HEADER_METHODS = ["writeHead", "setHeader", "setHeaders", "appendHeader", "removeHeader"];
const BODY_METHODS = ["send", "write", "end"];

/** Has `onCall` hear of each call to these methods. A call for which it gives true is dropped. */
export function intercept(target: object, methods: readonly string[], onCall: () => boolean): void {
  for (const method of methods) {
    const original: unknown = Reflect.get(target, method);
    if (typeof original !== "function") continue;
    Reflect.set(target, method, (...args: unknown[]): unknown =>
      onCall() ? target : Reflect.apply(original, target, args),
    );
  }
}

/**
 * Drops whatever `onRefused` answers after the usual refusal has gone out. Node would throw at that, inside a
 * callback where nothing catches it. It gives the function that warns, for other ways to answer.
 */
export function dropLateAnswer(request: unknown, response: object, raw: RawResponse): () => void {
  const drop = (): true => {
    const fix = "Have it return a promise that resolves once it has answered.";
    (request as WithState)[STATE]?.refusal?.charge.step.warnings.once(
      "LOADGATE_LATE_ANSWER",
      `"onRefused" answered after it had returned, when the usual refusal had been sent. ${fix}`,
    );
    return true;
  };
  intercept(raw, HEADER_METHODS, () => raw.headersSent && drop());
  for (const target of new Set([response, raw]))
    intercept(target, BODY_METHODS, () => raw.writableEnded === true && drop());
  return drop;
}
