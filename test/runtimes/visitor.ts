import { type ClientRequest, get } from "node:http";
import type { State } from "./app.ts";
import type { HonoMajor, Runtime } from "./launch.ts";

export const PATIENCE = { timeout: 10_000, interval: 10 };
export const UPGRADE: Record<string, string> = {
  connection: "Upgrade",
  upgrade: "websocket",
  "sec-websocket-version": "13",
  "sec-websocket-key": Buffer.alloc(16).toString("base64"),
};
export const TARGETS: [Runtime, HonoMajor][] = (["workerd", "bun", "deno"] as const).flatMap(
  (runtime): [Runtime, HonoMajor][] => [
    [runtime, 4],
    [runtime, 5],
  ],
);

/** workerd notices a closed connection only when it writes to it, but a reset at once. */
export function hangUp(request: ClientRequest): void {
  request.socket?.resetAndDestroy();
}

interface Visitor {
  call(path: string, init?: RequestInit): Promise<Response>;
  /** A request on a connection of its own, for tests that hang up. */
  open(path: string, headers?: Record<string, string>): ClientRequest;
  state(): Promise<State>;
  handled(prefix: string): Promise<string[]>;
}

/** A client of `app.ts`, whose port is known only once it has been launched. */
export function visitorOf(port: () => number): Visitor {
  const call: Visitor["call"] = (path, init) =>
    fetch(`http://127.0.0.1:${port()}${path}`, { redirect: "manual", ...init });
  const state = async (): Promise<State> => (await call("/state")).json() as Promise<State>;
  return {
    call,
    open: (path, headers = {}) =>
      get({ host: "127.0.0.1", port: port(), path, headers, agent: false }).on("error", () => {}),
    state,
    handled: async (prefix) => (await state()).handled.filter((id) => id.startsWith(prefix)),
  };
}
