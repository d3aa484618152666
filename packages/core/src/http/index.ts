export { invalidOption } from "../shared/errors.js";
export { expressProxyTrust, fastifyProxyTrust } from "./framework-trust.js";
export { createGate } from "./gate.js";
export { meterOf } from "./request-meter.js";
export { answerRefusal, sendRefusal } from "./send-refusal.js";
export { toError } from "./to-error.js";
export type {
  Adapter,
  ConcurrencyOptions,
  Ending,
  Gate,
  HeaderStyle,
  HttpOptions,
  KeyPart,
  Refusal,
  RequestMeter,
  Usage,
} from "./types.js";
export { CLIENT_GONE, watchAnswer, watchResponse } from "./watch-response.js";
