import { STATE, type WithState } from "../request/state.js";

/** Has the next gate take the object for a new request. A `Request`, unlike Node's, can be handled more than once. */
export function forgetRequest(request: object): void {
  (request as WithState)[STATE] = undefined;
}
