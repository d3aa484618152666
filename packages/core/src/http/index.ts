export { createGate, toError } from "./gate.js";
export type {
  Adapter,
  ConcurrencyOptions,
  Ending,
  Gate,
  HeaderStyle,
  HttpOptions,
  KeyPart,
  Refusal,
} from "./types.js";
export { CLIENT_GONE, watchAnswer, watchResponse } from "./watch-response.js";
