import type { Adapter } from "@loadgate/core/http";
import type { Call } from "./call.js";

export const adapter: Adapter<Call> = {
  // Every call is a POST, and to gRPC's users the method is the procedure.
  method: (call) => call.path,
  url: (call) => call.path,
  route: (call) => call.path,
  header(call, name) {
    const values = call.metadata.get(name);
    if (values.length === 0) return undefined;
    return values.map((value) => (typeof value === "string" ? value : value.toString("base64")));
  },
  socketAddress: (call) => call.address,
  proxyTrust: () => "none",
  trustedAddress: () => undefined,
  setHeader(call, _response, name, value) {
    // The pushback trailer stands in for a refusal's other headers.
    if (name.includes("RateLimit")) call.fields.set(name, value);
  },
  removeHeader(call, _response, name) {
    call.fields.delete(name);
  },
  expose(call, decision) {
    call.decision = decision;
  },
  onEnd: (call, _response, listener) => call.onEnd(listener),
  onAnswer: (call, _response, listener) => call.onAnswer(listener),
  onHandlerEnd: (call, _response, listener) => call.onHandlerEnd(listener),
  isGone: (call) => call.isOver,
  lookAhead({ gates, path }, asking) {
    if (gates.length < 2) return undefined;
    const ahead = gates.slice(gates.indexOf(asking) + 1).map((gate) => ({ gate, place: "/" }));
    return { route: path, place: "/", gates: ahead };
  },
};
