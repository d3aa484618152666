export { createGate, toError } from "./gate.js";
export type { Adapter, Ending, Gate, HeaderStyle, HttpOptions, KeyPart, Refusal } from "./types.js";
export { watchResponse } from "./watch-response.js";
